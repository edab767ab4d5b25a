import { findIncidence } from '../lattice/incidence.ts'

/** Nodes with more links, such as busbars, would short-circuit every search, so they go last. */
const HUB_DEGREE = 32
const SEARCHES = 4

/**
 * An elimination order that keeps the sparse factor small, by nested dissection: a level of a
 * breadth-first search cuts the graph in two, the halves go first and the cut last.
 *
 * Long links leave no good cut, and peeling off bad ones takes quadratic time. So an order that is
 * only to `estimate` the factor goes over to cutting in half, once it has searched for too long.
 */
export function eliminationOrder(
  nodeCount: number,
  from: Int32Array,
  to: Int32Array,
  { estimate = false } = {},
): Int32Array {
  const { start, links } = findIncidence(nodeCount, from, to)
  const neighbours = links.map((link) => (link >= 0 ? to[link] : from[~link]))
  const order = new Int32Array(nodeCount)
  const placed = new Uint8Array(nodeCount)
  let free = nodeCount
  const place = (node: number): void => {
    placed[node] = 1
    order[--free] = node
  }

  const queue = new Int32Array(nodeCount)
  const level = new Int32Array(nodeCount)
  const seen = new Int32Array(nodeCount)
  const onCut = new Uint8Array(nodeCount)
  let search = 0
  let visitsLeft = estimate ? 2 * SEARCHES * nodeCount * Math.log2(nodeCount) : Infinity

  /** Fills `queue` with the root's piece, level by level, and marks who touches the next level. */
  const explore = (root: number): number => {
    let count = 1
    queue[0] = root
    level[root] = 0
    seen[root] = ++search
    for (let head = 0; head < count; head++) {
      const node = queue[head]
      onCut[node] = 0
      for (let at = start[node]; at < start[node + 1]; at++) {
        const other = neighbours[at]
        if (placed[other]) continue
        if (seen[other] !== search) {
          seen[other] = search
          level[other] = level[node] + 1
          queue[count++] = other
        }
        if (level[other] > level[node]) onCut[node] = 1
      }
    }
    visitsLeft -= count
    return count
  }

  /** The level that is shortest for how evenly it divides the piece. */
  const bestCut = (count: number): { cost: number; nodes: number[] } => {
    let best = { cost: Infinity, first: 0, end: 0 }
    for (let first = 0, end = 0; first < count; first = end) {
      let length = 0
      for (; end < count && level[queue[end]] === level[queue[first]]; end++)
        length += onCut[queue[end]]
      const cost =
        visitsLeft > 0 || length === 0
          ? length / ((end - length) * (count - end))
          : Math.max(first, count - end)
      if (cost < best.cost) best = { cost, first, end }
    }
    const nodes: number[] = []
    for (let at = best.first; at < best.end; at++) if (onCut[queue[at]]) nodes.push(queue[at])
    return { cost: best.cost, nodes }
  }

  for (let node = 0; node < nodeCount; node++) {
    if (start[node + 1] - start[node] > HUB_DEGREE) place(node)
  }
  const roots = Array.from(order, (_, node) => node)
  for (let root = roots.pop(); root !== undefined; root = roots.pop()) {
    if (placed[root]) continue
    const count = explore(root)
    let cut = bestCut(count)
    for (let attempt = 1; attempt < SEARCHES && count > 2 && visitsLeft > 0; attempt++) {
      // The far end makes narrow levels; a start from the middle level tries another direction.
      explore(queue[attempt === 2 ? count >> 1 : count - 1])
      const other = bestCut(count)
      if (other.cost < cut.cost) cut = other
    }
    const nodes = cut.nodes.length > 0 ? cut.nodes : [root]
    nodes.forEach(place)
    for (const node of nodes) {
      for (let at = start[node]; at < start[node + 1]; at++) roots.push(neighbours[at])
    }
  }
  return order
}
