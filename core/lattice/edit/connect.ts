import { InputError } from '../../errors.ts'
import { customLattice } from '../custom.ts'
import { forEachNeighbour, pointsForward } from '../delaunay.ts'
import type { Sites } from '../geometry.ts'
import { forEachPairWithin } from '../pairs.ts'
import type { JunctionSpec } from '../spec.ts'
import { addJunctions } from './draw.ts'
import { MAX_DRAWN, type Network } from './network.ts'

function sitesOf(network: Network, islands: number[]): Sites {
  const { x, y, box, periodic } = customLattice(network)
  return {
    x: Float64Array.from(islands, (i) => x[i]),
    y: Float64Array.from(islands, (i) => y[i]),
    box,
    periodic,
  }
}

/**
 * Joins the islands whose Voronoi cells share an edge: the Delaunay links. Cells that meet only at
 * a corner stay apart, so that a square grid gets no arbitrary diagonals.
 */
export function connectNeighbours(network: Network, islands: number[]): Network {
  const junctions: JunctionSpec[] = []
  forEachNeighbour(sitesOf(network, islands), ({ from, to, wrapX, wrapY, dx, dy, contact }) => {
    if (!pointsForward(dx, dy) || contact < 1e-9 * Math.hypot(dx, dy)) return
    junctions.push({ from: islands[from], to: islands[to], wrap: [wrapX, wrapY] })
  })
  return addJunctions(network, junctions)
}

/** Joins the islands that are at most `distance` apart. */
export function connectWithin(network: Network, islands: number[], distance: number): Network {
  const sites = sitesOf(network, islands)
  const period = Math.min(
    sites.periodic.x ? sites.box.x : Infinity,
    sites.periodic.y ? sites.box.y : Infinity,
  )
  if (distance > period) {
    throw new InputError(`A distance of ${distance} is more than the period, ${period}.`)
  }
  const junctions: JunctionSpec[] = []
  forEachPairWithin(sites, distance * (1 + 1e-9), (from, to, wrap) => {
    if (junctions.push({ from: islands[from], to: islands[to], wrap }) > MAX_DRAWN.junctions) {
      throw new InputError(
        `A distance of ${distance} would make more than ${MAX_DRAWN.junctions} junctions.`,
      )
    }
  })
  return addJunctions(network, junctions)
}
