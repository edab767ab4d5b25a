// What the network itself asks of the time step. `experiments/running/step.ts` adds the conditions.
import { InputError } from '../errors.ts'
import type { Dynamics, Scheme } from '../study/point.ts'
import { gapOf } from './branches.ts'
import type { Circuit } from './circuit.ts'
import { CurrentPhase } from './current-phase.ts'
import { remembered } from './remembered.ts'

/** The paper's step stays this far below the stability limit. */
const MARGIN = 4
/** The stability limit of the Adams-Bashforth rule, over that of Euler's. */
const EXTRAPOLATED_LIMIT = 3 / 11
/**
 * The step, over the fastest time of a junction, at which the bias is about half a percent: for the
 * extrapolated RSJ step, and for the leap-frog step.
 */
const ACCURATE = { rsj: 0.24, rcsj: 0.14 }

export function paperStep({ model }: Dynamics): number {
  return model === 'langevin' ? 0.02 : 0.04
}

/** The longest whole fraction of `whole` that is at most `longest`. */
export function fractionOf(whole: number, longest: number): number {
  return whole / Math.max(1, Math.ceil(whole / longest - 1e-9))
}

/** The longest step that the network allows at this temperature, without a drive. */
export function longestStep(
  circuit: Circuit,
  dynamics: Dynamics,
  scheme: Scheme,
  temperature = 0,
): number {
  const fastest = fastestJunctions(circuit, dynamics)
  const stable = fastest.stableStep / MARGIN
  const usual = Math.min(paperStep(dynamics), stable)
  if (scheme === 'paper' || dynamics.model === 'langevin') return usual
  // Noise makes a junction forget its phase, as if its critical current were T.
  const byNoise =
    dynamics.model === 'rsj'
      ? temperature * fastest.resistance
      : Math.sqrt(temperature / fastest.capacitance) || 0
  const accurate = ACCURATE[dynamics.model] / Math.max(fastest.rate, byNoise)
  return Math.min(stable, Math.max(usual, accurate))
}

export function refuseUnstableStep(
  circuit: Circuit,
  dynamics: Dynamics,
  scheme: Scheme,
  dt: number,
): void {
  const extrapolates = scheme === 'accurate' && dynamics.model === 'rsj'
  const limit =
    fastestJunctions(circuit, dynamics).stableStep * (extrapolates ? EXTRAPOLATED_LIMIT : 1)
  if (dt < limit) return
  throw new InputError(
    `${dt} is unstable on this network; it must be below ${+limit.toPrecision(3)}. Leave it out ` +
      'to get a step that suits the network',
    'sampling.dt',
  )
}

/** The extremes, over all junctions, of what limits the step. */
export interface FastestJunctions {
  stableStep: number
  /** At which a junction relaxes or rings. */
  rate: number
  /** No small oscillation has a higher angular frequency. It is 0 without capacitance. */
  resonance: number
  /** The largest resistance and IcR, and the least critical current, capacitance and C²R. */
  resistance: number
  voltage: number
  weakest: number
  capacitance: number
  inertia: number
  /** The least RC, of the junctions that have a capacitance. */
  charging: number
  /** Whether any current has more harmonics than a sine. */
  isSkewed: boolean
}

export const fastestJunctions = remembered((circuit, dynamics): FastestJunctions => {
  const { r, c, wire } = circuit.values
  const junctions = new CurrentPhase(circuit, dynamics)
  const loops = loopStiffness(circuit, dynamics)
  let [rate, resonance, resistance, voltage] = [0, 0, 0, 0]
  let [weakest, capacitance, inertia, charging] = [Infinity, Infinity, Infinity, Infinity]
  for (let e = 0; e < r.length; e++) {
    if (wire[e]) continue
    // The steep fall of a skewed current is passed quickly, and counts for less than its rise.
    const slope = Math.max(junctions.largestSlope(e), junctions.largestSlope(e, -1) / 2)
    resistance = Math.max(resistance, r[e])
    voltage = Math.max(voltage, Math.abs(junctions.ic[e]) * r[e])
    weakest = Math.min(weakest, Math.abs(junctions.ic[e]))
    if (dynamics.model !== 'rcsj') {
      rate = Math.max(rate, slope * r[e])
      continue
    }
    const own = dynamics.Q ** 2 * c[e]
    // Inductance is implicit, and needs only half as many steps in a period.
    rate = Math.max(rate, Math.sqrt((slope + loops / 4) / own) || 0, 1 / (r[e] * own))
    if (own > 0) resonance = Math.max(resonance, Math.sqrt((slope + loops) / own))
    if (own > 0) charging = Math.min(charging, own * r[e])
    capacitance = Math.min(capacitance, own)
    inertia = Math.min(inertia, own ** 2 * r[e])
  }
  if (dynamics.model === 'rcsj' && dynamics.C0 > 0 && loops > 0) {
    // An inductance rings with the capacitance to ground too, which hardly any resistor damps.
    const withGround = Math.sqrt(loops / dynamics.C0)
    resonance = Math.max(resonance, withGround)
    rate = Math.max(rate, withGround)
  }
  const isSkewed = junctions.harmonic.some(Boolean) || junctions.transparency.some(Boolean)
  const stableStep = stabilityLimit(circuit, dynamics, junctions)
  return {
    stableStep,
    rate,
    resonance,
    resistance,
    voltage,
    weakest,
    capacitance,
    inertia,
    charging,
    isSkewed,
  }
})

/** A bound on 1/L for the shortest waves. A branch's own screening inductance is about a half. */
function loopStiffness({ values }: Circuit, { L = 0, screening = 0 }: Dynamics): number {
  const least = values.l.reduce((low, l) => (l > 0 ? Math.min(low, l) : low), Infinity)
  const inductance = screening / 2 + (least < Infinity ? L * least : 0)
  return inductance > 0 ? 2 / inductance : 0
}

/** Below this step, a bound on the stiffest mode shows that small oscillations cannot grow. */
function stabilityLimit(circuit: Circuit, dynamics: Dynamics, junctions: CurrentPhase): number {
  const { values, from, to, size } = circuit
  const stiffness = junctions.ic.map((_, e) => junctions.largestSlope(e))
  if (dynamics.model === 'langevin') {
    const sums = new Float64Array(size.length)
    stiffness.forEach((value, e) => {
      sums[from[e]] += value / size[from[e]]
      sums[to[e]] += value / size[to[e]]
    })
    return 1 / sums.reduce((most, sum) => Math.max(most, sum), 0)
  }
  const gap = gapOf(dynamics)
  // The rise at the gap is taken explicitly. This bounds its slope, in units of G.
  const slope = gap ? Math.abs(1 - 1 / gap.subgap) * (1 + (1 + gap.width) / (2 * gap.width)) : 0
  return stiffness.reduce((limit, value, e) => {
    if (values.wire[e]) return limit
    const capacitance = dynamics.model === 'rcsj' ? dynamics.Q ** 2 * values.c[e] : 0
    if (capacitance === 0) return Math.min(limit, 2 / (value * values.r[e]))
    // The positive root of value × dt² / 4 + excess × dt = C.
    const excess = slope / (2 * values.r[e])
    return Math.min(
      limit,
      (2 * capacitance) / (excess + Math.sqrt(excess ** 2 + value * capacitance)),
    )
  }, Infinity)
}
