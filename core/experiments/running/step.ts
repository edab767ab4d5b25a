import type { Circuit } from '../../simulation/circuit.ts'
import { normalState } from '../../simulation/normal-state.ts'
import { defaultStep, refuseUnstableStep } from '../../simulation/time-step.ts'
import type { Point } from '../../study/point.ts'

/** The most radians per step that still resolve a running junction, and the AC drive. */
const JUNCTION_STEP = 0.5
const DRIVE_STEP = 0.1
/** Far above the critical current the junctions no longer matter, and nor does their resolution. */
const SHORTEST_STEP = 1e-3
/** Single precision resolves a branch's flux of this many radians to a hundredth of one. */
const LARGEST_FLUX = 1e5

/** The one time step that suits all the points of a task. */
export function chooseStep(circuit: Circuit, points: Point[]): { dt: number; warnings: string[] } {
  const longest = Math.max(stepForDrives(circuit, points), SHORTEST_STEP)
  const { dt } = points[0].sampling
  const allDynamics = new Map(points.map(({ dynamics }) => [JSON.stringify(dynamics), dynamics]))
  let advised = Infinity
  for (const dynamics of allDynamics.values()) {
    if (dt !== undefined) refuseUnstableStep(circuit, dynamics, dt)
    advised = Math.min(advised, defaultStep(circuit, dynamics, longest))
  }
  const coarse = dt !== undefined && dt > 2.5 * advised
  const warning = `The time step ${dt} is coarse for this network and drive, and biases the results. The default is ${+advised.toPrecision(3)}.`
  return {
    dt: dt ?? advised,
    warnings: [...(coarse ? [warning] : []), ...fluxWarnings(circuit, points)],
  }
}

function fluxWarnings({ values }: Circuit, points: Point[]): string[] {
  const largest = values.l.reduce((most, l) => Math.max(most, l), 0)
  const isTooLarge = ({ dynamics: { L = 0, screening = 0 }, conditions }: Point): boolean => {
    const current = 1 + Math.abs(conditions.current) + Math.abs(conditions.acAmplitude)
    return (L * largest + screening) * current > LARGEST_FLUX
  }
  if (!points.some(isTooLarge)) return []
  return [
    `Inductance times current may exceed ${LARGEST_FLUX.toExponential()} radians of flux, which ` +
      'single precision cannot follow, so the results may be off by more than their errors.',
  ]
}

/** The largest voltage across one junction in the normal state, at unit drive. */
export function fastestVoltage(circuit: Circuit): number {
  return normalState(circuit).current.reduce(
    (most, share, e) => Math.max(most, Math.abs(share) * circuit.lattice.r[e]),
    0,
  )
}

/** The longest step that resolves the drive, and the fastest junction that it makes run. */
function stepForDrives(circuit: Circuit, points: Point[]): number {
  let longest = Infinity
  let voltagePerCurrent: number | undefined
  for (const point of points) {
    const { current, acAmplitude, acFrequency } = point.conditions
    const drive = Math.abs(current) + Math.abs(acAmplitude)
    if (acAmplitude !== 0) longest = Math.min(longest, DRIVE_STEP / acFrequency)
    if (drive === 0 || isNormal(point)) continue
    voltagePerCurrent ??= fastestVoltage(circuit)
    longest = Math.min(longest, JUNCTION_STEP / (drive * voltagePerCurrent))
  }
  return longest
}

/** From just below Tc on, noise drowns what is left of the supercurrent. */
function isNormal({ dynamics: { icFactor = 1 }, conditions }: Point): boolean {
  return icFactor === 0 || (icFactor < 1 && conditions.temperature >= 1000)
}
