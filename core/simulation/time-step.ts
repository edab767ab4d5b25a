import { InputError } from '../errors.ts'
import { largestCurvature } from '../lattice/current-phase.ts'
import type { Dynamics } from '../study/point.ts'
import { criticalCurrents, gapOf } from './branches.ts'
import type { Circuit } from './circuit.ts'

/** The default step stays this far below the stability limit. */
const MARGIN = 4

/**
 * The paper's step, or a whole fraction of it that is at most `longest`. Whole fractions keep the
 * sampling blocks of all realizations equally long.
 */
function paperStep(dynamics: Dynamics, longest: number): number {
  const step = dynamics.model === 'langevin' ? 0.02 : 0.04
  return step / Math.max(1, Math.ceil(step / longest))
}

export function defaultStep(circuit: Circuit, dynamics: Dynamics, longest = Infinity): number {
  return paperStep(dynamics, Math.min(stabilityLimit(circuit, dynamics) / MARGIN, longest))
}

/** The default step on a lattice of equal junctions. */
export function nominalStep(dynamics: Dynamics): number {
  return paperStep(dynamics, dynamics.model === 'rcsj' ? (2 * dynamics.Q) / MARGIN : Infinity)
}

export function refuseUnstableStep(circuit: Circuit, dynamics: Dynamics, dt: number): void {
  const limit = stabilityLimit(circuit, dynamics)
  if (dt < limit) return
  const [below, advised] = [limit, defaultStep(circuit, dynamics)].map(
    (value) => +value.toPrecision(3),
  )
  throw new InputError(
    `${dt} is unstable on this network; it must be below ${below}. Leave it out to get ${advised}`,
    'sampling.dt',
  )
}

/** Below this step, a bound on the stiffest mode shows that small oscillations cannot grow. */
function stabilityLimit(circuit: Circuit, dynamics: Dynamics): number {
  const { values, from, to, size } = circuit
  const stiffness = criticalCurrents(circuit, dynamics).map((ic, e) =>
    largestCurvature(values, e, ic),
  )
  if (dynamics.model === 'langevin') {
    const sums = new Float64Array(size.length)
    stiffness.forEach((value, e) => {
      sums[from[e]] += value / size[from[e]]
      sums[to[e]] += value / size[to[e]]
    })
    return 1 / sums.reduce((most, sum) => Math.max(most, sum), 0)
  }
  const gap = gapOf(dynamics)
  // The step at the gap is taken explicitly. This bounds its slope, in units of G.
  const slope = gap ? 1 + ((1 - 1 / gap.subgap) * (1 + gap.width)) / (2 * gap.width) : 1
  return stiffness.reduce((limit, value, e) => {
    const capacitance = dynamics.model === 'rcsj' ? dynamics.Q ** 2 * values.c[e] : 0
    if (capacitance === 0) return Math.min(limit, 2 / (value * values.r[e]))
    if (!gap) return Math.min(limit, 2 * Math.sqrt(capacitance / value))
    // The positive root of value × dt² / 4 + excess × dt = C.
    const excess = (slope - 1) / (2 * values.r[e])
    return Math.min(
      limit,
      (2 * capacitance) / (excess + Math.sqrt(excess ** 2 + value * capacitance)),
    )
  }, Infinity)
}
