import { dot } from '../analysis/statistics.ts'
import { sharesOf, type Circuit } from './circuit.ts'

/** The network of resistors alone, at unit drive. */
export interface NormalState {
  /** By junction of the lattice, and 0 on wires. It is free of divergence, so it serves as the transport current Itr. */
  current: Float64Array
  /** The voltage, or the electric field. */
  resistance: number
}

const known = new WeakMap<Circuit, NormalState>()

export function normalState(circuit: Circuit): NormalState {
  if (!known.has(circuit)) known.set(circuit, solveResistors(circuit.withIdealWires ?? circuit))
  return known.get(circuit)!
}

/** Conjugate gradients on (dθ/dt, dΔ/dt), which a regular torus satisfies in one iteration. */
function solveResistors(circuit: Circuit): NormalState {
  const { nodeCount: n, from, to, rx, ry, x, y, terminals, lattice, values } = circuit
  if (circuit.superconductsThrough) return { current: lattice.r.map(() => 0), resistance: 0 }
  const r = values.r.map((own, e) => (values.wire[e] ? Infinity : own))
  const [twistX, twistY] = circuit.twists.map((moves, axis) => Number(moves && circuit.winds[axis]))
  const feed = new Float64Array(n + 2)
  if (!terminals) feed[n + 1] = -lattice.area
  for (const [node, share] of terminals ? sharesOf(terminals) : []) {
    feed[node] += share
    feed[n] += twistX * share * x[node]
    feed[n + 1] += twistY * share * y[node]
  }

  const diagonal = new Float64Array(n + 2)
  from.forEach((_, e) => {
    diagonal[from[e]] += 1 / r[e]
    diagonal[to[e]] += 1 / r[e]
    diagonal[n] += (twistX * rx[e] ** 2) / r[e]
    diagonal[n + 1] += (twistY * ry[e] ** 2) / r[e]
  })
  const scale = diagonal.map((value) => (value > 0 ? 1 / value : 0))
  const currentOf = (u: Float64Array, e: number): number =>
    (u[from[e]] - u[to[e]] - rx[e] * u[n] - ry[e] * u[n + 1]) / r[e]

  const solution = new Float64Array(n + 2)
  const residual = feed.slice()
  const direction = residual.map((value, i) => value * scale[i])
  const image = new Float64Array(n + 2)
  let norm = dot(residual, direction)
  const enough = 1e-14 * norm
  for (let iteration = 0; norm > enough && iteration < 10 * n + 10; iteration++) {
    image.fill(0)
    for (let e = 0; e < from.length; e++) {
      const current = currentOf(direction, e)
      image[from[e]] += current
      image[to[e]] -= current
      image[n] -= current * rx[e]
      image[n + 1] -= current * ry[e]
    }
    const step = norm / dot(direction, image)
    const before = norm
    norm = 0
    for (let i = 0; i < n + 2; i++) {
      solution[i] += step * direction[i]
      residual[i] -= step * image[i]
      norm += residual[i] ** 2 * scale[i]
    }
    for (let i = 0; i < n + 2; i++)
      direction[i] = residual[i] * scale[i] + (norm / before) * direction[i]
  }
  return {
    current: lattice.r.map((_, e) => currentOf(solution, e)),
    resistance: terminals ? dot(feed, solution) : -solution[n + 1],
  }
}
