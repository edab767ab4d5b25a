/** What workers and storage add to the engine's own time, and the memory of the largest studies. */
import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { estimatePoint, planTasks, startTask } from '../../core/experiments/engine.ts'
import { compactProject } from '../../core/jobs/compact.ts'
import { Lab } from '../../core/lab/lab.ts'
import { parseStudy } from '../../core/study/document/parse.ts'
import { expandStudy } from '../../core/study/sweep/sweep.ts'
import { atMost, type Measured } from './measured.ts'
import { peakMegabytes, timed } from './resources.ts'
import { onKernel } from './timing.ts'

const POINTS = 200

const sweep = {
  lattice: { kind: 'square', nx: 10 },
  dynamics: { model: 'langevin' },
  experiment: { kind: 'kubo' },
  conditions: { temperature: { from: 0.2, to: 1.5, count: POINTS }, filling: 0.1 },
  sampling: { time: 4000, warmup: 50, replicas: 8 },
}

function bareEngine(): void {
  const points = expandStudy(parseStudy(sweep))
  const harvests = points.map((): Uint8Array[] => [])
  for (const task of planTasks(points)) {
    const run = startTask(task, (index) => points[index])
    run.advance(Infinity)
    for (const { point, data } of run.takeHarvests()) harvests[point].push(data)
  }
  for (const point of points) estimatePoint(point, harvests[point.index])
}

function drawnSquare(side: number): object {
  const islands = Array.from({ length: side * side }, (_, i) => ({
    x: i % side,
    y: Math.floor(i / side),
  }))
  const junctions = islands.flatMap(({ x, y }, from) => [
    ...(x < side - 1 ? [{ from, to: from + 1 }] : []),
    ...(y < side - 1 ? [{ from, to: from + side }] : []),
  ])
  return { kind: 'custom', islands, junctions }
}

export default async function scheduling(): Promise<Measured[]> {
  const folder = mkdtempSync(join(tmpdir(), 'jjlab-bench-'))
  try {
    const [bare] = await timed(bareEngine)
    const lab = new Lab(join(folder, 'sweep.jjlab'), { create: true, workers: 1 })
    // The bare engine runs in WebAssembly, and a faster kernel would hide what is added to it.
    const [whole] = await timed(() => onKernel('wasm', () => lab.runStudy(sweep)))
    const ratio = whole / bare
    const pointBytes = compactProject(lab.project).after / POINTS
    await lab.close()

    const equilibrium = (lattice: object, count: number): object => ({
      lattice,
      dynamics: { model: 'langevin' },
      experiment: { kind: 'equilibrium' },
      conditions: { temperature: { from: 0.1, to: 1, count } },
      sampling: { time: 8, warmup: 0, replicas: 4 },
    })
    return [
      atMost(`${POINTS} short Kubo points, run and stored, over the bare engine`, ratio, '×', 1.15),
      atMost('A Kubo point in a compacted project', pointBytes, 'bytes', 5000),
      {
        name: 'Peak memory of `run`, 100,000 points, two workers',
        value: peakMegabytes(equilibrium({ kind: 'square', nx: 2 }, 100_000)),
        unit: 'MB',
      },
      {
        name: 'Peak memory of `run`, 20 points on a drawn 200 × 200 network, two workers',
        value: peakMegabytes(equilibrium(drawnSquare(200), 20)),
        unit: 'MB',
      },
    ]
  } finally {
    rmSync(folder, { recursive: true })
  }
}
