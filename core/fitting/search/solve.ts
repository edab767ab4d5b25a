/** Finds the best values on the grids at hand, without simulating. */
import {
  minimise,
  sumOfSquares,
  type Box,
  type Minimum,
} from '../../analysis/fits/least-squares.ts'
import { straightLine } from '../../analysis/fits/curve-fit.ts'
import { clamp, intervalOf, largestSize } from '../../analysis/fits/numbers.ts'
import { median } from '../../analysis/statistics.ts'
import { modelAt } from '../model/parameters.ts'
import {
  measuredValues,
  missesOf,
  noiseAt,
  predictions,
  residualsOf,
  roughErrors,
  thinnedModel,
  type Noise,
  type Objective,
} from './objective.ts'

export interface Solution {
  parameters: number[]
  noise: Noise
  /** The errors that the rows were weighted with: their noise, or more where the model misses. */
  weighting: number[]
}

const PRIMES = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37]
const DESCENTS = 6
const MOST_TRIALS = 3000
/** The median size of a standard normal variable. */
const GAUSSIAN_MEDIAN = 0.6745

/** Searches the whole box, since a curve in field has a false minimum for every wrong period. */
export function search(whole: Objective, start: number[], box: Box): Minimum {
  const { spanned, farthest } = fluxQuanta(whole, start)
  const objective = {
    ...whole,
    model: thinnedModel(whole.model, Math.min(150 + 16 * spanned, 1200)),
  }
  const { free } = objective
  const moving = [...free.keys()].filter((k) => free[k].movesData)
  const count = Math.min(20 * 2 ** moving.length * (1 + spanned + Math.sqrt(farthest)), MOST_TRIALS)
  const trials = Array.from({ length: moving.length > 0 ? count : 0 }, (_, trial) =>
    start.map((p, k) => {
      if (!free[k].movesData) return p
      const share = halton(1 + (trial >> 1), PRIMES[moving.indexOf(k) % PRIMES.length])
      // Every other trial stays near the period at hand, which is likely to be the data's own.
      const near = free[k].setsPeriod && trial % 2 === 1
      if (near) return clamp(p + ((share - 0.5) * 0.3) / (1 + spanned), box.low[k], box.high[k])
      return box.low[k] + (box.high[k] - box.low[k]) * (trial % 2 ? 1 - share : share)
    }),
  )
  // Only a narrow robust loss tells the outliers from the rest.
  const errors = roughErrors(objective.model).map((error) =>
    objective.loss === 'robust' ? error / 3 : error,
  )
  const measured = measuredValues(objective.model).map((value, i) => value / errors[i])
  const scored = trials.map((at) => {
    const predicted = predictions(objective, at).map((value, i) => value / errors[i])
    return { at, ...misfitsOf(predicted, measured) }
  })
  const best = (by: 'asItIs' | 'inShape', count: number): number[][] =>
    scored
      .sort((a, b) => a[by] - b[by])
      .slice(0, count)
      .map(({ at }) => at)

  const residuals = residualsOf(objective, errors)
  const descend = (at: number[]): Minimum => {
    // The height is set first, or the descent would give up a right shape to reach it.
    const levelled = minimise(
      residuals,
      at,
      holding(box, at, (k) => free[k].movesData),
      8,
    )
    return minimise(residuals, levelled.parameters, box, 25)
  }
  return [start, ...best('inShape', DESCENTS), ...best('asItIs', DESCENTS / 2)]
    .map(descend)
    .reduce((least, one) => (one.chiSquared < least.chiSquared * (1 - 1e-4) ? one : least))
}

/** A trial with the right shape must not lose for its height, which other values may mend. */
function misfitsOf(predicted: number[], measured: number[]): { asItIs: number; inShape: number } {
  const misfit = ([shift, factor]: number[]): number =>
    predicted.reduce((sum, value, i) => sum + Math.abs(shift + factor * value - measured[i]), 0)
  const line = straightLine(predicted, measured)
  return { asItIs: misfit([0, 1]), inShape: line[1] > 0 ? misfit(line) : Number.MAX_VALUE }
}

/** The box, closed on `at` in some of the parameters. */
export function holding({ low, high }: Box, at: number[], isHeld: (k: number) => boolean): Box {
  const closed = (ends: number[]): number[] => ends.map((end, k) => (isHeld(k) ? at[k] : end))
  return { low: closed(low), high: closed(high) }
}

/** Descends with weights that are renewed as the model improves. */
export function polish(objective: Objective, start: number[], box: Box): Solution {
  let parameters = start
  let noise!: Noise
  let weighting!: number[]
  for (let pass = 0; pass < 3; pass++) {
    noise = noiseAt(objective, parameters)
    weighting = withMisfit(objective, parameters, noise.total)
    parameters = minimise(residualsOf(objective, weighting), parameters, box, 30).parameters
  }
  return { parameters, noise, weighting }
}

/**
 * Where the model misses by far more than the noise, the noise is the wrong weight: the fit would
 * hide its misfit in the noisy places. An even share of the misfit then joins each error. A robust
 * fit goes by the median miss, so that its outliers stay outliers.
 */
function withMisfit(objective: Objective, at: number[], errors: number[]): number[] {
  const misses = missesOf(
    objective,
    errors.map(() => 1),
  )(at)
  const rough = roughErrors(objective.model)
  const widened = (amount: number): number[] =>
    errors.map((error, i) => Math.hypot(error, amount * rough[i]))
  const meanSquare = (by: number[]): number => {
    const sizes = misses.map((miss, i) => Math.abs(miss / by[i]))
    return objective.loss === 'robust'
      ? (median(sizes) / GAUSSIAN_MEDIAN) ** 2
      : sumOfSquares(sizes) / sizes.length
  }
  if (!(meanSquare(errors) > 3)) return errors
  let [low, high] = [1e-6, 1e6]
  while (high > 1.02 * low) {
    const middle = Math.sqrt(low * high)
    if (meanSquare(widened(middle)) > 1) low = middle
    else high = middle
  }
  return widened(high)
}

/** How many the data span, and how many lie between their far end and zero flux. */
function fluxQuanta(
  { model, free, response }: Objective,
  at: number[],
): { spanned: number; farthest: number } {
  const moved = modelAt(model, free, at)
  const fillings = moved.curves.flatMap((curve) =>
    response
      .probes(moved, curve, [curve.data.x[0], curve.data.x.at(-1)!])
      .map(({ place }) => place.filling),
  )
  const [low, high] = intervalOf(fillings)
  return { spanned: high - low, farthest: largestSize(fillings) }
}

/** A sequence that fills the unit interval evenly, and with different primes a cube. */
function halton(index: number, prime: number): number {
  let value = 0
  for (let place = 1 / prime; index > 0; index = Math.floor(index / prime), place /= prime) {
    value += place * (index % prime)
  }
  return value
}
