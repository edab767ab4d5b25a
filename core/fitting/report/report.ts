/** What a fit found, and how far it can be trusted. */
import { Matrix } from 'ml-matrix'
import { jacobian, sumOfSquares } from '../../analysis/fits/least-squares.ts'
import { formatEstimate } from '../../study/units.ts'
import { modelAt, valueAt } from '../model/parameters.ts'
import type { Model } from '../model/model.ts'
import { reportedValues } from '../search/offset.ts'
import type { Outcome } from '../search/rounds.ts'
import { UNDETERMINED } from '../search/uncertainty.ts'
import { compare, type ComparedSet } from './comparison.ts'
import { remarksOf, type Finding } from './remarks.ts'

export interface FittedValue {
  value: number
  /** One standard error, with the simulation's noise. */
  error: number
  unit: string
  /** That noise alone. */
  simulationError: number
  /** False where the data leave the value open. The first release did not store it. */
  determined?: boolean
}

/** Stored in projects and printed by `jjlab fit --json`: add keys, but never change one. */
export interface FitReport {
  parameters: Record<string, FittedValue>
  reducedChiSquared: number
  /** In the SI unit of the first measurement's y, over all points in that unit. Not in the first release. */
  rmsResidual?: number
  warnings: string[]
  /** Assumptions that the fit made. */
  notes: string[]
  correlations: Record<string, Record<string, number>>
  pointCount: number
  /** The id of the run that the result rests on, or of the first of several. */
  grid: string
  /** All of those runs. The first release did not store it. */
  grids?: string[]
  sets: ComparedSet[]
}

/** `start` is the model that the fit began with. */
export function reportOf(outcome: Outcome, start: Model): FitReport {
  const { objective, solution, uncertainty, centre } = outcome
  const { free, response } = objective
  const at = solution.parameters
  const valuesAt = reportedValues(objective, at, start.sample.fieldOffset ?? 0)
  const values = valuesAt(at)
  const slopes = new Matrix(
    jacobian(
      valuesAt,
      at,
      at.map(() => 1e-6),
    ),
  )
  const [covariance, ofSimulation] = [uncertainty.covariance, uncertainty.ofSimulation].map(
    (matrix) => slopes.transpose().mmul(matrix).mmul(slopes),
  )
  const errors = covariance.diag().map(Math.sqrt)
  const findings = free.map((parameter, k): Finding => ({
    parameter,
    at: at[k],
    value: values[k],
    determined: errors[k] < UNDETERMINED * Math.abs(parameter.step ?? valueAt(parameter, at[k])),
    correlations: errors.map((other, j) =>
      j === k ? 1 : covariance.get(k, j) / (errors[k] * other),
    ),
  }))
  const byName = <T>(make: (k: number) => T): Record<string, T> =>
    Object.fromEntries(free.map(({ name }, k) => [name, make(k)]))

  const { sets, warnings: strays } = compare(modelAt(objective.model, free, at), response, at)
  const { warnings, notes } = remarksOf(outcome, findings)
  return {
    parameters: byName((k) => ({
      value: values[k],
      error: errors[k],
      unit: free[k].unit,
      simulationError: Math.sqrt(ofSimulation.get(k, k)),
      determined: findings[k].determined,
    })),
    reducedChiSquared: uncertainty.reducedChiSquared,
    rmsResidual: rmsResidualOf(sets),
    warnings: [...warnings, ...strays],
    notes,
    correlations: byName((a) => byName((b) => findings[a].correlations[b])),
    pointCount: solution.weighting.length,
    grid: centre.grids[0].id,
    grids: centre.grids.map(({ id }) => id),
    sets,
  }
}

/** A value that the data leave open is not dressed up as a number with an error. */
export function formatFitted({
  value,
  error,
  unit,
  determined,
}: Omit<FittedValue, 'simulationError'>): string {
  return determined === false ? 'not determined' : formatEstimate(value, error, unit)
}

function rmsResidualOf(sets: ComparedSet[]): number {
  const residuals = sets
    .filter(({ y }) => y.unit === sets[0].y.unit)
    .flatMap(({ curves }) => curves)
    .flatMap(({ y, model }) =>
      y.flatMap((value, i) => (model![i] === null ? [] : value - model![i])),
    )
  return Math.sqrt(sumOfSquares(residuals) / residuals.length)
}
