import Database from 'better-sqlite3'
import { mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { onTestFinished, vi } from 'vitest'
import { Lab } from '../../core/lab/lab.ts'

export const AWKWARD_TEXT = `=1+1 "double" 'single' <b>&amp;</b>; DROP TABLE runs; --\n$(ls) Ω`

/** Three points that take a few hundredths of a second. */
export function quickStudy(changes = {}) {
  return {
    name: 'Quick',
    lattice: { kind: 'square', nx: 4, ny: 4 },
    dynamics: { model: 'langevin' },
    experiment: { kind: 'kubo' },
    conditions: { temperature: [0.6, 0.9, 1.2], filling: 0.125 },
    sampling: { time: 2000, warmup: 20 },
    ...changes,
  }
}

/** Takes about a second, so that a test can step in. */
export function slowStudy() {
  const lattice = { kind: 'square', nx: 12, ny: 12 }
  return quickStudy({ name: 'Slow', lattice, sampling: { time: 30_000, warmup: 20 } })
}

/** Never ends while a test looks on. */
export function endlessStudy() {
  return quickStudy({ name: 'Endless', sampling: { time: 1e10, warmup: 20 } })
}

export function scratch() {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'jjlab-test-')))
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }))
  return {
    folder,
    project: join(folder, 'project.jjlab'),
    path: (name) => join(folder, name),
    write(name, document) {
      writeFileSync(join(folder, name), JSON.stringify(document))
      return join(folder, name)
    },
  }
}

export function openLab(file = ':memory:', workers = 1) {
  const lab = new Lab(file, { create: true, workers })
  onTestFinished(() => lab.close())
  return lab
}

export function sql(file, statement) {
  const db = new Database(file)
  try {
    const prepared = db.prepare(statement)
    return prepared.reader ? prepared.all() : prepared.run()
  } finally {
    db.close()
  }
}

export function until(condition) {
  return vi.waitUntil(condition, { timeout: 120_000, interval: 10 })
}

/** Has workers checkpoint all the time, in this process and in those it starts. */
export function checkpointOften() {
  vi.stubEnv('JJLAB_CHECKPOINT_SECONDS', '0.02')
  onTestFinished(() => void vi.unstubAllEnvs())
}
