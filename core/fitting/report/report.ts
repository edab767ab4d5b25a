/** What a fit found, and how far it can be trusted. */
import { isPoorFit } from '../../analysis/fits/scatter.ts'
import { quantity } from '../../study/quantities.ts'
import { SAMPLE_VALUES } from '../../study/tables/sample-values.ts'
import { scalesAt } from '../../study/sample/scales.ts'
import { formatAmount, formatNumber } from '../../study/units.ts'
import { studyGrid } from '../../study/sweep/sweep.ts'
import { validityWarnings } from '../../study/sample/validity.ts'
import { compare, type ComparedSet } from './comparison.ts'
import type { Objective } from '../search/objective.ts'
import { sampleAt, valueAt, type FreeParameter } from '../model/parameters.ts'
import { withCouplingAt } from '../model/probes.ts'
import type { Solution } from '../search/solve.ts'
import type { Grid } from '../grid/surface.ts'
import type { Uncertainty } from '../search/uncertainty.ts'

export interface FittedValue {
  value: number
  /** One standard error, with the simulation's noise. */
  error: number
  unit: string
  /** That noise alone. */
  simulationError: number
}

/** Stored in projects and printed by `jjlab fit --json`: add keys, but never change one. */
export interface FitReport {
  parameters: Record<string, FittedValue>
  reducedChiSquared: number
  warnings: string[]
  /** Assumptions that the fit made. */
  notes: string[]
  correlations: Record<string, Record<string, number>>
  pointCount: number
  /** The id of the run that the result rests on. */
  grid: string
  sets: ComparedSet[]
}

export interface Outcome {
  objective: Objective
  grid: Grid
  solution: Solution
  uncertainty: Uncertainty
  /** The parameters that ended at the edge of what was searched. */
  cornered: FreeParameter[]
}

/** An error above this, in a parameter's own scale, leaves it open. */
export const UNDETERMINED = 0.3

export function reportOf(outcome: Outcome): FitReport {
  const { objective, solution, uncertainty, grid } = outcome
  const { model, surfaces, free } = objective
  const comparison = compare(model, surfaces, sampleAt(model.sample, free, solution.parameters))
  const byKey = <T>(make: (k: number) => T): Record<string, T> =>
    Object.fromEntries(free.map(({ key }, k) => [key, make(k)]))
  const doubts = doubtsOfGrid(grid, Object.keys(surfaces))
  return {
    parameters: byKey((k) => {
      const value = valueAt(free[k], solution.parameters[k])
      const scale = free[k].step ?? value
      return {
        value,
        error: scale * uncertainty.errors[k],
        unit: SAMPLE_VALUES[free[k].key].unit,
        simulationError: scale * uncertainty.simulationErrors[k],
      }
    }),
    reducedChiSquared: uncertainty.reducedChiSquared,
    warnings: [...warningsOf(outcome), ...comparison.warnings, ...doubts.warnings],
    notes: [...model.notes, ...notesOf(outcome), ...doubts.notes],
    correlations: byKey((a) => byKey((b) => uncertainty.correlations[a][b])),
    pointCount: solution.noise.total.length,
    grid: grid.id,
    sets: comparison.sets,
  }
}

function* warningsOf({ objective, solution, uncertainty, cornered }: Outcome): Generator<string> {
  const { model, free } = objective
  const { errors, correlations, reducedChiSquared, degrees } = uncertainty
  if (isPoorFit(reducedChiSquared, degrees)) {
    yield (
      `The model does not describe the data: reduced χ² is ${formatNumber(reducedChiSquared, 3)}, ` +
      'where about 1 is expected. The values may be off by far more than their errors; look at the residuals.'
    )
    if (model.curves.some(({ dataset }) => dataset.guessed)) {
      yield 'So the fit cannot tell whether the resistance is V/I or dV/dI either. Say which it is.'
    }
  }
  for (const [k, parameter] of free.entries()) {
    const partner = free.find((_, other) => other !== k && Math.abs(correlations[k][other]) > 0.99)
    if (errors[k] > UNDETERMINED) {
      const why = partner
        ? `it trades off against ${partner.key}`
        : 'the curve hardly depends on it'
      yield `${parameter.key} is not determined by these data: ${why}. Fix it, or add other data.`
    } else if (cornered.includes(parameter)) {
      yield (
        `${parameter.key} ended at the edge of the range searched, so this is no minimum. ` +
        'Start nearer the true value.'
      )
    }
  }
  const sample = sampleAt(model.sample, free, solution.parameters)
  const [{ given, swept, data }] = model.curves
  const coldest =
    swept === 'temperature' ? { ...given.temperature, value: data.x[0] } : given.temperature
  const scales = scalesAt(withCouplingAt(sample, coldest), model.geometry, 0)
  const { dynamics } = model.study
  const used =
    dynamics.model === 'rcsj' ? { model: dynamics.model, Q: model.Q ?? scales.Q, C0: 0 } : { model: dynamics.model }
  yield* validityWarnings({ ...studyGrid(model.study).pointAt(0), sample, dynamics: used }, scales)
}

function* notesOf({
  objective: { model, free },
  solution,
  uncertainty,
}: Outcome): Generator<string> {
  if (model.curves.some(({ data }) => !data.error)) {
    yield 'The data have no error bars, so their noise is taken from the scatter between neighbours.'
  }
  if (model.symmetry.periodic && free.some(({ key }) => key === 'fieldOffset')) {
    const { field } = scalesAt(sampleAt(model.sample, free, solution.parameters), model.geometry, 0)
    yield `The model repeats every ${formatAmount(field, 'T')}; fieldOffset is the one nearest its start.`
  }
  const { errors, simulationErrors } = uncertainty
  if (errors.some((error, k) => error < UNDETERMINED && simulationErrors[k] > 0.75 * error)) {
    yield "The simulation's noise is most of the error. More effort would narrow it."
  }
}

/** A few of many points always draw a warning by chance. */
function doubtsOfGrid(
  { points }: Grid,
  results: string[],
): { warnings: string[]; notes: string[] } {
  const unusedRatios = ['alphaXY', 'kappaOverNernst'].filter((key) => !results.includes(key))
  const matters = (text: string): boolean =>
    !unusedRatios.some((key) => text.includes(quantity(key).symbol))
  const warned = points.flatMap((point) => point.warnings.find(matters) ?? [])
  if (warned.length <= 0.03 * points.length) return { warnings: [], notes: [] }
  const text = [
    `${warned.length} of the grid's ${points.length} points carry a warning, such as: ${warned[0]}`,
  ]
  return warned.length > points.length / 3
    ? { warnings: text, notes: [] }
    : { warnings: [], notes: text }
}
