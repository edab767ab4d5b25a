import type { LatticeSpec } from '../lattice/spec.ts'
import type { Experiment } from '../study/point.ts'
import type { CurveResult, PointResult } from '../study/result.ts'
import { EXPERIMENTS } from '../study/tables/experiments.ts'
import { bktTemperatures } from './bkt.ts'
import { analyseCurrentVoltage } from './current-voltage.ts'

/** Adds what only several points together can give. The points passed in stay as they are. */
export function analyseCurves(
  points: PointResult[],
  {
    experiment,
    lattice,
  }: { experiment: Pick<Experiment, 'kind'>; lattice: Pick<LatticeSpec, 'kind'> },
): { points: PointResult[]; curves: CurveResult[] } {
  const { curves } = EXPERIMENTS[experiment.kind]
  if (curves === 'current-voltage') return analyseCurrentVoltage(points)
  return { points, curves: curves === 'bkt' ? bktTemperatures(points, lattice.kind) : [] }
}
