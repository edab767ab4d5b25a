// An underdamped network that escapes from rest runs on, so one escape is a burst of many slips. A run
// that sees few bursts or none cannot tell its own error. So a trial at twice the temperature, where
// escapes are common, finds how large a burst is and how rare.
import { sum } from '../../analysis/statistics.ts'
import { READOUT } from '../../simulation/readouts.ts'
import { LANES } from '../../simulation/simulator.ts'
import { ringingTime, slowestTime } from '../../simulation/time-scales.ts'
import type { Point } from '../../study/point.ts'
import type { TalliedBatch } from '../estimating/harvest.ts'
import { addTallies, type Tally } from '../estimating/tally.ts'
import type { Apparatus } from '../running/apparatus.ts'
import type { Block } from '../running/blocks.ts'
import type { Instrument } from './instrument.ts'

/** What the tally holds: the escapes in the trial, the time until them, and their bursts squared. */
const [ESCAPES, HOT_TIME, SQUARES] = [0, 1, 2]
/** The trial takes this share of the sampling time, and begins with this share at T itself. */
const TRIAL_SHARE = 0.3
const CALM_SHARE = 0.15
/** A run that expects more bursts than this finds its error from their scatter. */
const FEW_BURSTS = 4

interface Trial {
  /** The simulator's state, to which it returns. */
  saved: Int32Array
  block: number
  lanes: LaneTrial[]
}

interface LaneTrial {
  /** The voltage's integral: in all, and up to the last quarter of the trial. */
  phase: number
  phaseBeforeEnd: number
  /** The block in which it had slipped. One that slips while still calm is not at rest. */
  escapedAt?: number
}

export const bursts: Instrument<Trial> = {
  wanted: mayBurst,

  *trial(apparatus, memories, before): Generator<Block, Trial | undefined, void> {
    const { simulator, task, setup } = apparatus
    const blocks = Math.ceil((TRIAL_SHARE * task.time) / setup.blockTime)
    const calm = Math.ceil(CALM_SHARE * blocks)
    const trial: Trial = before ?? {
      saved: simulator.saveState(),
      block: 0,
      lanes: memories.map(() => ({ phase: 0, phaseBeforeEnd: 0 })),
    }
    const { block, lanes } = trial
    simulator.setConditions(
      apparatus.pointsAt(0).map(({ conditions }, lane) => {
        const isHot = block >= calm && lanes[lane]?.escapedAt === undefined
        return isHot ? { ...conditions, temperature: 2 * conditions.temperature } : conditions
      }),
    )
    yield { steps: apparatus.blockSteps }
    lanes.forEach((lane, k) => {
      lane.phase += simulator.integrals[k][READOUT.voltage]
      if (block < 0.75 * blocks) lane.phaseBeforeEnd = lane.phase
      if (Math.abs(lane.phase) > setup.slip) lane.escapedAt ??= block
    })
    const isAtRest = lanes.some(({ escapedAt = calm }) => escapedAt >= calm)
    if (++trial.block < blocks && isAtRest) return trial

    lanes.forEach((lane, k) => note(memories[k], lane, apparatus, calm, blocks))
    simulator.loadLanes(trial.saved, [...Array(LANES).keys()])
    return undefined
  },

  afterBlock({ block, lanes }) {
    if (block > 0) return
    for (const { tally, memory } of lanes) if (memory.bursts) tally.bursts = memory.bursts.slice()
  },
}

/** On a ramp the escapes are what is measured, and every replica has its own. */
function mayBurst({ dynamics, conditions, ramp }: Point, { circuit }: Apparatus): boolean {
  if (ramp || conditions.temperature === 0 || conditions.current === 0) return false
  const relaxation = slowestTime(circuit, { ...dynamics, L: 0, screening: 0 }, AT_REST)
  return (
    conditions.acAmplitude === 0 && relaxation > 0 && ringingTime(circuit, dynamics) > relaxation
  )
}

const AT_REST = { temperature: 0, current: 0 }

function note(
  memory: Tally,
  { phase, phaseBeforeEnd, escapedAt }: LaneTrial,
  { task, setup }: Apparatus,
  calm: number,
  blocks: number,
): void {
  if (escapedAt !== undefined && escapedAt < calm) return
  const hotTime = ((escapedAt ?? blocks) + 1 - calm) * setup.blockTime
  // A lane that still runs would do so for half of a replica's time, on average.
  const lateVoltage = (phase - phaseBeforeEnd) / (0.25 * blocks * setup.blockTime)
  const burst = Math.max(Math.abs(phase), (Math.abs(lateVoltage) * task.time) / 2)
  const escaped = Number(escapedAt !== undefined)
  memory.bursts = Float64Array.of(escaped, hotTime, escaped * burst ** 2)
}

/** The error of a mean voltage from the chance of a burst more or less. */
export function burstError({ dynamics }: Point, batches: TalliedBatch[]): number {
  const { bursts } = addTallies(
    batches.map(({ tally: { bursts } }): Tally => (bursts ? { bursts } : {})),
  )
  if (!bursts?.[ESCAPES] || dynamics.model !== 'rcsj') return 0
  // By Kramers's law, halving the temperature squares the chance of an escape in one plasma period.
  const period = 2 * Math.PI * dynamics.Q
  const rate = (bursts[ESCAPES] / bursts[HOT_TIME]) ** 2 * period
  const time = sum(batches.map((batch) => batch.time))
  return Math.sqrt((Math.min(FEW_BURSTS, rate * time) * bursts[SQUARES]) / bursts[ESCAPES]) / time
}
