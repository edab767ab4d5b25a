import { RowWriter, type Kernel } from '../../kernel/kernel.ts'
import * as L from '../../kernel/layout.ts'
import { withLinks } from '../../lattice/geometry.ts'
import { findIncidence } from '../../lattice/incidence.ts'
import { sharesOf, type Circuit } from '../circuit.ts'
import type { LinearSystem } from '../solve.ts'
import { factoriseDense, findLoops, reduceToLoops, type Loops } from './loops.ts'

/** Z I = D x + emf, and Dᵀ I + toGround x = b × drive. Each link's current replaces its emf. */
export interface ScreenedSystem extends Omit<LinearSystem, 'weights'> {
  impedanceRow(e: number): Float64Array
}

/**
 * Writes the solve as a list of rows, and returns its address. Z is dense, so the unknowns are the
 * loops' currents j, which are fewer than the links and obey Kirchhoff's law by themselves:
 *
 *     B Z Bᵀ j = B emf − B Z I_fed × drive        I = Bᵀ j + I_fed × drive
 */
export function writeScreenedSolve(
  kernel: Kernel,
  circuit: Circuit,
  system: ScreenedSystem,
): number {
  const { solutionAt, currentAt, drive } = system
  const { loops, feed, rowOf } = withGround(circuit, system)
  const { from, to, closing, forest } = loops
  const { around, toRoot } = reduceToLoops(loops, rowOf)
  const inversePivots = factoriseDense(around)

  const loopAt = closing.map((e) => currentAt(e))
  const count = closing.length
  // Roots stay at x = 0. Links to the ground all lie in the forest, and have no emf and no record.
  const nodes = [...forest.order].filter((node) => forest.parent[node] >= 0)
  const hangsOnLink = (node: number): boolean => forest.link[node] in circuit.from
  const potentialAt = (node: number): number => (hangsOnLink(node) ? solutionAt(node) : L.ZERO)
  const entries = (count + nodes.length) * (count + 8) + 2 * from.length
  const rows = new RowWriter(kernel, 2 * count + 3 * nodes.length, entries)

  // The emf summed along the forest waits in the place of x. It is −x for Z = 0.
  for (const node of nodes.filter(hangsOnLink)) {
    rows.add(potentialAt(forest.parent[node]), 1)
    rows.add(currentAt(forest.link[node]), -forest.sign[node])
    rows.end(solutionAt(node))
  }
  closing.forEach((e, f) => {
    rows.add(potentialAt(from[e]), -1)
    rows.add(potentialAt(to[e]), 1)
    rows.add(loopAt[f], 1)
    rows.add(drive, -around[f][count])
    for (let g = 0; g < f; g++) rows.add(loopAt[g], -around[f][g])
    rows.end(loopAt[f])
  })
  for (let f = count - 1; f >= 0; f--) {
    rows.add(loopAt[f], inversePivots[f])
    for (let g = count - 1; g > f; g--) rows.add(loopAt[g], -around[g][f])
    rows.end(loopAt[f])
  }
  for (const node of nodes) {
    rows.add(potentialAt(node), -1)
    rows.add(drive, toRoot[node][count])
    for (let f = 0; f < count; f++) rows.add(loopAt[f], toRoot[node][f])
    rows.end(solutionAt(node))
  }

  // From the leaves inward, each link of the forest carries off what is left at its node.
  const { start, links } = findIncidence(feed.length, from, to)
  for (const node of nodes.filter(hangsOnLink).reverse()) {
    const inward = -forest.sign[node]
    rows.add(drive, inward * feed[node])
    for (const link of links.subarray(start[node], start[node + 1])) {
      const e = link < 0 ? ~link : link
      if (e !== forest.link[node]) rows.add(currentAt(e), link < 0 ? inward : -inward)
    }
    rows.end(currentAt(forest.link[node]))
  }
  return rows.start
}

/** A capacitance to ground is one more link from each node, to a last node that is the root. */
function withGround(
  circuit: Circuit,
  { toGround, impedanceRow }: ScreenedSystem,
): { loops: Loops; feed: Float64Array; rowOf(e: number): Float64Array } {
  const { nodeCount: ground, size, terminals } = circuit
  const feed = new Float64Array(ground + 1)
  for (const [node, share] of terminals ? sharesOf(terminals) : []) feed[node] = share
  if (toGround === 0) return { loops: findLoops(circuit, feed), feed, rowOf: impedanceRow }

  const graph = withLinks(
    circuit,
    Array.from(size, (_, node) => [node, ground]),
  )
  function rowOf(e: number): Float64Array {
    const row = new Float64Array(graph.from.length)
    if (e < circuit.from.length) row.set(impedanceRow(e))
    else row[e] = 1 / (toGround * size[graph.from[e]])
    return row
  }
  return { loops: findLoops(graph, feed, [ground]), feed, rowOf }
}
