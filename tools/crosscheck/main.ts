// Checks random studies against the reference, twins and laws. docs/validation.md has the method.
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { Command, InvalidArgumentError } from 'commander'
import { checkStudy, hasFailed, type Report } from './check.ts'
import type { Draft } from './draw/draft.ts'
import { drawStudy } from './draw/study.ts'
import { productIn } from './product.ts'
import { describeStudy, summarise } from './summary.ts'

function whole(text: string): number {
  if (!/^\d{1,15}$/.test(text)) throw new InvalidArgumentError('Give a whole number.')
  return Number(text)
}

const command = new Command('npm run crosscheck --')
  .argument('[files...]', 'check these study files, and draw none')
  .option('--count <N>', 'how many studies to draw', whole, 30)
  .option('--seed <S>', 'the same seed draws the same studies', whole, 1)
  .option('--only <K,...>', 'only these studies of the seed', (list) => list.split(',').map(whole))
  .option(
    '--build <folder>',
    'check the build of another checkout',
    join(import.meta.dirname, '../..'),
  )
  .option('--all', 'print every comparison and warning')
  .parse()
const { count, seed, only, build, all } = command.opts<{
  count: number
  seed: number
  only?: number[]
  build: string
  all?: boolean
}>()

const indices = only ?? Array.from({ length: count }, (_, k) => k + 1)
const studies: [string, Draft][] = command.args.length
  ? command.args.map((file) => [file, JSON.parse(readFileSync(file, 'utf8'))])
  : indices.map((index) => [`${seed}/${index}`, drawStudy(seed, index)])

const product = await productIn(build)
const reports = new Map<string, Report>()
for (const [label, study] of studies) {
  const report = await checkStudy(study, product)
  reports.set(label, report)
  console.log(describeStudy(label, study, report, Boolean(all)))
}
console.log(summarise(reports))
process.exitCode = Number([...reports.values()].some(hasFailed))
