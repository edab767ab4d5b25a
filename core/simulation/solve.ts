import { RowWriter, type Kernel } from '../kernel/kernel.ts'
import { sharesOf, type Circuit } from './circuit.ts'
import { factorise, SymmetricMatrix, type Factor } from './factor.ts'
import { periodsOf } from './links.ts'
import { eliminationOrder } from './ordering.ts'
import { findIncidence } from '../lattice/incidence.ts'

/** The system [Dᵀ weights D + toGround] x = b × drive − Dᵀ current, on nodes and twists. */
export interface LinearSystem {
  weights: Float64Array
  toGround: number
  solutionAt(node: number): number
  currentAt(link: number): number
  drive: number
}

const orders = new WeakMap<Circuit, Int32Array>()

/** Factors the system, writes both substitutions as one list of rows, and returns its address. */
export function writeSolve(kernel: Kernel, circuit: Circuit, system: LinearSystem): number {
  const { nodeCount, from, to, lattice, terminals } = circuit
  const unknowns = listUnknowns(circuit, system.toGround > 0)
  const factor = factoriseSystem(circuit, system, unknowns)
  const byRow = transpose(factor)
  const addresses = unknowns.map((node) => system.solutionAt(node))
  const feed = new Map(
    terminals ? sharesOf(terminals) : [[nodeCount + 1, -lattice.area / periodsOf(circuit)[1]]],
  )

  const { start, links } = findIncidence(nodeCount, from, to)
  const entries = 2 * (factor.rows.length + unknowns.length) + 4 * from.length
  const rows = new RowWriter(kernel, 2 * unknowns.length, entries)
  const schedule = scheduleRows(factor)
  for (const k of schedule) {
    const node = unknowns[k]
    rows.add(system.drive, feed.get(node) ?? 0)
    if (node < nodeCount) {
      for (const link of links.subarray(start[node], start[node + 1])) {
        rows.add(system.currentAt(link < 0 ? ~link : link), link < 0 ? 1 : -1)
      }
    } else {
      const wraps = node === nodeCount ? lattice.wrapX : lattice.wrapY
      wraps.forEach((wrap, e) => rows.add(system.currentAt(e), wrap))
    }
    for (let at = byRow.start[k]; at < byRow.start[k + 1]; at++) {
      rows.add(addresses[byRow.columns[at]], -byRow.values[at])
    }
    rows.end(addresses[k])
  }
  for (const k of schedule.reverse()) {
    rows.add(addresses[k], factor.inversePivots[k])
    // The unknown that was solved most recently is added last, so that the sum need not wait for it.
    for (let at = factor.start[k + 1] - 1; at >= factor.start[k]; at--) {
      rows.add(addresses[factor.rows[at]], -factor.values[at])
    }
    rows.end(addresses[k])
  }
  return rows.start
}

/** In the order of elimination. Without a path to ground, each piece's last node is held fixed. */
function listUnknowns(circuit: Circuit, grounded: boolean): number[] {
  const { nodeCount, piece, twists } = circuit
  if (!orders.has(circuit))
    orders.set(circuit, eliminationOrder(nodeCount, circuit.from, circuit.to))
  const order = orders.get(circuit)!
  const last = new Int32Array(nodeCount)
  for (const node of order) last[piece[node]] = node
  const unknowns = [...order].filter((node) => grounded || last[piece[node]] !== node)
  // Where all loops wind along one diagonal, only one twist is free and the factor holds the later
  // one at zero. That must be x, since the current is driven along y.
  if (twists[1]) unknowns.push(nodeCount + 1)
  if (twists[0]) unknowns.push(nodeCount)
  return unknowns
}

function factoriseSystem(circuit: Circuit, system: LinearSystem, unknowns: number[]): Factor {
  const { nodeCount, from, to, lattice } = circuit
  const rank = new Int32Array(nodeCount + 2).fill(-1)
  unknowns.forEach((node, k) => (rank[node] = k))
  const [twistX, twistY] = rank.subarray(nodeCount)

  const matrix = new SymmetricMatrix(unknowns.length)
  system.weights.forEach((weight, e) => {
    const indices = [rank[from[e]], rank[to[e]], twistX, twistY]
    matrix.addOuterProduct(weight, indices, [1, -1, -lattice.wrapX[e], -lattice.wrapY[e]])
  })
  if (system.toGround > 0) {
    // The capacitance to ground feels θ, which is the node's phase less Δ·r.
    const [periodX, periodY] = periodsOf(circuit)
    circuit.size.forEach((islands, node) => {
      const theta = [1, -circuit.x[node] / periodX, -circuit.y[node] / periodY]
      matrix.addOuterProduct(islands * system.toGround, [rank[node], twistX, twistY], theta)
    })
  }
  return factorise(matrix, unknowns.length - circuit.twists.filter(Boolean).length)
}

/**
 * Puts rows that do not wait for each other side by side, so that the processor overlaps them:
 * sorted by height in the elimination tree, within batches that fit its cache.
 */
function scheduleRows({ start, rows, inversePivots }: Factor): number[] {
  const height = new Int32Array(inversePivots.length)
  for (let k = 0; k < height.length; k++) {
    const parent = rows[start[k]]
    if (start[k] < start[k + 1]) height[parent] = Math.max(height[parent], height[k] + 1)
  }
  const batch = (k: number): number => Math.floor(k / 512)
  return [...height.keys()].sort((a, b) => batch(a) - batch(b) || height[a] - height[b])
}

function transpose(factor: Factor): {
  start: Int32Array
  columns: Int32Array
  values: Float32Array
} {
  const size = factor.inversePivots.length
  const start = new Int32Array(size + 1)
  for (let at = 0; at < factor.rows.length; at++) start[factor.rows[at] + 1]++
  for (let k = 0; k < size; k++) start[k + 1] += start[k]
  const next = start.slice()
  const columns = new Int32Array(factor.rows.length)
  const values = new Float32Array(factor.rows.length)
  for (let column = 0; column < size; column++) {
    for (let at = factor.start[column]; at < factor.start[column + 1]; at++) {
      const place = next[factor.rows[at]]++
      columns[place] = column
      values[place] = factor.values[at]
    }
  }
  return { start, columns, values }
}
