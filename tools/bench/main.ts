/** npm run bench -- [TOPIC...] [--baseline baseline.cpp] */
import { cpus } from 'node:os'
import { parseArgs } from 'node:util'
import { formatTable } from '../../core/cli/output/terminal.ts'
import type { Measured } from './measured.ts'

const TOPICS = [
  'kernel',
  'circuit',
  'statics',
  'scaling',
  'scheduling',
  'forecast',
  'sampling',
  'archive',
  'archive-window',
  'canvas',
  'plots',
  'import',
  'layouts',
  'arrays',
  'fit',
]

const { values, positionals } = parseArgs({
  options: { baseline: { type: 'string' } },
  allowPositionals: true,
})
const unknown = positionals.find((topic) => !TOPICS.includes(topic))
if (unknown) {
  console.error(`There is no benchmark "${unknown}". Choose from: ${TOPICS.join(', ')}.`)
  process.exit(2)
}

console.log(`${cpus()[0].model}, ${cpus().length} cores, Node ${process.version}`)
for (const topic of positionals.length > 0 ? positionals : TOPICS) {
  console.log(`\n${topic}`)
  try {
    const measured: Measured[] = await (await import(`./${topic}.ts`)).default(values)
    const rows = measured.map(({ name, value, unit, target, met }) => [
      name,
      `${+value.toPrecision(3)} ${unit}`,
      target ?? '',
      met === undefined ? '' : met ? 'met' : 'MISSED',
    ])
    console.log(formatTable(['', 'Measured', 'Target', ''], rows))
    if (measured.some(({ met }) => met === false)) process.exitCode = 1
  } catch (error) {
    console.error(`Not measured: ${(error as Error).message}`)
    process.exitCode = 1
  }
}
