import type { Bin, Estimate, Histograms, Results } from '../study/result.ts'
import type { Curve, CurvePoint } from './curve.ts'
import { isResolved, sum } from './statistics.ts'

/** The two things that happen on a ramp, and the results that tell of each. */
const EVENTS = [
  { share: 'switchingShare', mean: 'switchingCurrent', spread: 'switchingSpread', verb: 'switch' },
  {
    share: 'retrappingShare',
    mean: 'retrappingCurrent',
    spread: 'retrappingSpread',
    verb: 'retrap',
  },
] as const

type RampEvent = (typeof EVENTS)[number]

export interface Switches {
  results: Results
  warnings: string[]
  histograms?: Histograms
  /** Whether there is no voltage at all on the quiet side of a switch or a retrapping. */
  isSharp?: boolean
}

export const currentOf = (point: CurvePoint): number => Number(point.parameters.current)
export const voltageOf = ({ results }: CurvePoint): Estimate =>
  (results.voltage ?? results.electricField)!

/** Where the replicas on one direction of a ramp first leave, and first return to, zero voltage. */
export function findSwitches({ points, parameters }: Curve): Switches {
  const found: Switches = { results: {}, warnings: [] }
  if (parameters.direction === undefined) return found
  for (const event of EVENTS) {
    const byReplica = points.every(({ results }) => results[event.share])
    const shares = byReplica
      ? points.map(({ results }) => results[event.share]!)
      : sharesFromMeanVoltage(points, event)
    const bins = points.slice(1).map((point, i) => binOf(points[i], point, shares[i + 1].value))
    const [first, last] = [bins.findIndex(isFilled), bins.findLastIndex(isFilled)]
    if (first < 0) continue

    const quiet = event.verb === 'switch' ? points[first] : points[last + 1]
    if (!isResolved(voltageOf(quiet))) found.isSharp = true
    const histogram = bins.slice(first, last + 1)
    const { mean, spread } = describe(histogram, countReplicas(shares))
    const noisy = points[0].parameters.temperature !== 0
    found.results[event.mean] = mean
    if (!noisy || (byReplica && points[0].sampling.replicas > 1))
      found.results[event.spread] = spread
    if (byReplica && (noisy || histogram.length > 1))
      found.histograms = { ...found.histograms, [event.mean]: histogram }

    const missed = 1 - sum(histogram.map((bin) => bin.share))
    if (missed > 1e-6) {
      found.warnings.push(
        `${+(100 * missed).toPrecision(2)}% of the replicas did not ${event.verb} within this ramp, so ` +
          `${event.mean} is that of the others alone. Ramp over a wider range of currents.`,
      )
    }
    if (noisy && !byReplica) {
      found.warnings.push(
        `${event.mean} is read from the mean voltage here, which a single replica can decide. ` +
          "Run a ramp over the current for each replica's own.",
      )
    }
    if (noisy && byReplica && event.verb === 'switch' && isResolved(voltageOf(points[first]))) {
      found.warnings.push(
        'The replicas together already show a voltage before the first of them switches. There is ' +
          'no sharp switch then, and a longer sampling.time gives a lower switchingCurrent.',
      )
    }
  }
  return found
}

const isFilled = (bin: Bin): boolean => bin.share > 0

function binOf(before: CurvePoint, after: CurvePoint, share: number): Bin {
  const [from, to] = [before, after].map((point) => point.siParameters?.current)
  const si = from && to && { from: from.value, to: to.value, unit: to.unit }
  return { from: currentOf(before), to: currentOf(after), share, ...(si && { si }) }
}

/** Points of version 0.1, and of ramps over another condition, know only their mean voltage. */
function sharesFromMeanVoltage(points: CurvePoint[], { verb }: RampEvent): Estimate[] {
  const resistive = points.map((point) => isResolved(voltageOf(point)))
  const switches = verb === 'switch'
  const at = points.findIndex((point, i) => {
    if (i === 0 || resistive[i] === resistive[i - 1]) return false
    const outward = Math.abs(currentOf(point)) > Math.abs(currentOf(points[i - 1]))
    return resistive[i] === switches && outward === switches
  })
  return points.map((_, i) => ({ value: Number(i === at), error: 0 }))
}

/** The number of independent trajectories, from the error √(p (1 − p) / (n − 1)) of a share p. */
function countReplicas(shares: Estimate[]): number {
  const variance = sum(shares.map(({ error }) => error ** 2))
  return variance > 0
    ? 1 + sum(shares.map(({ value }) => value * (1 - value))) / variance
    : Infinity
}

/** Each event counts at the middle of its bin, so the errors include the width of the bins. */
function describe(bins: Bin[], replicas: number): { mean: Estimate; spread: Estimate } {
  const total = sum(bins.map((bin) => bin.share))
  const meanOf = (valueOf: (bin: Bin) => number): number =>
    sum(bins.map((bin) => (bin.share / total) * valueOf(bin)))
  const middle = ({ from, to }: Bin): number => (from + to) / 2
  const value = meanOf(middle)
  const step = meanOf(({ from, to }) => Math.abs(to - from))
  const events = Math.max(2, total * replicas)
  const spread = Math.sqrt(meanOf((bin) => (middle(bin) - value) ** 2) / (1 - 1 / events))
  const blur = Math.hypot(spread, step / Math.sqrt(12)) - spread
  return {
    mean: { value, error: Math.hypot(spread / Math.sqrt(events), step / 2) },
    spread: { value: spread, error: Math.hypot(spread / Math.sqrt(2 * (events - 1)), blur) },
  }
}
