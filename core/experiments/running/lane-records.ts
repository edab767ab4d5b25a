// What each lane of a steady state has recorded in one leg, and what becomes of it after a round.
import { groupBy } from '../../analysis/statistics.ts'
import type { PointData } from '../estimating/harvest.ts'
import { shortfall } from '../estimating/precision.ts'
import type { Estimator } from '../estimating/replicas.ts'
import { addTallies, type Tally } from '../estimating/tally.ts'
import type { Instrument, Recording } from '../instruments/instrument.ts'
import { longestDefaultTime } from '../planning/problem-size.ts'
import type { Task } from '../planning/task.ts'
import type { Apparatus, LaneOutcome } from './apparatus.ts'
import { onceMore, towardsPrecision, type NextRound } from './rounds.ts'
import { shortWarmUpWarnings } from './warm-up-warnings.ts'

export interface LaneRecord {
  /** Of the present round, one for each stretch. */
  tallies: Tally[]
  memory: Tally
  details: Tally
  isPilot?: boolean
  /** Earlier rounds: those that count, and the time of those that turned into warm-up. */
  kept?: Sums
  dropped?: number
  /** Set once the lane has sampled this leg for long enough. */
  outcome?: LaneOutcome
}

/** One tally for each stretch, which lasted `time`. */
interface Sums extends Pick<Recording, 'tallies' | 'time'> {
  details: Tally
}

export interface Round {
  apparatus: Apparatus
  leg: number
  /** Of one stretch. */
  time: number
  instruments: Instrument[]
  estimate: Estimator
}

export function blankRecord({ stretches }: Task, memory: Tally): LaneRecord {
  return { tallies: Array.from({ length: stretches }, () => ({})), memory, details: {} }
}

/** The records to go on with, and the time of the next round if any lane still lacks an outcome. */
export function endRound(
  round: Round,
  records: LaneRecord[],
): { lanes: LaneRecord[]; nextTime?: number } {
  const { apparatus, leg } = round
  const { task } = apparatus
  const points = apparatus.pointsAt(leg)
  const recordings = records.map((record, lane) => ({
    apparatus,
    point: points[lane],
    before: leg > 0 ? apparatus.pointsAt(leg - 1)[lane] : undefined,
    memory: record.memory,
    ...sumsOf(record, round.time),
  }))
  const lanes = records.map((record) => ({ ...record, ...blankRecord(task, record.memory) }))
  let [nextTime, room] = [0, Infinity]

  // The replicas of a point stop together.
  const open = [...records.keys()].filter((lane) => !records[lane].outcome)
  for (const replicas of groupBy(open, (lane) => points[lane].index)) {
    const next = nextRound(round, replicas, recordings, records[replicas[0]].isPilot ?? false)
    for (const lane of replicas) {
      const { tallies, time, details } = recordings[lane]
      const { dropped = 0 } = records[lane]
      const sampled = time * task.stretches
      lanes[lane].isPilot = next?.isPilot
      lanes[lane].kept = next && !next.dropsEarlier ? { tallies, time, details } : undefined
      if (!next) lanes[lane].outcome = conclude(round, recordings[lane], dropped)
      else if (next.dropsEarlier) lanes[lane].dropped = dropped + sampled
      else room = Math.min(room, task.precision!.limit - sampled)
    }
    nextTime = Math.max(nextTime, next?.time ?? 0)
  }
  return { lanes, nextTime: nextTime > 0 ? Math.min(nextTime, room) : undefined }
}

/** Rounds add up stretch by stretch, as an extension does. Pictures come from the longest. */
function sumsOf({ tallies, details, kept }: LaneRecord, time: number): Sums {
  if (!kept) return { tallies, details, time }
  return {
    tallies: tallies.map((tally, stretch) => addTallies([kept.tallies[stretch], tally])),
    details: time > kept.time ? details : kept.details,
    time: time + kept.time,
  }
}

function nextRound(
  { apparatus: { task, setup }, instruments, estimate }: Round,
  replicas: number[],
  recordings: Recording[],
  isPilot: boolean,
): NextRound | undefined {
  const recording = recordings[replicas[0]]
  const { point } = recording
  const isFixed = point.sampling.time !== undefined || task.continues !== undefined
  const limit = task.precision?.limit ?? (isFixed ? 0 : longestDefaultTime(point.lattice))
  const soFar = { time: recording.time * task.stretches, isPilot, least: task.time, limit }
  const unsettled = replicas.some((replica) =>
    instruments.some((instrument) => instrument.wantsLonger?.(recordings[replica])),
  )
  const again = unsettled ? onceMore(soFar) : undefined
  if (again || !task.precision) return again

  const { realization } = task
  // Without noise, more time does not bring replicas together that are in different states.
  const judged = point.conditions.temperature === 0 ? replicas.slice(0, 1) : replicas
  const batches = judged.flatMap((replica) => {
    const { tallies, time } = recordings[replica]
    return tallies.map((tally, stretch) => ({ realization, replica, stretch, time, tally }))
  })
  const data: PointData = { setup, setups: new Map([[realization, setup]]), batches, details: [] }
  const shares = task.precision.trajectories / judged.length
  return towardsPrecision(soFar, shortfall(estimate, point, data, shares))
}

function conclude(round: Round, recording: Recording & Sums, dropped: number): LaneOutcome {
  const { apparatus, point, tallies, time, details } = recording
  const { task } = apparatus
  for (const instrument of round.instruments) instrument.conclude?.(recording)
  const warmup = task.warmup + Math.round(dropped)
  return {
    stretches: tallies.map((tally) => ({ time, tally })),
    details: Object.keys(details).length > 0 ? details : undefined,
    warmup,
    warnings: task.continues === undefined ? shortWarmUpWarnings(apparatus, point, warmup) : [],
  }
}
