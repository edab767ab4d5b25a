/**
 * Kills runs at random moments and resumes them: `npm run test:kills -- [KILLS] [SEED]`. After each
 * kill the file must pass SQLite's integrity check, and each run must end in the numbers of an
 * undisturbed one.
 */
import Database from 'better-sqlite3'
import assert from 'node:assert/strict'
import { copyFileSync, existsSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import type { Run } from '../core/lab/public.ts'
import { randomStream } from '../core/lattice/random-stream.ts'
import { jjlabJson, startJjlab } from './jjlab-process.ts'

export interface KillTally {
  kills: number
  /** Kills after which a task went on from the middle. */
  midTask: number
  /** Runs that were finished and compared. */
  runs: number
}

const square = { kind: 'square', nx: 12, ny: 12 }
const langevin = { model: 'langevin' }
const rcsj = { model: 'rcsj', Q: 2 }

const STUDIES = [
  {
    lattice: square,
    dynamics: langevin,
    experiment: { kind: 'kubo' },
    conditions: { temperature: [0.3, 0.6, 0.9], filling: 0.125 },
    sampling: { time: 40_000 },
  },
  {
    lattice: { ...square, boundary: { y: 'open' }, disorder: { icSpread: 0.2 }, realizations: 2 },
    dynamics: rcsj,
    experiment: { kind: 'current', ramp: { over: 'current' }, maps: true, trace: true },
    conditions: { temperature: 0.1, current: { from: 2, to: 14, count: 5 } },
    sampling: { time: 1500, warmup: 20 },
  },
  {
    lattice: { kind: 'random', size: 10, dMin: 0.7, realizations: 2 },
    dynamics: { model: 'rsj' },
    experiment: { kind: 'equilibrium' },
    conditions: { temperature: [1, 1.5] },
    sampling: { time: 15_000 },
  },
  {
    lattice: square,
    dynamics: langevin,
    experiment: { kind: 'anneal' },
    conditions: { filling: [0.25, 0.5] },
    sampling: { time: 50_000 },
  },
  {
    lattice: { ...square, nx: 8, ny: 8 },
    dynamics: { model: 'rsj' },
    experiment: { kind: 'critical-current' },
    conditions: { filling: [0.25, 0.5] },
  },
]

export async function killAndResume(kills: number, seed: number): Promise<KillTally> {
  const random = randomStream(seed)
  const folder = mkdtempSync(join(tmpdir(), 'jjlab-kills-'))
  const options = { cwd: folder, env: { JJLAB_CHECKPOINT_SECONDS: '0.05' } }
  const undisturbed: { run: Run; milliseconds: number }[] = []
  const tally = { kills: 0, midTask: 0, runs: 0 }
  try {
    for (let round = 0; tally.kills < kills; round++) {
      const which = round % STUDIES.length
      const study = `${which}.json`
      if (!undisturbed[which]) {
        writeFileSync(join(folder, study), JSON.stringify(STUDIES[which]))
        const start = performance.now()
        const run = await jjlabJson<Run>(['run', study, '--details'], { cwd: folder })
        undisturbed[which] = { run, milliseconds: performance.now() - start }
      }
      const project = `round-${round}.jjlab`
      const file = join(folder, project)
      let stored = false
      // A resumed run is killed in its turn, until one gets through or the kills are used up.
      for (let attempt = 0; attempt < 3 && tally.kills < kills; attempt++) {
        const command = stored ? ['resume'] : ['run', study]
        const workers = String(1 + Math.floor(3 * random()))
        const { child, ended } = startJjlab([...command, '-p', project, '-w', workers], options)
        while (!existsSync(file) && child.exitCode === null) await sleep(2)
        await Promise.race([sleep(0.8 * random() * undisturbed[which].milliseconds), ended])
        child.kill('SIGKILL')
        const { signal, status, stderr } = await ended
        if (!signal) {
          assert.equal(status, 0, stderr)
          stored = true
          break
        }
        const found = inspect(file)
        stored = found.stored
        tally.kills++
        if (found.midTask) tally.midTask++
      }
      const command = stored ? ['resume'] : ['run', study]
      const { points } = await jjlabJson<Run>([...command, '-p', project, '--details'], options)
      assert.deepEqual(points, undisturbed[which].run.points, `round ${round} has other numbers`)
      inspect(file)
      const files = readdirSync(folder).filter((name) => name.startsWith(project))
      assert.deepEqual(files, [project], 'a closed project is one file')
      tally.runs++
    }
    return tally
  } finally {
    rmSync(folder, { recursive: true })
  }
}

/** Looks at a copy, so that rolling back a torn write is left to the product. */
function inspect(file: string): { stored: boolean; midTask: boolean } {
  const copy = join(file, '..', 'copy.sqlite')
  for (const suffix of ['', '-journal']) {
    rmSync(copy + suffix, { force: true })
    if (existsSync(file + suffix)) copyFileSync(file + suffix, copy + suffix)
  }
  const db = new Database(copy)
  try {
    assert.equal(db.pragma('integrity_check', { simple: true }), 'ok')
    assert.deepEqual(db.pragma('foreign_key_check'), [])
    const exists = (sql: string): boolean => db.prepare(sql).get() !== undefined
    const stored = exists('SELECT 1 FROM sqlite_schema') && exists('SELECT 1 FROM runs')
    return { stored, midTask: stored && exists('SELECT 1 FROM tasks WHERE NOT done') }
  } finally {
    db.close()
  }
}

if (process.argv[1] === import.meta.filename) {
  const [kills = 50, seed = 1] = process.argv.slice(2).map(Number)
  const tally = await killAndResume(kills, seed)
  console.log(
    `${tally.kills} kills, ${tally.midTask} of them with a task half done: every file was sound, ` +
      `and all ${tally.runs} runs ended in the numbers of an undisturbed one.`,
  )
}
