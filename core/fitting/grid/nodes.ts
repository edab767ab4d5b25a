/** Where to simulate: first evenly over a wide box, then densely where the result bends. */
import { buildLattice } from '../../lattice/build.ts'
import { nearestFilling } from '../../lattice/gauge.ts'
import {
  byCoordinate,
  COORDINATES,
  stretch,
  unstretch,
  type Coordinate,
} from '../model/coordinates.ts'
import type { Needs } from './needs.ts'
import type { Model } from '../model/model.ts'
import { roughnessAlong } from './roughness.ts'
import type { Surface } from './surface.ts'

export type Nodes = Record<Coordinate, number[]>

/** Wanted nodes per unit of the stretched coordinate. */
type Density = (stretched: number) => number

const MOST_NODES = 3000
const MOST_PER_AXIS = 200
const FINEST_REFINEMENT = 8

export function coarseNodes(model: Model, needs: Needs): Nodes {
  return placeNodes(model, needs, 3, (key) => evenDensity(model, key, needs))
}

/** `tolerance` is the error of interpolation, in reduced units, that would go unnoticed. */
export function fineNodes(
  model: Model,
  needs: Needs,
  guides: { surface: Surface; tolerance: number }[],
): Nodes {
  return placeNodes(model, needs, 4, (key) => {
    // Close nodes make a slope noisy, so they stay apart where it does not bend.
    const sloped =
      key === 'current' && model.curves.some(({ observable }) => observable.reading === 'slope')
    const least = sloped && needs.current.traversed ? 0.9 : 1.2
    const profiles = guides.map(({ surface, tolerance }) => {
      const { at, errors } = roughnessAlong(surface, key)
      const edges = at.map((value) => stretch(key, value))
      return (u: number): number => {
        const i = Math.min(
          Math.max(
            edges.findLastIndex((edge) => edge <= u),
            0,
          ),
          edges.length - 2,
        )
        if (i < 0) return 0
        const refinement = Math.cbrt(Math.max(errors[i], errors[i + 1]) / tolerance) || 0
        return Math.min(Math.max(refinement, least), FINEST_REFINEMENT) / (edges[i + 1] - edges[i])
      }
    })
    return (u) => Math.max(...profiles.map((profile) => profile(u)))
  })
}

function evenDensity(model: Model, key: Coordinate, needs: Needs): Density {
  const { interval, traversed } = needs[key]
  const [low, high] = interval.map((value) => stretch(key, value))
  if (key === 'filling')
    return () => Math.max(traversed ? 32 : 16, (traversed ? 12 : 0) / (high - low))
  if (key === 'temperature' || key === 'Q')
    return () => Math.max(3, (traversed ? 14 : 0) / (high - low))
  if (key !== 'current' || !traversed) {
    return (u) => (traversed ? 30 / (high - low) : 3 / Math.max(Math.abs(u), 0.1 * (high - low)))
  }
  // Beyond the critical current an I-V curve straightens out, unless an AC drive adds steps.
  const knee = Math.min(expectedCriticalCurrent(model), Math.max(-low, high))
  const span = Math.asinh(high / knee) - Math.asinh(low / knee)
  const cold = needs.temperature.interval[0] < 0.03
  const driven = model.curves.some(({ given }) => given.acAmplitude.value !== 0)
  const count = (driven ? 80 : cold ? 64 : 28) * (low < 0 && high > 0 ? 2 : 1)
  return (u) => count / (span * Math.hypot(u, knee))
}

/** Of the order of the number of junctions side by side. */
function expectedCriticalCurrent({ lattice, study }: Model): number {
  const { terminals } = buildLattice(lattice, study.sampling.seed)
  return 0.7 * (terminals?.source.length ?? 1)
}

function placeNodes(
  model: Model,
  needs: Needs,
  fewest: number,
  densityOf: (key: Coordinate) => Density,
): Nodes {
  const densities = byCoordinate(densityOf)
  for (let thinning = 1; ; thinning *= 0.85) {
    const nodes = byCoordinate((key) => {
      const { exactly, interval } = needs[key]
      if (key === 'direction') return [0]
      const values = exactly ?? spread(key, interval, fewest, (u) => thinning * densities[key](u))
      return key === 'filling' ? heldByLattice(model, values) : values
    })
    const count = COORDINATES.reduce((product, key) => product * nodes[key].length, 1)
    if (count <= MOST_NODES || thinning < 0.05) return nodes
  }
}

/** Nodes that each have an equal share of the density's integral between them. */
function spread(key: Coordinate, interval: number[], fewest: number, density: Density): number[] {
  const [low, high] = interval.map((value) => stretch(key, value))
  if (low === high) return [interval[0]]
  const slices = 2000
  const width = (high - low) / slices
  const integral = [0]
  for (let i = 0; i < slices; i++)
    integral.push(integral[i] + width * (density(low + (i + 0.5) * width) + 1e-9))
  const gaps = Math.min(Math.max(Math.round(integral[slices]), fewest - 1), MOST_PER_AXIS)
  const inner = Array.from({ length: gaps - 1 }, (_, k) => {
    const slice = integral.findIndex((sum) => sum >= (integral[slices] * (k + 1)) / gaps)
    return Number(unstretch(key, low + slice * width).toPrecision(6))
  })
  const between = inner.filter((value) => value > interval[0] && value < interval[1])
  return [...new Set([interval[0], ...between, interval[1]])]
}

/** A torus holds only some fillings: take the nearest, and reach past both ends. */
function heldByLattice({ lattice, geometry }: Model, fillings: number[]): number[] {
  const quantum = (geometry.faceArea ?? 0) / geometry.area
  const held = fillings.map((filling) => nearestFilling(lattice, filling))
  const [first, last] = [held[0], held.at(-1)!]
  if (first > fillings[0] + 1e-6) held.unshift(nearestFilling(lattice, first - quantum))
  if (last < fillings.at(-1)! - 1e-6) held.push(nearestFilling(lattice, last + quantum))
  return [...new Set(held)]
}
