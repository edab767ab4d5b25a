// How often a steady state's energy is measured.
import type { Point } from '../../study/point.ts'
import type { Apparatus } from './apparatus.ts'
import { LEAST_BLOCKS, SNAPSHOT_TIME } from './blocks.ts'
import { fastestVoltage, longestStepAt } from './step.ts'

export interface Snapshots {
  /** In blocks, counted from the start of each stretch. */
  every: number
  /** Where one block holds several measurements, their number. */
  energies?: number
}

/** Below this temperature, a running junction keeps its rhythm for a whole run. */
const COHERENT = 1e-3
/** A periodic motion is measured this often, in accurate steps, so that no harmonic is aliased. */
const FINE_STEPS = 3

export function snapshotsFor(
  apparatus: Apparatus,
  points: Point[],
  stretchBlocks: number,
): Snapshots {
  const { circuit, setup, blockSteps } = apparatus
  const periodic = points.filter(isPeriodic)
  const steps = periodic.map((point) =>
    longestStepAt(circuit, point, 'accurate', () => fastestVoltage(circuit)),
  )
  const interval = Math.min(
    periodic.length > 0 ? FINE_STEPS * Math.max(setup.dt, Math.min(...steps)) : SNAPSHOT_TIME,
    (stretchBlocks * setup.blockTime) / LEAST_BLOCKS,
  )
  const every = Math.floor(interval / setup.blockTime + 1e-9)
  // The log of a spectrum holds one call of the kernel, so its blocks are short and stay whole.
  if (every > 0 || periodic.length === 0 || points[0].experiment.spectrum)
    return { every: Math.max(1, every) }
  let energies = Math.ceil(setup.blockTime / interval - 1e-9)
  while (blockSteps % energies !== 0 && energies < blockSteps) energies++
  return { every: 1, energies: Math.min(energies, blockSteps) }
}

/** Snapshots at a steady pace could then meet the same phases of the motion again and again. */
export function isPeriodic({ conditions: { temperature, current, acAmplitude } }: Point): boolean {
  return acAmplitude !== 0 || (current !== 0 && temperature < COHERENT)
}
