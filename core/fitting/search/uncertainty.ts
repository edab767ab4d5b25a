/** Carries the noise of the data and of the simulation into the fitted parameters. */
import { CholeskyDecomposition, EigenvalueDecomposition, inverse, Matrix } from 'ml-matrix'
import { jacobian, sumOfSquares } from '../../analysis/fits/least-squares.ts'
import { clamp } from '../../analysis/fits/numbers.ts'
import { isPoorFit } from '../../analysis/fits/scatter.ts'
import { dot } from '../../analysis/statistics.ts'
import { normal, randomStream } from '../../lattice/random-stream.ts'
import { Response } from '../grid/response.ts'
import { modelAt } from '../model/parameters.ts'
import { CAUCHY_WIDTH, missesOf, nodeErrors, type Objective } from './objective.ts'
import type { Solution } from './solve.ts'
import { switchingVariance } from './switching.ts'

/** In the parameters' own scales. */
export interface Uncertainty {
  covariance: Matrix
  /** The part of it that more simulation would remove. */
  ofSimulation: Matrix
  errors: number[]
  simulationErrors: number[]
  /** For each parameter, the variance from the nodes' statistical noise over that from the data. */
  noiseRatios: number[]
  reducedChiSquared: number
  isPoor: boolean
  /** The rows that a robust fit has set aside, and that χ² leaves out. */
  outliers: number
}

/** An error above this, in a parameter's own scale, leaves it open. */
export const UNDETERMINED = 0.3
/** The error of a parameter that the data say nothing about. */
const UNKNOWN = 10
const SHAKES = 4
const SHORTEST_STEP = 1e-5
const LONGEST_STEP = 0.1

/** A robust fit forgives misses beyond this many errors, unless they are more than a few. */
const OUTLIERS = { beyond: 5, share: 0.05 }
/**
 * Cauchy's loss weighs a row by 1 / (1 + (miss / width)²). On Gaussian noise the weighted squares
 * then have this mean, and the variance is this much larger than those weights alone would give.
 */
const CAUCHY = { meanSquare: 0.697, variance: 1.324 }

export function uncertaintyOf(
  objective: Objective,
  { parameters, noise, weighting }: Solution,
): Uncertainty {
  const robust = objective.loss === 'robust'
  const misses = missesOf(objective, weighting)(parameters)
  const errors = weighting.map((error, i) =>
    robust ? error * Math.sqrt(CAUCHY.meanSquare * (1 + (misses[i] / CAUCHY_WIDTH) ** 2)) : error,
  )
  const rows = errors.length
  const freedom = Math.max(rows - parameters.length, 1)
  const share = sumOfSquares(noise.simulation.map((error, i) => error / weighting[i])) / rows

  const pulls = misses.map((miss, i) => (miss * weighting[i]) / noise.total[i])
  const inliers = pulls.filter((pull) => Math.abs(pull) < OUTLIERS.beyond)
  const counted = robust && inliers.length >= (1 - OUTLIERS.share) * rows ? inliers : pulls
  const reducedChiSquared = sumOfSquares(counted) / Math.max(counted.length - parameters.length, 1)
  // Where the grid's noise rules, χ² rests on its few nodes and not on the many rows.
  const isPoor = isPoorFit(reducedChiSquared, 1 / (1 / freedom + share ** 2 / 15))

  // Without error bars, the residuals set the size of the errors. A file's own error bars are
  // widened where the residuals exceed them, and never narrowed.
  const weighted = misses.map((miss, i) => (miss * weighting[i]) / errors[i])
  const scatter = sumOfSquares(weighted) / freedom
  const stated = objective.model.curves.every(({ data }) => data.error)
  const widening = Math.max(scatter, 1)
  const ofData =
    (stated || share > 0.3 ? widening : scatter) * (isPoor ? correlationLength(weighted) : 1)

  const { slopes, inverted } = linearised(objective, parameters, errors)
  const gain = inverted.mmul(slopes)
  const fromData = gain
    .clone()
    .mulRowVector(
      weighting.map((total, i) => Math.sqrt(Math.max(1 - (noise.simulation[i] / total) ** 2, 0))),
    )
  const ofNodes = gridCovariance(objective, parameters, gain.clone().divRowVector(errors))
  const ofSimulation = ofNodes(nodeErrors(objective.response, parameters)).mul(widening)
  const ofNoise = ofNodes(
    objective.response.sheets.map(({ nodes }) => nodes.map(({ error }) => error)),
  )
  const switching = switchingVariance(objective)
  const covariance = outer(fromData)
    .mul(ofData * (robust ? CAUCHY.variance : 1))
    .add(ofSimulation)
    .add(Matrix.diag(objective.free.map(({ movesData }) => (movesData ? switching : 0))))
    .add(inverted.mmul(inverted).div(UNKNOWN ** 2))
  const spreads = (of: Matrix): number[] =>
    of.diag().map((variance) => Math.min(Math.sqrt(variance), UNKNOWN))
  return {
    covariance,
    ofSimulation,
    errors: spreads(covariance),
    simulationErrors: spreads(ofSimulation),
    noiseRatios: ofNoise
      .diag()
      .map((variance, k) => variance / sumOfSquares(fromData.getRow(k)) || 0),
    reducedChiSquared,
    isPoor,
    outliers: rows - counted.length,
  }
}

/** Residuals that keep their sign from row to row hold fewer independent numbers: this many rows make one. */
function correlationLength(residuals: number[]): number {
  const neighbourly = Math.max(dot(residuals.slice(1), residuals) / sumOfSquares(residuals), 0)
  return clamp((1 + neighbourly) / (1 - neighbourly), 1, Math.max(residuals.length / 5, 1))
}

/**
 * The slopes of the residuals, and the inverse of the information in them. Slopes are taken over
 * about the error itself, and over more for as long as that takes the grid's noise out of them.
 */
function linearised(
  objective: Objective,
  at: number[],
  errors: number[],
): { slopes: Matrix; inverted: Matrix } {
  const slopesOn = (response: Response, steps: number[]): Matrix =>
    new Matrix(jacobian(missesOf({ ...objective, response }, errors), at, steps))
  const local = slopesOn(
    objective.response,
    at.map(() => SHORTEST_STEP),
  )
  const spreads = informationOf(local)
    .diag()
    .map((information) => information ** -0.5)
  const shaken = Array.from({ length: SHAKES }, (_, seed) => shake(objective.response, seed))

  const over = (widening: number): { slopes: Matrix; inverted: Matrix; spuriousShare: number } => {
    const steps = spreads.map((spread) => clamp(3 * widening * spread, SHORTEST_STEP, LONGEST_STEP))
    const slopes = slopesOn(objective.response, steps)
    const spurious = Matrix.zeros(at.length, at.length)
    for (const response of shaken)
      spurious.add(outer(slopesOn(response, steps).sub(slopes)).div(SHAKES))
    return { slopes, ...invertWithout(informationOf(slopes), spurious) }
  }
  let best = over(1)
  for (let widening = 4; best.spuriousShare > 0.3 && widening < 100; widening *= 4) {
    const wider = over(widening)
    if (wider.spuriousShare < 0.8 * best.spuriousShare) best = wider
  }
  return best
}

function outer(rows: Matrix): Matrix {
  return rows.mmul(rows.transpose())
}

function informationOf(slopes: Matrix): Matrix {
  const information = outer(slopes)
  for (let k = 0; k < slopes.rows; k++) {
    information.set(k, k, information.get(k, k) * (1 + 1e-12) + UNKNOWN ** -2)
  }
  return symmetrised(information)
}

function symmetrised(matrix: Matrix): Matrix {
  return matrix.clone().add(matrix.transpose()).div(2)
}

/**
 * Noise gives a flat grid slopes, which would pass for information. This takes that part off, and
 * along a direction where it is most of what there is, leaves next to none.
 */
function invertWithout(
  information: Matrix,
  spurious: Matrix,
): { inverted: Matrix; spuriousShare: number } {
  const whiten = inverse(new CholeskyDecomposition(information).lowerTriangularMatrix)
  const { realEigenvalues, eigenvectorMatrix } = new EigenvalueDecomposition(
    symmetrised(whiten.mmul(spurious).mmul(whiten.transpose())),
    { assumeSymmetric: true },
  )
  const directions = whiten.transpose().mmul(eigenvectorMatrix)
  const genuine = realEigenvalues.map((share) => (share > 0.6 ? 0.01 : 1 - share))
  return {
    inverted: directions.clone().divRowVector(genuine).mmul(directions.transpose()),
    spuriousShare: Math.max(...realEigenvalues),
  }
}

/** A switch that scatters moves as a whole, and gives no false slopes. */
function shake({ sheets }: Response, seed: number): Response {
  const random = randomStream(seed)
  return new Response(
    sheets.map((sheet) => ({
      ...sheet,
      nodes: sheet.nodes.map((node) => ({
        ...node,
        value: node.value + (node.switches ? 0 : node.error * normal(random)),
      })),
      slopes: sheet.slopes.map((slope) => ({
        ...slope,
        values: slope.values.map((value, node) => value + slope.errors[node] * normal(random)),
      })),
    })),
  )
}

/**
 * How far the errors of the nodes move the parameters. Grids draw the same noise for the same node,
 * and it is not known how much of that survives, so this takes the worse of all and none.
 */
function gridCovariance(
  { model, response, free }: Objective,
  at: number[],
  gain: Matrix,
): (nodeErrors: number[][]) => Matrix {
  const weights = response.weights(modelAt(model, free, at))
  const covarianceOf = (errors: number[][], bySheet: boolean): Matrix => {
    const shifts = new Map<string, number[]>([['', at.map(() => 0)]])
    weights.forEach(({ sheet, byNode }, row) => {
      for (const [node, weight] of byNode) {
        const { switches, place } = response.sheets[sheet].nodes[node]
        const source = `${bySheet ? sheet : ''} ${switches ? `way ${place.direction}` : node}`
        const shift = shifts.get(source) ?? at.map(() => 0)
        const noise = weight * errors[sheet][node]
        shifts.set(
          source,
          shift.map((sum, k) => sum + gain.get(k, row) * noise),
        )
      }
    })
    return outer(new Matrix([...shifts.values()]).transpose())
  }
  return (errors) => {
    const apart = covarianceOf(errors, true)
    if (errors.length === 1) return apart
    const excess = covarianceOf(errors, false).sub(apart).diag()
    return apart.add(Matrix.diag(excess.map((variance) => Math.max(variance, 0))))
  }
}
