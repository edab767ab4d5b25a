/** Islands that are joined without inductance share one phase, and so make one node. */
import type { Lattice } from '../lattice/lattice.ts'
import { spanningForest, sumAlong, type Forest } from '../lattice/pieces.ts'

/** A lattice's junctions and wires, then its busbars' segments, with A_e of each at B = 1. */
export type Drawn = Lattice & { gauge: Float64Array }

export interface Nodes {
  nodeCount: number
  nodeOf: Int32Array
  /** Islands in each node, and their mean position measured from the sample's centre. */
  size: Float64Array
  x: Float64Array
  y: Float64Array
  /** At B = 1, how far an island's phase is ahead of its node's. */
  islandGauge: Float64Array
  /** The links that join the islands of each node. Its `link` numbers those of the drawing. */
  joints: Forest

  /** By link. One whose ends are joined runs from a node to itself. */
  from: Int32Array
  to: Int32Array
  wrapX: Int8Array
  wrapY: Int8Array
  rx: Float64Array
  ry: Float64Array
  /** The link's midpoint, from the centre and wrapped into the box. */
  midX: Float64Array
  /** A_e at B = 1, with the islands' own gauge phases folded in. */
  gauge: Float64Array
}

/**
 * Joins the ends of the links listed in `joining`, and keeps the first `linkCount` links. Where it
 * can, a node takes the phase of one of `leaders`.
 */
export function joinIslands(
  drawn: Drawn,
  joining: number[],
  leaders: number[],
  linkCount: number,
): Nodes {
  const { box, periodic } = drawn
  const pick = (ends: Int32Array): Int32Array => Int32Array.from(joining, (e) => ends[e])
  const joints = spanningForest(
    drawn.x.length,
    { from: pick(drawn.from), to: pick(drawn.to) },
    leaders,
  )
  joints.link = joints.link.map((k) => joining[k] ?? -1)

  let nodeCount = 0
  const nodeOf = joints.parent.map((parent) => (parent < 0 ? nodeCount++ : -1))
  const size = new Float64Array(nodeCount)
  for (const island of joints.order) {
    if (nodeOf[island] < 0) nodeOf[island] = nodeOf[joints.parent[island]]
    size[nodeOf[island]]++
  }
  const islandGauge = sumAlong(joints, drawn.gauge).map((sum) => 0 - sum)

  /** A wire across a periodic edge puts the island beyond it into the next copy of the box. */
  function along(
    islands: Float64Array,
    wraps: Int8Array,
    period: number,
  ): [position: Float64Array, wrap: Int8Array, span: Float64Array] {
    const copy = sumAlong(joints, wraps)
    const centre = islands.reduce((sum, value) => sum + value, 0) / islands.length
    const position = new Float64Array(nodeCount)
    islands.forEach((value, i) => {
      position[nodeOf[i]] += (value + copy[i] * period - centre) / size[nodeOf[i]]
    })
    const wrap = wraps
      .slice(0, linkCount)
      .map((own, e) => own + copy[drawn.from[e]] - copy[drawn.to[e]])
    const span = new Float64Array(wrap).map(
      (n, e) => position[to[e]] - position[from[e]] + n * period,
    )
    return [position, wrap, span]
  }
  const from = drawn.from.slice(0, linkCount).map((island) => nodeOf[island])
  const to = drawn.to.slice(0, linkCount).map((island) => nodeOf[island])
  const [x, wrapX, rx] = along(drawn.x, drawn.wrapX, box.x)
  const [y, wrapY, ry] = along(drawn.y, drawn.wrapY, box.y)
  const midX = rx.map((length, e) => {
    const middle = x[from[e]] + length / 2
    // Midpoints exactly on the box's edge must all go to one side, which the 1e-9 ensures.
    return periodic.x ? middle - box.x * Math.round(middle / box.x + 1e-9) : middle
  })
  const gauge = rx.map(
    (_, e) => drawn.gauge[e] - islandGauge[drawn.from[e]] + islandGauge[drawn.to[e]],
  )
  return {
    nodeCount,
    nodeOf,
    size,
    x,
    y,
    islandGauge,
    joints,
    from,
    to,
    wrapX,
    wrapY,
    rx,
    ry,
    midX,
    gauge,
  }
}
