// How a stretch is averaged over time, so that an unfinished oscillation leaves no false voltage.
import { InputError } from '../../errors.ts'
import { driveFrequency } from '../../simulation/simulator.ts'
import type { Conditions } from '../../study/point.ts'
import type { Setup } from '../estimating/harvest.ts'

/** Below this angular frequency, the kernel's integer phase no longer resolves the drive's step. */
const SLOWEST_DRIVE = 1e-6

/** 0 without an AC drive. With `dt`, it is the period that the kernel's rounding really gives. */
export function drivePeriod({ acAmplitude, acFrequency }: Conditions, dt?: number): number {
  if (acAmplitude === 0) return 0
  const frequency = dt === undefined ? acFrequency : Math.abs(driveFrequency(acFrequency, dt))
  if (acFrequency >= SLOWEST_DRIVE && frequency > 0) return (2 * Math.PI) / frequency
  throw new InputError(
    `comes to ${+acFrequency.toPrecision(3)} in reduced units, which is too slow to simulate; the ` +
      `limit is ${SLOWEST_DRIVE}, or more with a very small time step. The junctions follow such a ` +
      'drive as they do a steady current, so use a faster one, or sweep the current and read dV/dI',
    'conditions.acFrequency',
  )
}

/** A stretch holds a whole period of the drive, or two where its weights fade out. */
export function leastStretch(conditions: Conditions, dt?: number): number {
  return (conditions.temperature > 0 ? 1 : 2) * drivePeriod(conditions, dt)
}

/**
 * The weight of each block of sampling, which is 1 on average. Under an AC drive only the whole
 * periods of each stretch count. Without noise the junctions' own motion is mostly periodic too,
 * with a period that nobody knows. Weights that fade out at both ends then remove its error.
 */
export function blockWeights(
  conditions: Conditions,
  { dt, blockTime }: Setup,
  stretchBlocks: number,
): (block: number) => number {
  const fading = (at: number, span: number): number =>
    conditions.temperature > 0 ? 1 : 1 - Math.cos((2 * Math.PI * at) / span)
  const period = drivePeriod(conditions, dt) / blockTime
  if (period === 0) return (block) => fading(block + 0.5, stretchBlocks)

  const span = period * Math.floor(stretchBlocks / period)
  return (block) => {
    const start = block % stretchBlocks
    const covered = Math.min(1, Math.max(0, span - start))
    return (stretchBlocks / span) * covered * fading(start + covered / 2, span)
  }
}
