// The voltage of one trajectory in slices of time, which show whether it runs, creeps or rests.
import { mean, sum } from '../../analysis/statistics.ts'
import { READOUT } from '../../simulation/readouts.ts'
import type { Estimate } from '../../study/result.ts'
import { meanValue, type Tally } from '../estimating/tally.ts'
import { drivePeriod } from '../running/averaging.ts'
import type { Instrument } from './instrument.ts'

/** Under an AC drive each slice is whole periods, so there may be fewer, or almost twice as many. */
const SLICES = 16

export const voltageCourse: Instrument = {
  wanted: ({ conditions, experiment }) =>
    conditions.temperature === 0 || experiment.ramp?.over === 'current',

  afterBlock({ apparatus: { simulator, setup }, block, blocks, lanes }) {
    lanes.forEach(({ point, memory }, lane) => {
      if (block === 0) {
        memory.course = new Float64Array(4 * SLICES)
        memory.peak = new Float64Array(1)
      }
      const period = drivePeriod(point.conditions, setup.dt) / setup.blockTime
      const length = period
        ? period * Math.max(1, Math.floor(blocks / SLICES / period))
        : blocks / SLICES
      const slice = Math.floor((block + 0.5) / length)
      if ((slice + 1) * length > blocks) return
      const integral = simulator.integrals[lane][READOUT.voltage]
      memory.course[2 * slice] += integral
      memory.course[2 * slice + 1] += setup.blockTime
      memory.peak[0] = Math.max(memory.peak[0], Math.abs(integral) / setup.blockTime)
    })
  },
}

/**
 * The plain mean of the voltage. Its error comes from the steps between neighbouring slices, which
 * one jump of the voltage hardly enlarges.
 */
export function voltageOf({ course }: Tally): Estimate {
  const slices = Array.from({ length: 2 * SLICES }, (_, i) => meanValue(course, i)).filter(
    Number.isFinite,
  )
  const steps = slices.slice(1).map((value, i) => (value - slices[i]) ** 2)
  const variance = sum(steps) / (2 * Math.max(1, steps.length))
  return { value: mean(slices), error: Math.sqrt(variance / slices.length) }
}

/** The largest magnitude that the voltage had in any block. */
export function peakOf({ peak }: Tally): number {
  return peak[0]
}
