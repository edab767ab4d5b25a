/**
 * The circuit with a spring in place of every junction: I = (γ − anchor) / compliance. That circuit
 * is linear, so it is factored once, and the solver needs to know nothing else of nodes, twists or
 * inductance. A wire is a spring without compliance.
 *
 *     D q = anchor + compliance × I + 𝐋 I          Dᵀ I = b × drive
 */
import { sumAlong } from '../../lattice/pieces.ts'
import { inductanceRow, seriesInductances } from '../../simulation/branches.ts'
import type { Circuit } from '../../simulation/circuit.ts'
import { substitute } from '../../simulation/factor.ts'
import {
  drainThrough,
  factoriseDense,
  findLoops,
  reduceToLoops,
} from '../../simulation/inductive/loops.ts'
import { factorNodeSystem, feedOf } from '../../simulation/node-system.ts'
import type { Dynamics } from '../../study/point.ts'

/** Writes the current of every link into `currents`. */
export type SpringCurrents = (anchors: Float64Array, drive: number, currents: Float64Array) => void

export function springsOf(
  circuit: Circuit,
  dynamics: Dynamics,
  compliance: Float64Array,
): SpringCurrents {
  if (circuit.inductance === 'screening') return springsOnLoops(circuit, dynamics, compliance)
  return springsOnNodes(
    circuit,
    seriesInductances(circuit, dynamics).map((own, e) => own + compliance[e]),
  )
}

/** Without screening a link's inductance only adds to its compliance, and the system is sparse. */
function springsOnNodes(circuit: Circuit, compliance: Float64Array): SpringCurrents {
  const { nodeCount, wrapX, wrapY } = circuit
  // A wire without inductance has joined its islands into one node, and drops out.
  const weights = compliance.map((value) => (value > 0 ? 1 / value : 0))
  const { unknowns, factor } = factorNodeSystem(circuit, { weights, toGround: 0 })

  // The nodes that are held at zero share one spare row.
  const held = unknowns.length
  const rowOf = new Int32Array(nodeCount + 2).fill(held)
  unknowns.forEach((node, row) => (rowOf[node] = row))
  const [from, to] = [circuit.from, circuit.to].map((ends) => ends.map((node) => rowOf[node]))
  const [twistX, twistY] = rowOf.subarray(nodeCount)
  const wrapping = Int32Array.from(from.keys()).filter((e) => wrapX[e] !== 0 || wrapY[e] !== 0)
  const feed = new Float64Array(held + 1)
  for (const [node, share] of feedOf(circuit)) feed[rowOf[node]] += share

  const q = new Float64Array(held + 1)
  return (anchors, drive, currents) => {
    for (let row = 0; row < held; row++) q[row] = drive * feed[row]
    for (let e = 0; e < from.length; e++) {
      q[from[e]] += weights[e] * anchors[e]
      q[to[e]] -= weights[e] * anchors[e]
    }
    for (const e of wrapping) {
      q[twistX] -= wrapX[e] * weights[e] * anchors[e]
      q[twistY] -= wrapY[e] * weights[e] * anchors[e]
    }
    substitute(factor, q)
    q[held] = 0
    for (let e = 0; e < from.length; e++)
      currents[e] = weights[e] * (q[from[e]] - q[to[e]] - anchors[e])
    for (const e of wrapping)
      currents[e] -= weights[e] * (wrapX[e] * q[twistX] + wrapY[e] * q[twistY])
  }
}

/** With screening the system is dense, and has one current for each loop. */
function springsOnLoops(
  circuit: Circuit,
  dynamics: Dynamics,
  compliance: Float64Array,
): SpringCurrents {
  const { nodeCount, from, to, terminals } = circuit
  const feed = new Float64Array(nodeCount)
  for (const [node, share] of terminals ? feedOf(circuit) : []) feed[node] += share
  const loops = findLoops(circuit, feed)
  const { forest, closing } = loops
  const row = new Float64Array(from.length)
  const { around } = reduceToLoops(loops, (e) => {
    inductanceRow(circuit, dynamics, e, row)[e] += compliance[e]
    return row
  })
  const inversePivots = factoriseDense(around)

  const circulating = new Float64Array(closing.length)
  return (anchors, drive, currents) => {
    const sums = sumAlong(forest, anchors)
    closing.forEach((e, f) => {
      const anchored = anchors[e] + sums[from[e]] - sums[to[e]]
      circulating[f] = -anchored - drive * around[f][closing.length]
    })
    substituteDense(around, inversePivots, circulating)
    const surplus = feed.map((share) => drive * share)
    closing.forEach((e, f) => {
      currents[e] = circulating[f]
      surplus[from[e]] -= circulating[f]
      surplus[to[e]] += circulating[f]
    })
    drainThrough(forest, surplus, currents)
  }
}

function substituteDense(rows: Float64Array[], inversePivots: Float64Array, x: Float64Array): void {
  for (let k = 0; k < x.length; k++) {
    const row = rows[k]
    let value = x[k]
    for (let j = 0; j < k; j++) value -= row[j] * x[j]
    x[k] = value
  }
  for (let k = 0; k < x.length; k++) x[k] *= inversePivots[k]
  for (let k = x.length - 1; k > 0; k--) {
    const [row, known] = [rows[k], x[k]]
    for (let j = 0; j < k; j++) x[j] -= row[j] * known
  }
}
