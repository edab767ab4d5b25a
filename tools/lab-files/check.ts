// Reads lab files through the built command line, and compares what comes out with the values in
// their folder's manifest.json, and with the readings beside this file.
//   npm run check:measurements -- FOLDER...
import assert from 'node:assert/strict'
import { execFileSync } from 'node:child_process'
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import path from 'node:path'
import { loadMeasurement } from '../../core/lab/archive/measurements.ts'
import { Lab } from '../../core/lab/lab.ts'
import { packageRoot } from '../../core/package.ts'
import { ARRAY_READINGS, REFUSALS } from './array-readings.ts'
import { READINGS, type Reading } from './readings.ts'

interface Entry {
  file: string
  rows: number
  /** A column of a table has an index. One that comes from an array is found by its name. */
  columns: {
    index?: number
    name: string | null
    count: number
    first: number
    last: number
    sum: number
  }[]
}

const LAUNCHER = path.join(packageRoot, 'core/cli/launcher.cjs')
const TOLERANCE = 1e-9

function jjlab<Output>(...args: string[]): Output {
  const options = { encoding: 'utf8', maxBuffer: 2 ** 28, stdio: 'pipe' } as const
  return JSON.parse(execFileSync(process.execPath, [LAUNCHER, ...args, '--json'], options))
}

function compare({ columns }: Pick<Reading, 'columns'>, entry: Entry): void {
  for (const { index, name, count, first, last, sum } of entry.columns) {
    const column = index === undefined ? columns.find((each) => each.name === name) : columns[index]
    assert(column, `There is no column ${index ?? name}.`)
    const numbers = column.values.filter((value) => typeof value === 'number')
    const found = [column.name, numbers.length, numbers[0], numbers.at(-1)]
    assert.deepEqual(found, [name, count, first, last])
    // An array gives a row for each of its cells.
    assert.equal(column.values.length, index === undefined ? count : entry.rows)
    // A sweep about zero sums to rounding noise, so the sum is judged against the terms' size.
    const total = numbers.reduce((total, value) => total + value, 0)
    const size = numbers.reduce((total, value) => total + Math.abs(value), 0)
    assert(Math.abs(total - sum) <= TOLERANCE * size, `${name} sums to ${total}, not ${sum}.`)
  }
}

async function imported(file: string, project: string): Promise<Reading['measurements']> {
  const { measurements } = jjlab<{ measurements: { id: string }[] }>(
    'import',
    file,
    '--project',
    project,
  )
  const lab = new Lab(project)
  try {
    const loaded = await Promise.all(measurements.map(({ id }) => loadMeasurement(lab, id)))
    return loaded.map(({ curves }) =>
      curves.map(({ x, y, conditions }) => ({
        x: [...x],
        y: [...y],
        temperature: conditions.temperature,
      })),
    )
  } finally {
    await lab.close()
  }
}

async function check(file: string, entry: Entry | undefined, project: string): Promise<void> {
  const name = path.basename(file)
  if (REFUSALS[name]) return assert.throws(() => jjlab('inspect', file), REFUSALS[name])
  const judge = READINGS[name] ?? ARRAY_READINGS[name]
  assert(entry ?? judge, 'Neither the manifest nor a reading says what it holds.')
  const inspected = jjlab<Omit<Reading, 'measurements'>>('inspect', file)
  if (entry) compare(inspected, entry)
  if (judge) judge({ ...inspected, measurements: await imported(file, project) })
}

const folders = process.argv.slice(2)
if (folders.length === 0) {
  console.error('Name the folders of lab files.')
  process.exit(2)
}
const scratch = mkdtempSync(path.join(tmpdir(), 'jjlab-files-'))
let [passed, failed] = [0, 0]
for (const folder of folders) {
  const listing = path.join(folder, 'manifest.json')
  const manifest: Entry[] = existsSync(listing) ? JSON.parse(readFileSync(listing, 'utf8')) : []
  const present = readdirSync(folder).filter(
    (name) => !['manifest.json', 'README.md'].includes(name),
  )
  for (const name of new Set([...manifest.map(({ file }) => file), ...present])) {
    try {
      await check(
        path.join(folder, name),
        manifest.find(({ file }) => file === name),
        path.join(scratch, 'files.jjlab'),
      )
      console.log(`ok   ${name}`)
      passed++
    } catch (error) {
      console.log(`FAIL ${name}\n${(error as Error).message}`)
      failed++
    }
  }
}
rmSync(scratch, { recursive: true })
console.log(`${passed} passed, ${failed} failed`)
process.exitCode = failed > 0 || passed === 0 ? 1 : 0
