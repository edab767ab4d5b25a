// Without noise, a network near its critical current can creep for any length of time before it
// either rests or slips. No default time is then long enough, so this looks at what happened.
import { sum, weightedMean } from '../../analysis/statistics.ts'
import { normalState } from '../../simulation/normal-state.ts'
import { READOUT } from '../../simulation/readouts.ts'
import { RESOLUTION } from '../../simulation/simulator.ts'
import { slowestTime } from '../../simulation/time-scales.ts'
import type { TalliedBatch } from '../estimating/harvest.ts'
import { fastestVoltage } from '../running/step.ts'
import type { Instrument, Recording } from './instrument.ts'
import { peakOf, voltageOf } from './voltage-course.ts'

/** A few units of the kernel's integer phase, in radians. Less per step moves nothing. */
const LEAST_STEP = 6e-9
/** The weights of a stretch remove the error of an unfinished period only from two periods on. */
const LEAST_SLIPS = 2
/** A voltage is precise enough at this relative error, or after this many turns in each stretch. */
const WANTED_ERROR = 0.01
const ENOUGH_TURNS = 8
/** A voltage that changes by less than this share is steady. */
const LEAST_DRIFT = 0.005
/** A voltage this near to that of the resistors alone, relatively, is theirs. */
const OHMIC = 1e-4

export const settling: Instrument = {
  wantsLonger: (recording) => isJudged(recording) && judge(recording) !== 'settled',

  conclude(recording) {
    const { point, tallies, time } = recording
    if (!isJudged(recording)) return
    const unsettled = judge(recording) === 'unsettled'
    const blur = point.conditions.acAmplitude === 0 ? blurNearCritical(recording) : 0
    for (const tally of tallies) tally.settling = Float64Array.of(unsettled ? time : 0, blur * time)
  },

  estimate(_, { batches }) {
    const warning =
      'The network neither came to rest nor reached a steady motion, as happens very near a critical ' +
      'current or behind a slow junction, so the voltage is only rough. Raise sampling.time.'
    return isUnsettled(batches) ? { warnings: [warning] } : {}
  },
}

/** A long extension outweighs a start that was too short. */
export function isUnsettled(batches: TalliedBatch[]): boolean {
  return meanOverTime(batches, 0) > 0.05
}

/** The error of a voltage that the rounding of the critical current causes. */
export function blurOf(batches: TalliedBatch[]): number {
  return meanOverTime(batches, 1)
}

function meanOverTime(batches: TalliedBatch[], index: number): number {
  const total = sum(batches.map(({ tally }) => tally.settling?.[index] ?? 0))
  return total / sum(batches.map((batch) => batch.time))
}

/**
 * Near Ic, V² is the product of the least and the largest speed of the phase. The least is I − Ic,
 * and the kernel's sine leaves Ic slightly uncertain.
 */
function blurNearCritical({ apparatus, point, memory }: Recording): number {
  const speed = Math.abs(voltageOf(memory).value)
  // A block is too long to show the peak of a fast junction.
  const slowest = slowestTime(apparatus.circuit, point.dynamics, { temperature: 0, current: 0 })
  const peak = peakOf(memory) / Math.min(1, slowest || 1)
  return speed - Math.sqrt(Math.max(0, speed ** 2 - 2 * RESOLUTION * peak ** 2))
}

function isJudged({ point }: Recording): boolean {
  return point.conditions.temperature === 0
}

/** Whether the voltage drifts one way throughout, or changes from one steady motion to another. */
function isTransient(voltages: number[], speed: number): boolean {
  const rangeOf = (part: number[]): number => Math.max(...part) - Math.min(...part)
  const range = rangeOf(voltages)
  if (voltages.length < 4 || range < LEAST_DRIFT * speed) return false
  const rises = voltages.slice(1).map((voltage, i) => voltage > voltages[i])
  const halves = [voltages.slice(0, voltages.length / 2), voltages.slice(voltages.length / 2)]
  return new Set(rises).size === 1 || halves.some((half) => rangeOf(half) < range / 30)
}

/** The error of a `rough` voltage is honest but large, and that of an `unsettled` one may be false. */
function judge({
  apparatus,
  point,
  tallies,
  time,
  memory,
}: Recording): 'settled' | 'rough' | 'unsettled' {
  const { circuit, setup } = apparatus
  const voltages = tallies.map(({ totals }) => totals[READOUT.voltage] / time)
  const { value, error } = weightedMean(
    voltages,
    voltages.map(() => 1),
  )
  const speed = Math.abs(value)

  const slips = (speed * time) / setup.slip
  const { resistance } = normalState(circuit)
  const inSeries = resistance / fastestVoltage(circuit) || 1

  // At the critical current itself, the error of the kernel's sine keeps each junction creeping.
  const slowest = slowestTime(circuit, point.dynamics, point.conditions) || 1
  const creep = (3 * RESOLUTION * inSeries) / slowest
  const rounding = LEAST_STEP / setup.dt + RESOLUTION * peakOf(memory)
  const stops = Math.abs(voltages.at(-1)!) <= rounding + creep
  const stayed = speed <= rounding + RESOLUTION || (speed <= 3 * error && slips < 0.05)
  if (stops && stayed) return 'settled'

  // Where the supercurrents play no part, there are no slips to wait for.
  if (Math.abs(value - resistance * point.conditions.current) < OHMIC * speed) return 'settled'

  // A period that happens to equal the stretch gives all stretches the same wrong mean.
  const agrees = Math.abs(voltageOf(memory).value - value) <= Math.max(0.03 * speed, 3 * error)
  if (slips < LEAST_SLIPS || !agrees || isTransient(voltages, speed)) return 'unsettled'
  const turns = (speed * time) / (2 * Math.PI * inSeries)
  return error <= WANTED_ERROR * speed || turns >= ENOUGH_TURNS ? 'settled' : 'rough'
}
