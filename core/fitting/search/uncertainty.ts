/** Carries the noise of the data and of the simulation into the fitted parameters. */
import { CholeskyDecomposition, EigenvalueDecomposition, inverse, Matrix } from 'ml-matrix'
import { jacobian, sumOfSquares } from '../../analysis/fits/least-squares.ts'
import { normal, randomStream } from '../../lattice/random-stream.ts'
import { allProbes, residualsOf, type Objective } from './objective.ts'
import { sampleAt } from '../model/parameters.ts'
import { noiseSources, type Surfaces } from '../grid/prediction.ts'
import type { Solution } from './solve.ts'
import { Surface } from '../grid/surface.ts'

/** In the parameters' own scales. */
export interface Uncertainty {
  errors: number[]
  /** The part of each error that more simulation would remove. */
  simulationErrors: number[]
  correlations: number[][]
  reducedChiSquared: number
  /** How many independent numbers χ² rests on: fewer than the rows where the grid's noise rules. */
  degrees: number
}

/** The error of a parameter that the data say nothing about. */
const UNKNOWN = 10
const SHAKES = 4
const SHORTEST_STEP = 1e-3
const LONGEST_STEP = 0.1

export function uncertaintyOf(
  objective: Objective,
  { parameters, chiSquared, weightedSquares, noise }: Solution,
): Uncertainty {
  const rows = noise.total.length
  const reducedChiSquared = chiSquared / Math.max(rows - parameters.length, 1)
  const share = sumOfSquares(noise.simulation.map((error, i) => error / noise.total[i])) / rows
  const degrees = 1 / (1 / Math.max(rows - parameters.length, 1) + share ** 2 / 15)

  const { slopes, inverted } = linearised(objective, parameters, noise.total)
  const gain = inverted.mmul(slopes)

  // Without error bars, the residuals set the size of the errors. A file's own error bars are
  // widened where the residuals exceed them, and never narrowed.
  const stated = objective.model.curves.every(({ data }) => data.error)
  const scatter = weightedSquares / Math.max(rows - parameters.length, 1)
  const widening = Math.max(scatter, 1)
  const ofRows = noise.total.map((total, i) =>
    Math.sqrt(Math.max(1 - (noise.simulation[i] / total) ** 2, 0)),
  )
  const fromData = gain.clone().mulRowVector(ofRows)
  const fromGrid = gridGain(objective, parameters, noise.total, gain)
  const ofSimulation = fromGrid.mmul(fromGrid.transpose()).mul(widening)
  const covariance = fromData
    .mmul(fromData.transpose())
    .mul(stated || share > 0.3 ? widening : scatter)
    .add(ofSimulation)
    .add(inverted.mmul(inverted).div(UNKNOWN ** 2))

  const errors = covariance.diag().map(Math.sqrt)
  return {
    errors: errors.map((error) => Math.min(error, UNKNOWN)),
    simulationErrors: ofSimulation.diag().map((variance) => Math.min(Math.sqrt(variance), UNKNOWN)),
    correlations: covariance
      .to2DArray()
      .map((row, a) => row.map((value, b) => (a === b ? 1 : value / (errors[a] * errors[b])))),
    reducedChiSquared,
    degrees,
  }
}

/**
 * The slopes of the residuals, and the inverse of the information in them. Slopes are taken over
 * about the error itself, and over more where the noise of the grid would otherwise rule them.
 */
function linearised(
  objective: Objective,
  at: number[],
  errors: number[],
): { slopes: Matrix; inverted: Matrix } {
  const slopesOn = (surfaces: Surfaces, steps: number[]): Matrix =>
    new Matrix(jacobian(residualsOf({ ...objective, surfaces }, errors), at, steps))
  const local = slopesOn(
    objective.surfaces,
    at.map(() => SHORTEST_STEP),
  )
  const spreads = inverse(informationOf(local)).diag().map(Math.sqrt)
  const shaken = Array.from({ length: SHAKES }, (_, seed) =>
    shakenSurfaces(objective.surfaces, seed),
  )
  for (let widening = 1; ; widening *= 4) {
    const steps = spreads.map((spread) =>
      Math.min(widening * Math.max(3 * spread, SHORTEST_STEP), LONGEST_STEP),
    )
    const slopes = slopesOn(objective.surfaces, steps)
    const spurious = Matrix.zeros(at.length, at.length)
    for (const surfaces of shaken) {
      const added = slopesOn(surfaces, steps).sub(slopes)
      spurious.add(added.mmul(added.transpose()).div(SHAKES))
    }
    const { inverted, spuriousShare } = invertWithout(informationOf(slopes), spurious)
    if (spuriousShare < 0.3 || Math.min(...steps) === LONGEST_STEP) return { slopes, inverted }
  }
}

function informationOf(slopes: Matrix): Matrix {
  const information = slopes.mmul(slopes.transpose())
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

function shakenSurfaces(surfaces: Surfaces, seed: number): Surfaces {
  const random = randomStream(seed)
  const shake = ({ nodes }: Surface): Surface =>
    new Surface(nodes.map((node) => ({ ...node, value: node.value + node.error * normal(random) })))
  return Object.fromEntries(
    Object.entries(surfaces).map(([result, surface]) => [result, shake(surface)]),
  )
}

/** How far one standard error of each node moves each parameter. Rows that share a node add up. */
function gridGain(
  { model, surfaces, free }: Objective,
  at: number[],
  errors: number[],
  gain: Matrix,
): Matrix {
  const shifts = new Map<string, number[]>()
  allProbes(model, sampleAt(model.sample, free, at)).forEach((probe, row) => {
    for (const [node, noise] of noiseSources(model, surfaces, probe)) {
      const key = `${probe.result} ${node}`
      const shift = shifts.get(key) ?? at.map(() => 0)
      shifts.set(
        key,
        shift.map((sum, k) => sum + (gain.get(k, row) * noise) / errors[row]),
      )
    }
  })
  return new Matrix([...shifts.values()]).transpose()
}
