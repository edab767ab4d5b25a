/** Finds the best sample on one grid. */
import {
  minimise,
  sumOfSquares,
  type Box,
  type Minimum,
} from '../../analysis/fits/least-squares.ts'
import { dot } from '../../analysis/statistics.ts'
import { intervalOf } from '../model/coordinates.ts'
import { thinned } from '../grid/needs.ts'
import type { Model } from '../model/model.ts'
import {
  allProbes,
  measuredValues,
  noiseAt,
  predictions,
  residualsOf,
  roughErrors,
  type Noise,
  type Objective,
} from './objective.ts'
import { sampleAt } from '../model/parameters.ts'

export interface Solution extends Minimum {
  /** Its `total` is what the fit was weighted with; `chiSquared` rests on the noise alone. */
  noise: Noise
  weightedSquares: number
}

const PRIMES = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37]
const DESCENTS = 8

/** Searches the whole box, since a curve in field has a false minimum for every wrong period. */
export function search(objective: Objective, box: Box): Minimum {
  const periods = periodsCrossed(objective, box)
  const sparse = {
    ...objective,
    model: thinnedModel(objective.model, Math.min(150 + 12 * periods, 900)),
  }
  const errors = roughErrors(sparse.model)
  const centre = box.low.map((low, k) => (low + box.high[k]) / 2)
  const moving = objective.free.filter(({ movesData }) => movesData).length
  const trials = Math.min(30 * 2 ** moving * (1 + periods), 6000)
  const starts = Array.from({ length: Math.ceil(trials) }, (_, trial) => {
    const at = centre.map((p, k) =>
      objective.free[k].movesData
        ? box.low[k] + (box.high[k] - box.low[k]) * halton(trial + 1, PRIMES[k])
        : p,
    )
    return withBestResistances(sparse, at, errors, box)
  })
  const residuals = residualsOf(sparse, errors)
  const promising = starts.sort((a, b) => a.chiSquared - b.chiSquared).slice(0, DESCENTS)
  return [centre, ...promising.map(({ parameters }) => parameters)]
    .map((start) => minimise(residuals, start, box, 30))
    .reduce((best, one) => (one.chiSquared < best.chiSquared - 1e-6 ? one : best))
}

/** Descends on all the data, with weights that are renewed as the model improves. */
export function polish(objective: Objective, start: number[], box: Box): Solution {
  let parameters = start
  let noise!: Noise
  let weighting!: number[]
  for (let pass = 0; pass < 3; pass++) {
    noise = noiseAt(objective, parameters)
    // The first pass starts off the minimum, so its misfit says nothing about the model yet.
    weighting = pass === 0 ? noise.total : withMisfit(objective, parameters, noise.total)
    parameters = minimise(residualsOf(objective, weighting), parameters, box).parameters
  }
  const [chiSquared, weightedSquares] = [noise.total, weighting].map((errors) =>
    sumOfSquares(residualsOf(objective, errors)(parameters)),
  )
  return { parameters, chiSquared, noise: { ...noise, total: weighting }, weightedSquares }
}

/**
 * Where the model misses by far more than the noise, the noise is the wrong weight: the fit would
 * hide its misfit in the noisy places. An even share of the misfit then joins each error.
 */
function withMisfit(objective: Objective, at: number[], errors: number[]): number[] {
  const misses = Array.from(
    residualsOf(
      objective,
      errors.map(() => 1),
    )(at),
  )
  const rough = roughErrors(objective.model)
  const widened = (amount: number): number[] =>
    errors.map((error, i) => Math.hypot(error, amount * rough[i]))
  const meanSquare = (by: number[]): number =>
    sumOfSquares(misses.map((miss, i) => miss / by[i])) / misses.length
  if (meanSquare(errors) < 3) return errors
  let amount = 1e-4
  while (meanSquare(widened(amount)) > 1) amount *= 1.1
  return widened(amount)
}

/**
 * A trial with the right shape must not lose for its height. Resistances that only scale and shift
 * the curve enter linearly, so their best values follow from two more predictions.
 */
function withBestResistances(
  objective: Objective,
  at: number[],
  errors: number[],
  box: Box,
): Minimum {
  const measured = measuredValues(objective.model)
  const base = predictions(objective, at)
  const misfit = measured.map((value, i) => (value - base[i]) / errors[i])
  const linear = objective.free.flatMap(({ key, movesData }, k) =>
    !movesData && (key === 'resistance' || key === 'seriesResistance') ? [k] : [],
  )
  // Each column is the change for twice the resistance, or one step more in series.
  const isFactor = (k: number): boolean => !objective.free[k].step
  const columns = linear.map((k) =>
    predictions(objective, at.with(k, at[k] + (isFactor(k) ? Math.LN2 : 1))).map(
      (value, i) => (value - base[i]) / errors[i],
    ),
  )
  const amounts = leastSquaresOfTwo(columns, misfit)
  const parameters = [...at]
  linear.forEach((k, j) => (parameters[k] += isFactor(k) ? Math.log(1 + amounts[j]) : amounts[j]))
  if (!parameters.every((p, k) => p >= box.low[k] && p <= box.high[k])) {
    return { parameters: at, chiSquared: sumOfSquares(misfit) }
  }
  const left = misfit.map((value, i) =>
    columns.reduce((rest, column, j) => rest - amounts[j] * column[i], value),
  )
  return { parameters, chiSquared: sumOfSquares(left) }
}

function leastSquaresOfTwo([a, b]: number[][], target: number[]): number[] {
  if (!a) return []
  if (!b) return [dot(a, target) / dot(a, a)]
  const [aa, ab, bb, at, bt] = [dot(a, a), dot(a, b), dot(b, b), dot(a, target), dot(b, target)]
  return [at * bb - bt * ab, bt * aa - at * ab].map((value) => value / (aa * bb - ab * ab))
}

function periodsCrossed({ model, free }: Objective, box: Box): number {
  const probes = allProbes(thinnedModel(model, 200), sampleAt(model.sample, free, box.high))
  const [low, high] = intervalOf(probes.map(({ terms }) => terms[0].place.filling))
  return high - low
}

function thinnedModel(model: Model, points: number): Model {
  const kept = thinned(model.curves, Math.floor(points / 6))
  const curves = kept.map((curve) => {
    const count = Math.ceil(points / kept.length)
    return {
      ...curve,
      data: { ...curve.data, x: thinned(curve.data.x, count), y: thinned(curve.data.y, count) },
    }
  })
  return { ...model, curves }
}

/** A sequence that fills the unit interval evenly, and with different primes a cube. */
function halton(index: number, prime: number): number {
  let value = 0
  for (let place = 1 / prime; index > 0; index = Math.floor(index / prime), place /= prime) {
    value += place * (index % prime)
  }
  return value
}
