/** How long a project of 10,000 runs takes to open, list, send to the window and filter. */
import assert from 'node:assert/strict'
import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { planStudy, storeRun, type PlannedStudy } from '../../core/jobs/plan.ts'
import { Lab } from '../../core/lab/lab.ts'
import { callMethod } from '../../core/lab/methods/index.ts'
import type { RunView } from '../../core/lab/types.ts'
import type { RunListing } from '../../core/project/types.ts'
import { atMost, type Measured } from './measured.ts'

const RUNS = 10_000
const VARIANTS = 20

/** Fills a new project with copies of a few real, short runs. */
export async function makeArchive(file: string, count = RUNS): Promise<void> {
  const lab = new Lab(file, { create: true, workers: 1 })
  const variants: { planned: PlannedStudy; run: RunView }[] = []
  for (let variant = 1; variant <= VARIANTS; variant++) {
    const study = {
      lattice: { kind: 'square', nx: 4 },
      dynamics: { model: 'langevin' },
      experiment: { kind: 'equilibrium' },
      conditions: { temperature: [variant / 10, variant / 10 + 0.05] },
      sampling: { time: 100, warmup: 5 },
    }
    variants.push({ planned: planStudy(study), run: await lab.runStudy(study) })
  }
  const { project } = lab
  project.store.write(() => {
    for (let n = 0; n < count; n++) {
      const { planned, run } = variants[n % VARIANTS]
      const id = storeRun(project, planned, { name: `Sample ${n}`, tags: [`batch ${n % 7}`] })
      for (const point of run.points) project.points(id).put(point.index, point)
      project.runs.release(id, 'done')
    }
    for (const { run } of variants) project.runs.erase(run.id)
  })
  await lab.close()
}

export default async function archive(): Promise<Measured[]> {
  const folder = mkdtempSync(join(tmpdir(), 'jjlab-bench-'))
  try {
    const file = join(folder, 'archive.jjlab')
    await makeArchive(file)
    const start = performance.now()
    const lab = new Lab(file)
    const runs: RunListing[] = JSON.parse(JSON.stringify(await callMethod(lab, 'runs.list', {})))
    const cold = runs.filter(
      ({ name, summary }) => name.includes('Sample') && summary.ranges.temperature[1] < 1,
    )
    const value = performance.now() - start
    await lab.close()
    assert.equal(cold.length, (RUNS * 9) / VARIANTS)
    return [atMost('Open, list and filter 10,000 runs in the service', value, 'ms', 1000)]
  } finally {
    rmSync(folder, { recursive: true })
  }
}
