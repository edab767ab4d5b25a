/** One vortex in a large lattice, against Lobb, Abraham and Tinkham, Phys. Rev. B 27, 150. */
import { scaled } from '../../core/analysis/statistics.ts'
import type { PointResult } from '../../core/study/result.ts'
import { near, show, type Finding } from '../report/findings.ts'
import type { Run } from '../report/runs.ts'

const SIZE = 60

export async function vortexChecks(run: Run): Promise<Finding[]> {
  /** On a torus the vortex has no edge to feel, and the current is per junction. */
  async function oneVortex(
    kind: 'square' | 'triangular',
    facesPerCell: number,
  ): Promise<PointResult['results']> {
    const { points } = await run({
      name: `One vortex in a ${kind} lattice`,
      lattice: { kind, nx: SIZE },
      dynamics: { model: 'rsj' },
      experiment: { kind: 'static', vortices: [{ x: 0.5, y: 0.4 }], barrier: true },
      conditions: { filling: `1/${facesPerCell * SIZE ** 2}` },
    })
    return points[0].results
  }
  const square = await oneVortex('square', 1)
  const triangular = await oneVortex('triangular', 2)
  const rows = [
    ['One vortex depins at 0.1 Ic per junction, square lattice', square.criticalCurrent, 0.1, 0.02],
    ['Its barrier is 0.199 E_J, square lattice', square.barrier, 0.199, 0.05],
    ['Its barrier is 0.043 E_J, triangular lattice', triangular.barrier, 0.043, 0.05],
  ] as const
  return rows.map(([claim, ours, known, share]) => ({
    claim: `${claim}, within ${100 * share}%`,
    ours: show(ours),
    verdict: near(scaled(ours, 1 / known), 1, share),
  }))
}
