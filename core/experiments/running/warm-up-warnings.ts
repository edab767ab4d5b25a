import { slowestTime } from '../../simulation/time-scales.ts'
import type { Point } from '../../study/point.ts'
import { USUAL_SLOWEST } from '../planning/problem-size.ts'
import type { Apparatus } from './apparatus.ts'
import { drivePeriod } from './averaging.ts'

/** What is too slow for a warm-up shows no drift afterwards, so it must be judged beforehand. */
export function shortWarmUpWarnings(
  { circuit }: Apparatus,
  { dynamics, conditions }: Point,
  warmup: number,
): string[] {
  const rounded = (time: number): number => +time.toPrecision(2)
  const slowest = slowestTime(circuit, dynamics, conditions)
  const period = drivePeriod(conditions)
  const warnings = []
  if (slowest > USUAL_SLOWEST && warmup < 5 * slowest) {
    warnings.push(
      `The slowest junction or loop of this network relaxes over a time of about ${rounded(slowest)}, ` +
        `which the warm-up does not cover. Raise sampling.warmup to ${rounded(15 * slowest)}, and ` +
        'sampling.time to ten times that.',
    )
  }
  if (warmup < period) {
    warnings.push(
      'The warm-up is shorter than one period of the AC drive. Raise sampling.warmup to ' +
        `${rounded(2 * period)}, or leave it out.`,
    )
  }
  return warnings
}
