import { RowWriter, type Kernel } from '../kernel/kernel.ts'
import type { Circuit } from './circuit.ts'
import type { Factor } from './factor.ts'
import { factorNodeSystem, feedOf, type NodeSystem } from './node-system.ts'
import { findIncidence } from '../lattice/incidence.ts'

/** The system [Dᵀ weights D + toGround] x = b × drive − Dᵀ current, on nodes and twists. */
export interface LinearSystem extends NodeSystem {
  solutionAt(node: number): number
  currentAt(link: number): number
  drive: number
}

/** Factors the system, writes both substitutions as one list of rows, and returns its address. */
export function writeSolve(kernel: Kernel, circuit: Circuit, system: LinearSystem): number {
  const { nodeCount, from, to } = circuit
  const { unknowns, factor } = factorNodeSystem(circuit, system)
  const byRow = transpose(factor)
  const addresses = unknowns.map((node) => system.solutionAt(node))
  const feed = new Map(feedOf(circuit))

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
      const wraps = node === nodeCount ? circuit.wrapX : circuit.wrapY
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
