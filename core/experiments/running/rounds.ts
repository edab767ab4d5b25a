// How long a leg is sampled, where the plan cannot know. Sampling goes in rounds, and after each
// one this decides on the next. The decision depends on the tallies alone, never on the clock.

/** What a lane does after a round. Times are those of one lane. */
export interface NextRound {
  time: number
  /** Whether what was sampled so far counts as warm-up. */
  dropsEarlier: boolean
  /** A pilot only measures the noise, and is dropped in its turn. */
  isPilot?: boolean
}

export interface RoundSoFar {
  /** Sampled, and not dropped. */
  time: number
  isPilot: boolean
  /** The least time that is reported, and the most. */
  least: number
  limit: number
}

/** Sampling that has not settled is done again, this many times as long. */
const GROWTH = 4
/** The variance from 16 batches is uncertain by a third, so a round aims this much further. */
const MARGIN = 1.4
/** A round is trusted to predict no more than this many times its own length. */
const REACH = 16
/** A pilot of this share of the time is also a warm-up that suits it. */
const PILOT_SHARE = 0.1

export function onceMore({ time, limit }: RoundSoFar): NextRound | undefined {
  return GROWTH * time <= limit ? { time: GROWTH * time, dropsEarlier: true } : undefined
}

/**
 * Stein's two stages: a pilot sets the time, and is not part of the result. Data that chose their
 * own length would be biased, since a run with few slips has both a low mean and a small error.
 * What follows the pilot is never dropped, and is topped up if it still falls short.
 */
export function towardsPrecision(round: RoundSoFar, shortfall: number): NextRound | undefined {
  const { time, isPilot, least, limit } = round
  const aim = Math.min(limit, MARGIN * shortfall * time)
  if (isPilot) {
    if (aim <= REACH * time) return { time: Math.max(least, aim), dropsEarlier: true }
    return { time: Math.min(PILOT_SHARE * aim, REACH * time), dropsEarlier: true, isPilot }
  }
  // Whole blocks seldom fill the limit exactly.
  if (shortfall <= 1 || limit - time < 0.05 * time) return undefined
  return { time: Math.min(aim, REACH * time) - time, dropsEarlier: false }
}
