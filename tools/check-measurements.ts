// Reads every file of a folder's manifest.json through the built command line, and compares what
// comes out with the values listed there.   node tools/check-measurements.ts FOLDER
import { spawnSync } from 'node:child_process'
import { readFileSync } from 'node:fs'
import path from 'node:path'
import { fileURLToPath } from 'node:url'

interface Entry {
  file: string
  rows: number
  columns: {
    index: number
    name: string | null
    count: number
    first: number
    last: number
    sum: number
  }[]
}

const LAUNCHER = fileURLToPath(new URL('../core/cli/launcher.cjs', import.meta.url))
const TOLERANCE = 1e-9

function faults(folder: string, entry: Entry): string[] {
  const args = [LAUNCHER, 'inspect', path.join(folder, entry.file), '--json']
  const run = spawnSync(process.execPath, args, { encoding: 'utf8', maxBuffer: 2 ** 28 })
  if (run.status !== 0) return [`exit ${run.status}: ${run.stderr.trim()}`]
  const columns: { name: string | null; values: unknown[] }[] = JSON.parse(run.stdout).columns
  return entry.columns.flatMap(({ index, ...listed }) => {
    if (!columns[index]) return [`no column ${index}`]
    const { name, values } = columns[index]
    const numbers = values.filter((value) => typeof value === 'number')
    const sum = numbers.reduce((total, value) => total + value, 0)
    // A sweep about zero sums to rounding noise, so the sum is judged against the terms' size.
    const allowed = TOLERANCE * numbers.reduce((total, value) => total + Math.abs(value), 0)
    const found = {
      name,
      rows: values.length,
      count: numbers.length,
      first: numbers[0],
      last: numbers.at(-1),
      sum,
    }
    const expected = { ...listed, rows: entry.rows }
    return (Object.keys(found) as (keyof typeof found)[])
      .filter((key) =>
        key === 'sum' ? !(Math.abs(sum - expected.sum) <= allowed) : found[key] !== expected[key],
      )
      .map((key) => `column ${index}: ${key} is ${found[key]}, expected ${expected[key]}`)
  })
}

const [folder] = process.argv.slice(2)
if (!folder) {
  console.error('Name the folder that holds manifest.json.')
  process.exit(2)
}
const manifest: Entry[] = JSON.parse(readFileSync(path.join(folder, 'manifest.json'), 'utf8'))
let failed = 0
for (const entry of manifest) {
  const found = faults(folder, entry)
  console.log(
    found.length > 0 ? `FAIL ${entry.file}\n  ${found.join('\n  ')}` : `ok   ${entry.file}`,
  )
  if (found.length > 0) failed++
}
console.log(`${manifest.length - failed} passed, ${failed} failed`)
process.exitCode = failed > 0 || manifest.length === 0 ? 1 : 0
