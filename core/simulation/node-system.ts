// The linear system on a circuit's nodes, which a time step and the static solver share. The twists
// along x and y, each times its period, follow the real nodes as `nodeCount` and `nodeCount + 1`.
import { sharesOf, type Circuit } from './circuit.ts'
import { factorise, SymmetricMatrix, type Factor } from './factor.ts'
import { periodsOf } from './links.ts'
import { eliminationOrder } from './ordering.ts'

/** The matrix Dᵀ weights D + toGround. */
export interface NodeSystem {
  weights: Float64Array
  toGround: number
}

export interface FactoredNodes {
  /** The node of each row. Those that are missing are held at zero. */
  unknowns: number[]
  factor: Factor
}

/** b: what a unit of current feeds into the nodes, or a unit of current density into the twist. */
export function feedOf(circuit: Circuit): [node: number, share: number][] {
  const { terminals, nodeCount, lattice } = circuit
  return terminals ? sharesOf(terminals) : [[nodeCount + 1, -lattice.area / periodsOf(circuit)[1]]]
}

const orders = new WeakMap<Circuit, Int32Array>()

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

export function factorNodeSystem(circuit: Circuit, system: NodeSystem): FactoredNodes {
  const { nodeCount, from, to, wrapX, wrapY } = circuit
  const unknowns = listUnknowns(circuit, system.toGround > 0)
  const rank = new Int32Array(nodeCount + 2).fill(-1)
  unknowns.forEach((node, k) => (rank[node] = k))
  const [twistX, twistY] = rank.subarray(nodeCount)

  const matrix = new SymmetricMatrix(unknowns.length)
  system.weights.forEach((weight, e) => {
    const indices = [rank[from[e]], rank[to[e]], twistX, twistY]
    matrix.addOuterProduct(weight, indices, [1, -1, -wrapX[e], -wrapY[e]])
  })
  if (system.toGround > 0) {
    // The capacitance to ground feels θ, which is the node's phase less Δ·r.
    const [periodX, periodY] = periodsOf(circuit)
    circuit.size.forEach((islands, node) => {
      const theta = [1, -circuit.x[node] / periodX, -circuit.y[node] / periodY]
      matrix.addOuterProduct(islands * system.toGround, [rank[node], twistX, twistY], theta)
    })
  }
  const factor = factorise(matrix, unknowns.length - circuit.twists.filter(Boolean).length)
  return { unknowns, factor }
}
