import Database from 'better-sqlite3'
import assert from 'node:assert/strict'
import { copyFileSync, readdirSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { oneJunction } from '../../core/lattice/one-junction.ts'
import { packageRoot } from '../../core/package.ts'
import { syntheticIvFile } from '../example/ambegaokar-halperin.ts'
import { inspect, type Contents } from './soundness.ts'
import { STUDIES } from './studies.ts'

export const PROJECT = 'project.jjlab'

/** Work that is killed, and then given again until it is done. It has a folder to itself. */
export interface Scenario {
  name: string
  prepare(folder: string): void
  /** What is still to be done, if anything, to a project that holds this. */
  command(found: Contents | undefined): string[] | undefined
  /** The file whose appearance starts the span in which the kill falls. */
  trigger?: string
  /** What must equal that of an undisturbed folder. `printed` is the last command's JSON. */
  outcome(printed: Record<string, unknown>, folder: string): unknown
}

const CURVE = { criticalCurrent: 4e-7, resistance: 25, temperature: 4.2, largestCurrent: 1e-6 }
const BACKUP = `${PROJECT}.format-1.backup`

function writeCurve(folder: string, count: number): void {
  const text = syntheticIvFile({ ...CURVE, noise: 1e-7, count: 41, seed: 1 })
  const [header, rows] = [/^[^\d-].*\n/gm, /^[\d-].*\n/gm].map((line) => text.match(line)!.join(''))
  writeFileSync(join(folder, 'iv.csv'), header + rows.repeat(Math.ceil(count / 41)))
}

function run(study: (typeof STUDIES)[number]): Scenario {
  return {
    name: 'run',
    prepare: (folder) => writeFileSync(join(folder, 'study.json'), JSON.stringify(study)),
    command: (found) => [...(found?.runs ? ['resume'] : ['run', 'study.json']), '--details'],
    outcome: ({ points }) => points,
  }
}

const fit: Scenario = {
  name: 'fit',
  prepare(folder) {
    const study = {
      lattice: oneJunction(),
      dynamics: { model: 'rsj' },
      experiment: { kind: 'current' },
      sample: { criticalCurrent: '0.3 uA', resistance: '30 Ohm' },
      conditions: { temperature: '4.2 K' },
    }
    writeFileSync(join(folder, 'study.json'), JSON.stringify(study))
    writeCurve(folder, 41)
  },
  command: () => 'fit study.json iv.csv --x 0 --y 1 --free criticalCurrent,resistance'.split(' '),
  outcome: ({ parameters, reducedChiSquared }) => ({ parameters, reducedChiSquared }),
}

const importing: Scenario = {
  name: 'import',
  prepare: (folder) => writeCurve(folder, 200_000),
  command: (found) => (found?.documents.length ? undefined : ['import', 'iv.csv']),
  outcome: (_, folder) => inspect(join(folder, PROJECT)).documents,
}

const migration: Scenario = {
  name: 'migration',
  prepare(folder) {
    const file = join(folder, PROJECT)
    copyFileSync(join(packageRoot, 'test/project/formats/first-release.jjlab'), file)
    // A large file takes long enough to back up for a kill to hit that.
    const db = new Database(file)
    db.exec(
      `INSERT INTO attachments SELECT key, randomblob(20000000) FROM documents WHERE kind = 'design'`,
    )
    db.close()
  },
  command: () => ['resume', 'Kubo'],
  trigger: `${BACKUP}.tmp`,
  outcome({ points }, folder) {
    const backups = readdirSync(folder).filter((name) => name.startsWith(BACKUP))
    assert(backups.length > 0, 'the upgrade left no backup')
    const { format, runs, documents } = inspect(join(folder, PROJECT))
    for (const backup of backups)
      assert.deepEqual(inspect(join(folder, backup)), { format: 1, runs, documents, midTask: true })
    return { points, format, runs, documents }
  },
}

const [first, ...others] = STUDIES.map(run)
export const SCENARIOS = [first, migration, importing, fit, ...others]
