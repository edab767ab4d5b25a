import { RowWriter, type Kernel } from '../../kernel/kernel.ts'
import * as L from '../../kernel/layout.ts'
import { withLinks } from '../../lattice/geometry.ts'
import { findIncidence } from '../../lattice/incidence.ts'
import { sharesOf, type Circuit } from '../circuit.ts'
import type { LinearSystem } from '../solve.ts'
import { factoriseDense, findLoops, reduceToLoops, type Loops } from './loops.ts'
import { allocateVectors, PanelWriter } from './panels.ts'

/** Z I = D x + emf, and Dᵀ I + toGround x = b × drive. Each link's current replaces its emf. */
export interface ScreenedSystem extends Omit<LinearSystem, 'weights'> {
  impedanceRow(e: number): Float64Array
}

/**
 * Z is dense, so the unknowns are the loops' currents j, which are fewer than the links and obey
 * Kirchhoff's law by themselves:
 *
 *     B Z Bᵀ j = B emf − B Z I_fed × drive        I = Bᵀ j + I_fed × drive
 */
export function writeScreenedSolve(kernel: Kernel, circuit: Circuit, system: ScreenedSystem): void {
  const { solutionAt, currentAt, drive } = system
  const { loops, feed, rowOf } = withGround(circuit, system)
  const { from, to, closing, forest } = loops
  const { around, toRoot } = reduceToLoops(loops, rowOf)
  const inversePivots = factoriseDense(around)

  const count = closing.length
  // Roots stay at x = 0. Links to the ground all lie in the forest, and have no emf and no record.
  const nodes = [...forest.order].filter((node) => forest.parent[node] >= 0)
  const hangsOnLink = (node: number): boolean => forest.link[node] in circuit.from
  const potentialAt = (node: number): number => (hangsOnLink(node) ? solutionAt(node) : L.ZERO)
  const [loopAt, dropAt] = [count, nodes.length].map((vectors) => allocateVectors(kernel, vectors))

  // The emf around each loop, from its sums along the forest. Those wait in the place of x.
  const opening = new RowWriter(kernel, count + nodes.length, 4 * (count + nodes.length))
  for (const node of nodes.filter(hangsOnLink)) {
    opening.add(potentialAt(forest.parent[node]), 1)
    opening.add(currentAt(forest.link[node]), -forest.sign[node])
    opening.end(solutionAt(node))
  }
  closing.forEach((e, f) => {
    opening.add(potentialAt(from[e]), -1)
    opening.add(potentialAt(to[e]), 1)
    opening.add(currentAt(e), 1)
    opening.add(drive, -around[f][count])
    opening.end(loopAt(f))
  })

  // The loops' currents, and the drop Z I that they make from each node to its root.
  const panels = new PanelWriter(kernel, count + nodes.length, count)
  panels.solve(around, inversePivots, loopAt)
  panels.multiply(
    nodes.map((node) => toRoot[node]),
    count,
    loopAt(0),
    dropAt(0),
  )

  const rows = new RowWriter(kernel, count + 2 * nodes.length, 4 * nodes.length + 3 * from.length)
  nodes.forEach((node, k) => {
    rows.add(dropAt(k), 1)
    rows.add(drive, toRoot[node][count])
    rows.add(potentialAt(node), -1)
    rows.end(solutionAt(node))
  })
  closing.forEach((e, f) => {
    rows.add(loopAt(f), 1)
    rows.end(currentAt(e))
  })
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
  kernel.setInteger(L.SOLVE, opening.start)
  kernel.setInteger(L.DENSE_SOLVE, panels.start)
  kernel.setInteger(L.CLOSING_SOLVE, rows.start)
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
