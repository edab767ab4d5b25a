// Chooses the time step from the network and from the conditions.
import { gapOf } from '../../simulation/branches.ts'
import type { Circuit } from '../../simulation/circuit.ts'
import { normalState } from '../../simulation/normal-state.ts'
import { ringingTime } from '../../simulation/time-scales.ts'
import {
  fastestJunctions,
  fractionOf,
  longestStep,
  paperStep,
  refuseUnstableStep,
} from '../../simulation/time-step.ts'
import type { Point, Scheme } from '../../study/point.ts'
import { EXPERIMENTS, takesCurrent } from '../../study/tables/experiments.ts'
import { SNAPSHOT_TIME, SPECTRUM_INTERVAL } from './blocks.ts'

/** The most radians per step that still resolve a running junction, and the AC drive. */
const JUNCTION_STEP = 0.5
const DRIVE_STEP = 0.1
/** Far above the critical current the junctions no longer matter, and nor does their resolution. */
const SHORTEST_FOR_JUNCTIONS = 1e-3
/** The step may shift a resonance by this share of its half-width. */
const RESONANCE_SHIFT = 0.02
/** The noise at a gap gets no shorter step than this, since the run would take too long. */
const SHORTEST_FOR_GAP = 2e-5
/** The thermal energy, in units of T, beyond which the voltage never reaches the gap. */
const OUT_OF_REACH = 12
/** As large as the factor on the default times can be. */
const LARGEST_SCALE = 4096
/** A given step is coarse if it is this many times the default. */
const COARSE = 2.5

/** How a task cuts up its time. */
export interface Stepping {
  dt: number
  /** The steps between two looks at the simulator. */
  blockSteps: number
  warnings: string[]
}

export interface BlockLimits {
  /** What the instruments need. The step divides it, so that all tasks have equal blocks. */
  wanted: number
  /** What the run's length allows. */
  longest: number
}

/** The one time step that suits all the points of a task. */
export function chooseStep(
  circuit: Circuit,
  points: Point[],
  scheme: Scheme,
  blocks: BlockLimits,
): Stepping {
  const [{ sampling }] = points
  let longest = Infinity
  for (const point of points) {
    if (sampling.dt !== undefined) refuseUnstableStep(circuit, point.dynamics, scheme, sampling.dt)
    const own = longestStepAt(circuit, point, scheme, () => fastestVoltage(circuit))
    longest = Math.min(longest, own)
  }

  const { unit, scale } = stepLadder(points[0], scheme, longest, blocks.longest)
  const fitsBlock = scheme === 'accurate' && !points[0].experiment.spectrum
  const whole = fitsBlock && blocks.wanted < scale * SNAPSHOT_TIME ? blocks.wanted : scale * unit
  const advised = fractionOf(whole, longest)
  const dt = sampling.dt ?? advised

  const block = Math.min(blocks.wanted, scale * SNAPSHOT_TIME)
  // Where the instruments name a block they pool it between tasks, so a short run cannot change it.
  const most = blocks.wanted <= SNAPSHOT_TIME ? Infinity : Math.floor(blocks.longest / dt)
  return {
    dt,
    blockSteps: Math.max(1, Math.min(Math.round(block / dt), most)),
    warnings: stepWarnings(circuit, points, dt, advised),
  }
}

/**
 * Default steps are whole fractions of `scale` × `unit`, so that many tasks have the same. A slow
 * network takes long steps, and its blocks grow by the same scale.
 */
export function stepLadder(
  { dynamics, experiment }: Point,
  scheme: Scheme,
  longest: number,
  longestBlock: number,
): { unit: number; scale: number } {
  if (experiment.spectrum)
    return { unit: Math.min(SPECTRUM_INTERVAL, paperStep(dynamics)), scale: 1 }
  const unit = scheme === 'paper' ? paperStep(dynamics) : SNAPSHOT_TIME / 10
  const room = Math.min(longest / unit, longestBlock / SNAPSHOT_TIME, LARGEST_SCALE)
  return { unit, scale: 2 ** Math.max(0, Math.floor(Math.log2(room))) }
}

/** The longest step that is accurate at one point. `voltagePerDrive` is as `fastestVoltage`. */
export function longestStepAt(
  circuit: Circuit,
  point: Point,
  scheme: Scheme,
  voltagePerDrive: () => number,
): number {
  const temperature = isNormal(point) ? 0 : point.conditions.temperature
  const longest = Math.min(
    longestStep(circuit, point.dynamics, scheme, temperature),
    Math.max(stepAlongCurve(circuit, point, voltagePerDrive), SHORTEST_FOR_JUNCTIONS),
    stepForDrive(circuit, point),
    stepForKubo(circuit, point),
    Math.max(stepForGap(circuit, point), SHORTEST_FOR_GAP),
  )
  // Variances, a lock-in's small components and driven resonances feel the step more than a mean
  // voltage does.
  const { current, acAmplitude } = point.conditions
  const isDelicate =
    EXPERIMENTS[point.experiment.kind].isThermodynamic ||
    acAmplitude !== 0 ||
    (current !== 0 && hasLoopResonances(circuit, point))
  return isDelicate ? Math.min(longest, Math.max(longest / 2, paperStep(point.dynamics))) : longest
}

function stepWarnings(circuit: Circuit, points: Point[], dt: number, advised: number): string[] {
  const [step, better] = [dt, advised].map((value) => +value.toPrecision(3))
  const atGap = points.reduce((low, point) => Math.min(low, stepForGap(circuit, point)), Infinity)
  if (dt > 2 * atGap) {
    return [
      `The time step ${step} is too coarse for the noise at the gap, so the junctions are colder ` +
        `than the temperature given. Set sampling.dt to ${+atGap.toPrecision(1)}, or widen dynamics.gapWidth.`,
    ]
  }
  if (dt <= COARSE * advised) return []
  return [
    `The time step ${step} is coarse for this network and drive, and biases the results. The default is ${better}.`,
  ]
}

/** The largest voltage across one junction in the normal state, at unit drive. */
export function fastestVoltage(circuit: Circuit): number {
  let fastest = fastestVoltages.get(circuit)
  if (fastest === undefined) {
    fastest = normalState(circuit).current.reduce(
      (most, share, e) => Math.max(most, Math.abs(share) * circuit.lattice.r[e]),
      0,
    )
    fastestVoltages.set(circuit, fastest)
  }
  return fastest
}

const fastestVoltages = new WeakMap<Circuit, number>()

/**
 * The points of an I–V curve share the step of its largest current, down to the paper's. The small
 * bias would otherwise jump from one point to the next, and show in dV/dI.
 */
function stepAlongCurve(circuit: Circuit, point: Point, voltagePerDrive: () => number): number {
  const { conditions, dynamics, largestDrive } = point
  const drive = Math.abs(conditions.current) + Math.abs(conditions.acAmplitude)
  const stepAt = (any: number): number =>
    stepForJunctions(circuit, point, any && any * voltagePerDrive())
  if (drive === 0 || !largestDrive) return stepAt(drive)
  return Math.min(stepAt(drive), Math.max(stepAt(largestDrive), paperStep(dynamics)))
}

/** Resolves the fastest junction, which would have `normalVoltage` without its supercurrent. */
function stepForJunctions(circuit: Circuit, point: Point, normalVoltage: number): number {
  const { dynamics, experiment } = point
  const searches = EXPERIMENTS[experiment.kind].needs.currentPath && !takesCurrent(experiment.kind)
  if (isNormal(point)) return Infinity
  let voltage = normalVoltage
  // The search for a critical current raises the current until the junctions run.
  if (searches) voltage += fastestJunctions(circuit, dynamics).voltage + (experiment.criterion ?? 0)
  const gap = gapOf(dynamics)
  if (gap) voltage = Math.max(voltage, Math.min(gap.voltage, voltage * gap.subgap))
  // The junctions' oscillation drives the resonances of the loops, which the step must not shift.
  const rings = hasLoopResonances(circuit, point)
  // Whether they lock to an AC drive depends on their fastest motion, and on its harmonics too.
  const locks = point.conditions.acAmplitude !== 0
  const fineness =
    locks && fastestJunctions(circuit, dynamics).isSkewed ? 4 : rings || locks ? 2 : 1
  return JUNCTION_STEP / fineness / voltage
}

function hasLoopResonances({ inductance }: Circuit, { dynamics }: Point): boolean {
  return dynamics.model === 'rcsj' && inductance !== 'none'
}

/** The step shifts a resonance by up to ω (ω dt)²/12, and its half-width is 1/(2 × ringing time). */
function stepForDrive(circuit: Circuit, { conditions, dynamics }: Point): number {
  const { acAmplitude, acFrequency } = conditions
  if (acAmplitude === 0) return Infinity
  const resonates = acFrequency < 1.5 * fastestJunctions(circuit, dynamics).resonance
  const ringing = resonates ? ringingTime(circuit, dynamics) : 0
  const forResonance = Math.sqrt((6 * RESONANCE_SHIFT) / (acFrequency ** 3 * ringing))
  return Math.min(DRIVE_STEP / acFrequency, forResonance)
}

/**
 * Far above RC, the leap-frog step rings for a time of dt²/4RC. That averages out of a mean, but a
 * Kubo integral takes it for a second resistance unless it ends within the first window.
 */
function stepForKubo(circuit: Circuit, { experiment, dynamics }: Point): number {
  if (!EXPERIMENTS[experiment.kind].keeps?.kubo) return Infinity
  return Math.sqrt(fastestJunctions(circuit, dynamics).charging)
}

/** One step's noise must not carry a junction's voltage across the width of the rise at its gap. */
function stepForGap(circuit: Circuit, { conditions, dynamics }: Point): number {
  const { temperature, current, acAmplitude } = conditions
  const gap = gapOf(dynamics)
  if (!gap || temperature === 0) return Infinity
  // A small rise needs less resolution.
  const width = (gap.width * gap.voltage) / Math.abs(1 - 1 / gap.subgap)
  const { capacitance, inertia } = fastestJunctions(circuit, dynamics)
  const isReached = capacitance * gap.voltage ** 2 < 2 * OUT_OF_REACH * temperature
  if (!isReached && current === 0 && acAmplitude === 0) return Infinity
  return (width ** 2 * inertia) / (2 * temperature)
}

/** From just below Tc on, noise drowns what is left of the supercurrent. */
function isNormal({ dynamics: { icFactor = 1 }, conditions }: Point): boolean {
  return icFactor === 0 || (icFactor < 1 && conditions.temperature >= 1000)
}
