// How slowly a network moves. Equal junctions relax over a time of 1, and ring for Q².
import { findPieces } from '../lattice/pieces.ts'
import type { Conditions, Dynamics } from '../study/point.ts'
import type { Circuit } from './circuit.ts'
import { CurrentPhase } from './current-phase.ts'
import { averagingWeights } from './inductive/averaging-weights.ts'
import { remembered } from './remembered.ts'

/**
 * The time in which the slowest phase or loop that matters relaxes: 1/(ic r) for a junction alone,
 * and L/r for a loop. Noise and a large current move a phase faster than a weak junction does.
 */
export function slowestTime(
  circuit: Circuit,
  dynamics: Dynamics,
  conditions: Pick<Conditions, 'temperature' | 'current'>,
): number {
  const { phase, loop, friction } = slownessOf(circuit, dynamics)
  const push = Math.max(conditions.temperature, Math.abs(conditions.current) / circuit.from.length)
  return Math.max(Math.min(phase, friction / push || 0), loop)
}

/** The time in which the least damped ringing dies out: Q² c r for a junction alone. */
export function ringingTime(circuit: Circuit, dynamics: Dynamics): number {
  if (dynamics.model !== 'rcsj') return 0
  const subgap = dynamics.gap ? (dynamics.subgap ?? 1) : 1
  return dynamics.Q ** 2 * subgap * slownessOf(circuit, dynamics).ringing
}

/**
 * The share of a typical loop's thermal energy that the step takes away, where it barely resolves
 * the loop's ringing and so damps it more than the resistors do.
 */
export function lostLoopShare(dynamics: Dynamics, dt: number): number {
  if (dynamics.model !== 'rcsj') return 0
  // A branch's own share of the mutual inductances is about a half.
  const inductance = (dynamics.L ?? 0) + (dynamics.screening ?? 0) / 2
  const stiffness = dt ** 2 / (inductance * (dynamics.Q ** 2 + dt / 2))
  const byStep = (averagingWeights(dynamics, stiffness).m * stiffness ** 2) / 4
  const byResistors = dt / dynamics.Q ** 2 / (dynamics.gap ? (dynamics.subgap ?? 1) : 1)
  return byStep / (byStep + byResistors) / (1 + stiffness / 4)
}

interface Slowness {
  /** The longest relaxation of a junction's phase, and of a current through an inductance. */
  phase: number
  loop: number
  /** The largest conductance that brakes a phase. */
  friction: number
  /** At Q = 1. */
  ringing: number
}

const slownessOf = remembered(measure)

function measure(circuit: Circuit, dynamics: Dynamics): Slowness {
  const { r, c, l, wire } = circuit.values
  const { L = 0, screening = 0 } = dynamics
  const overJunctions = (valueOf: (e: number) => number): number =>
    r.reduce((most, _, e) => (wire[e] ? most : Math.max(most, valueOf(e))), 0)
  const supported = (values: Float64Array): Float64Array =>
    withSupport(
      circuit,
      values.map((value, e) => (wire[e] ? Infinity : Math.abs(value))),
    )

  // Under Langevin dynamics the resistors go to ground, and are all equal.
  const conductance = r.map((value) => (dynamics.model === 'langevin' ? 1 : 1 / value))
  const stiffness = supported(new CurrentPhase(circuit, dynamics).ic)
  const damping = supported(conductance)
  const friction = overJunctions((e) => conductance[e])
  // The widest loop of screening currents has an inductance of about its diameter over π.
  const inductance =
    L * l.reduce((most, value) => Math.max(most, value), 0) +
    (screening * Math.sqrt(circuit.lattice.area)) / Math.PI
  return {
    phase: overJunctions((e) => (stiffness[e] > 0 ? conductance[e] / stiffness[e] : 0)),
    loop: inductance * friction,
    friction,
    ringing: overJunctions((e) => c[e] / damping[e]),
  }
}

/**
 * A weak link does not matter where stronger ones hold its two ends together. So this raises every
 * strength to that of the weakest link without which the network would fall apart.
 */
function withSupport(circuit: Circuit, strengths: Float64Array): Float64Array {
  const levels = Float64Array.from(new Set(strengths)).sort()
  const shapeAbove = (level: number): string => {
    const strong = (_: number, e: number): boolean => strengths[e] >= level
    const { sizes, winds } = findPieces({
      x: circuit.x,
      from: circuit.from.filter(strong),
      to: circuit.to.filter(strong),
      wrapX: circuit.wrapX.filter(strong),
      wrapY: circuit.wrapY.filter(strong),
    })
    return `${sizes.length} ${winds}`
  }
  if (levels.length < 2) return strengths
  const whole = shapeAbove(levels[0])
  let [holds, fails] = [0, levels.length]
  while (fails - holds > 1) {
    const middle = (holds + fails) >> 1
    if (shapeAbove(levels[middle]) === whole) holds = middle
    else fails = middle
  }
  return strengths.map((strength) => Math.max(strength, levels[holds]))
}
