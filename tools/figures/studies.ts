import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import type { RunView } from '../../core/lab/types.ts'
import { packageRoot } from '../../core/package.ts'
import type { StudyDocument } from '../../core/study/document/parse.ts'

/** The files in resources/paper. */
export const STUDIES = [
  'underdamped-temperature',
  'spin-wave-size',
  'vortex-collapse',
  'langevin-temperature',
  'second-peak',
  'rcsj-temperature',
  'heat-per-vortex',
  'alpha-tail',
  'alpha-far-tail',
  'langevin-filling',
  'rsj-filling',
  'random-coupling',
  'random-disorder',
] as const
export type StudyName = (typeof STUDIES)[number]
export type Runs = Record<StudyName, RunView>

const PAPER_TIME = 400_000
const everyHundredth = (to: number): { from: number; to: number; count: number } => ({
  from: 0,
  to,
  count: 100 * to + 1,
})

/** Where the paper has larger lattices, more realizations or a finer grid. */
const FULL: Partial<Record<StudyName, { lattice?: object; conditions?: object }>> = {
  'underdamped-temperature': { lattice: { nx: [10, 20, 40, 80] } },
  'vortex-collapse': { lattice: { nx: [10, 20, 40, 80] } },
  'langevin-filling': { conditions: { filling: { from: 0, to: 0.5, count: 201 } } },
  'rsj-filling': { conditions: { filling: { from: 0, to: 0.5, count: 201 } } },
  'random-coupling': { lattice: { size: 20 }, conditions: { filling: everyHundredth(2) } },
  'random-disorder': {
    lattice: { size: 20, realizations: 16 },
    conditions: { filling: everyHundredth(2) },
  },
}

export function readPaperStudy(name: StudyName, full: boolean): StudyDocument {
  const study = JSON.parse(
    readFileSync(join(packageRoot, 'resources', 'paper', `${name}.study.json`), 'utf8'),
  )
  if (!full) return study
  const time = Math.max(PAPER_TIME, study.sampling.time)
  return {
    ...study,
    lattice: { ...study.lattice, ...FULL[name]?.lattice },
    conditions: { ...study.conditions, ...FULL[name]?.conditions },
    sampling: { ...study.sampling, time, warmup: (0.1 * time) / study.sampling.replicas },
  }
}
