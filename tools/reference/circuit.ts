/**
 * A lattice as a circuit. Its coordinates q are the n islands' phases θ, and then the twists Δx and
 * Δy. Its branches are the junctions and wires, and then the segments of the busbars.
 */
import type { Lattice } from '../../core/lattice/lattice.ts'
import type { Dynamics } from '../../core/study/point.ts'
import type { Gap, Junction } from './junction.ts'
import { add, emptyMatrix, zeros, type Matrix, type Vector } from './linear.ts'

export interface Branch extends Junction {
  i: number
  j: number
  /** From i to j. */
  rx: number
  ry: number
  /** Its midpoint, from the centre of the sample. */
  middle: number
  /** ∫A·dl at B = 1. */
  A: number
  wire: boolean
  G: number
  C: number
}

export interface Circuit {
  lattice: Lattice
  branches: Branch[]
  /** 𝐋, by branch and branch. */
  inductance: Matrix
  gap: Gap | undefined
  /** Whether Δx and Δy move. */
  twists: [boolean, boolean]
  /** By coordinate: its x from the centre, and its conductance and capacitance to ground. */
  x: Vector
  G0: Vector
  C0: Vector
  hasTerminals: boolean
  /** By coordinate: what a unit of drive feeds into it. */
  feed: Vector
  /** The voltage, or else the electric field, is `voltmeter` · dq/dt. */
  voltmeter: Vector
  probes: Vector | undefined
}

export interface Wiring {
  /** Without them, the drive is a current density along y. */
  terminals: Lattice['terminals']
  heldTwists?: boolean
}

/** One row of D q: θ_i − θ_j − Δ·r. */
export function across({ i, j, rx, ry }: Branch, q: Vector): number {
  return q[i] - q[j] - rx * q[q.length - 2] - ry * q[q.length - 1]
}

export function circuitOf(lattice: Lattice, dynamics: Dynamics, wiring: Wiring): Circuit {
  const { box, periodic, area } = lattice
  const { terminals, heldTwists } = wiring
  const { L = 0, screening = 0, wireWidth = 0, junctionFlux = 0, icFactor = 1 } = dynamics
  const { Q, C0 } = dynamics.model === 'rcsj' ? dynamics : { Q: 0, C0: 0 }
  const isLangevin = dynamics.model === 'langevin'
  const n = lattice.x.length
  const twists: Circuit['twists'] = [periodic.x && !heldTwists, periodic.y && !heldTwists]

  // A busbar is one electrode, so for the twist and the heat its islands are all in one place.
  const bars = terminals?.contact === 'busbar' ? [terminals.source, terminals.drain] : []
  const barOf = (i: number): number[] | undefined => bars.find((bar) => bar.includes(i))
  const [x, y] = [lattice.x, lattice.y].map((axis) => {
    const centre = meanOver([...axis.keys()], axis)
    return axis.map((_, i) => meanOver(barOf(i) ?? [i], axis) - centre)
  })

  const strips: Strip[] = []
  function wireBetween(i: number, j: number, l: number, wrapX = 0, wrapY = 0): Branch {
    const [x0, y0] = [lattice.x[i], lattice.y[i]]
    const [dx, dy] = [lattice.x[j] - x0 + wrapX * box.x, lattice.y[j] - y0 + wrapY * box.y]
    strips.push({ x: x0, y: y0, dx, dy, l })
    // The Landau gauge, A = x ŷ, jumps by the gradient of box.x × y at the periodic edge.
    const A = (x0 + dx / 2) * dy - wrapX * box.x * (y0 + dy)
    const [rx, ry] = [x[j] - x[i] + wrapX * box.x, y[j] - y[i] + wrapY * box.y]
    let middle = x[i] + rx / 2
    if (periodic.x) middle -= box.x * Math.round(middle / box.x + 1e-9)
    // prettier-ignore
    return { i, j, rx, ry, middle, A, wire: true, G: 0, C: 0, ic: 0, phase: 0, harmonic: 0, transparency: 0, x: 0 }
  }

  /** ∮ A·dl at B = 1, straight from island i to island j and back along their busbar. */
  function fluxBeside(bar: number[], i: number, j: number): number {
    const along = (a: number, b: number): number =>
      ((lattice.x[a] + lattice.x[b]) / 2) * (lattice.y[b] - lattice.y[a])
    const upTo = (end: number): number =>
      bar.slice(1, bar.indexOf(end) + 1).reduce((sum, b, k) => sum + along(bar[k], b), 0)
    return along(i, j) + upTo(i) - upTo(j)
  }

  const branches = Array.from(lattice.from, (i, e) => {
    const [j, wrapX, wrapY] = [lattice.to[e], lattice.wrapX[e], lattice.wrapY[e]]
    // A busbar shorts the junctions between its own islands.
    const inBar = barOf(i)?.includes(j)
    const end = inBar && !wrapX && !wrapY ? i : j
    const branch = wireBetween(i, end, inBar ? 0 : lattice.l[e], wrapX, wrapY)
    // With the stretch of busbar between its ends, it may still enclose flux.
    if (end !== j) branch.A = fluxBeside(barOf(i)!, i, j)
    if (lattice.wire[e]) return branch
    return Object.assign(branch, {
      wire: false,
      G: isLangevin ? 0 : 1 / lattice.r[e],
      C: Q * Q * lattice.c[e],
      ic: icFactor * lattice.ic[e],
      phase: lattice.phase[e],
      harmonic: lattice.harmonic[e],
      transparency: lattice.transparency[e],
      x: Math.PI * junctionFlux * lattice.relativeArea[e],
    })
  })
  for (const bar of bars) bar.slice(1).forEach((j, k) => branches.push(wireBetween(bar[k], j, 0)))

  /** Equal shares of one group of islands, less those of another. A lead touches θ + Δ·r. */
  function between(plus: number[], minus: number[]): Vector {
    const shares = zeros(n + 2)
    for (const i of plus) shares[i] += 1 / plus.length
    for (const i of minus) shares[i] -= 1 / minus.length
    shares[n] = twists[0] ? meanOver(plus, x) - meanOver(minus, x) : 0
    shares[n + 1] = twists[1] ? meanOver(plus, y) - meanOver(minus, y) : 0
    return shares
  }
  const voltmeter = terminals
    ? between(terminals.source, terminals.drain)
    : zeros(n + 2).with(n + 1, twists[1] ? -1 : 0)

  const inductance = emptyMatrix(strips.length)
  strips.forEach((a, e) => {
    add(inductance, e, e, L * a.l)
    if (screening)
      strips.forEach((b, f) => add(inductance, e, f, screening * mutual(a, b, wireWidth)))
  })

  const { gap, subgap = 1, gapWidth = 0.02 } = dynamics
  return {
    lattice,
    branches,
    inductance,
    gap: gap ? { voltage: gap, subgap, width: gapWidth } : undefined,
    twists,
    x: Float64Array.of(...x, 0, 0),
    G0: zeros(n + 2).map((_, k) => (isLangevin ? (k < n ? 1 : area * +twists[k - n]) : 0)),
    C0: zeros(n + 2).fill(C0, 0, n),
    hasTerminals: Boolean(terminals),
    feed: terminals ? voltmeter : voltmeter.map((share) => share * area),
    voltmeter,
    probes: terminals?.probes && between(terminals.probes.plus, terminals.probes.minus),
  }
}

function meanOver(islands: number[], values: Vector): number {
  return islands.reduce((sum, i) => sum + values[i], 0) / islands.length
}

/** A straight branch from (x, y) along (dx, dy), and its relative series inductance. */
type Strip = Record<'x' | 'y' | 'dx' | 'dy' | 'l', number>

/** M = (1/4π) ∫∫ dl·dl′ / √(|r − r′|² + ρ²): exactly along b, and by the midpoint rule along a. */
function mutual(a: Strip, b: Strip, width: number, steps = 200): number {
  const parallel = a.dx * b.dx + a.dy * b.dy
  if (parallel === 0) return 0
  const length = Math.hypot(b.dx, b.dy)
  let sum = 0
  for (let s = 0.5 / steps; s < 1; s += 1 / steps) {
    const [x, y] = [a.x + s * a.dx - b.x, a.y + s * a.dy - b.y]
    const along = (x * b.dx + y * b.dy) / length
    const distance = Math.hypot((x * b.dy - y * b.dx) / length, Math.exp(-1.5) * width)
    sum += Math.asinh((length - along) / distance) + Math.asinh(along / distance)
  }
  return (parallel * sum) / (4 * Math.PI * length * steps)
}
