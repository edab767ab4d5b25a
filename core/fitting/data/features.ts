/** What can be read off a measurement without a model. All of it is rough, and in SI. */
import { intervalOf, largestSize } from '../../analysis/fits/numbers.ts'
import { fitPeriod } from '../../analysis/fits/period.ts'
import { jitter, typicalSize } from '../../analysis/fits/scatter.ts'
import { groupBy, mean, median } from '../../analysis/statistics.ts'
import { InputError } from '../../errors.ts'
import type { DataCurve, Dataset } from './dataset.ts'

/** Of the whole device, from curves against the bias current. */
export interface Branches {
  resistance: number
  /** Undefined where no stretch is clearly less resistive than the ends. */
  criticalCurrent?: number
  /** The offsets that stand out from the steps of the current and from the noise. */
  currentOffset?: number
  voltageOffset?: number
  /** Where the sweeps up and down part: the voltage to which they switch. */
  gapVoltage?: number
  /** Whether the voltage stays far above that of the normal resistance on the way back. */
  subgap?: boolean
}

export function branchesOf({ y, curves }: Dataset): Branches {
  const inVolts = y.unit === 'V'
  const resistance = median(curves.map((curve) => normalResistance(curve, inVolts)))
  const plateaus = curves.flatMap((curve) => {
    const rows = plateauOf(curve, inVolts, resistance)
    return rows ? [{ curve, rows, low: curve.x[rows[0]], high: curve.x[rows[1]] }] : []
  })
  if (plateaus.length === 0) return { resistance }

  const [low, high] = intervalOf(plateaus.flatMap((plateau) => [plateau.low, plateau.high]))
  const [first, last] = intervalOf(curves.flatMap(({ x }) => [x[0], x.at(-1)!]))
  const twoSided = low > first && high < last
  const criticalCurrent = twoSided ? (high - low) / 2 : largestSize([low, high])
  const centre = twoSided ? (low + high) / 2 : 0
  const step = (last - first) / Math.max(...curves.map(({ x }) => x.length))
  const branches: Branches = { resistance, criticalCurrent }
  if (Math.abs(centre) > Math.max(2 * step, 0.03 * criticalCurrent)) branches.currentOffset = centre
  if (!inVolts) return branches

  const { curve, rows } = plateaus.reduce((a, b) => (b.high - b.low > a.high - a.low ? b : a))
  const inner = curve.y.filter(
    (_, i) =>
      i >= rows[0] &&
      i <= rows[1] &&
      Math.abs(curve.x[i] - centre) < Math.max(0.3 * criticalCurrent, 1.5 * step),
  )
  const level = median(inner)
  const noise = typicalSize(jitter(curve.x, curve.y)) / Math.sqrt(inner.length)
  const spread = intervalOf(inner).reduce((a, b) => b - a)
  if (Math.abs(level) > Math.max(4 * noise, spread / 2, 1e-3 * largestSize(curve.y)))
    branches.voltageOffset = level

  const opening = largestOpening(curves)
  if (opening < 0.3 * resistance * criticalCurrent) return branches
  const subgap = curves.some(({ x, y }) =>
    x.some(
      (current, i) =>
        Math.abs(current - centre) < (0.4 * opening) / resistance &&
        Math.abs(y[i] - level) > 0.75 * opening,
    ),
  )
  return { ...branches, gapVoltage: opening, subgap }
}

/** From the points at the largest currents. */
function normalResistance({ x, y }: DataCurve, inVolts: boolean): number {
  const outwards = [...x.keys()].sort((a, b) => Math.abs(x[b]) - Math.abs(x[a]))
  const outer = outwards.slice(0, Math.ceil(x.length / 10))
  if (!inVolts) return median(outer.map((i) => y[i]))
  // Between the two ends of a curve, both offsets drop out.
  const ends = Math.ceil(x.length / 30)
  const rise = (of: number[]): number => median(of.slice(-ends)) - median(of.slice(0, ends))
  return x.length > 1 ? rise(y) / rise(x) : y[0] / x[0]
}

/** The rows between which the voltage falls farthest behind that of half the normal resistance. */
function plateauOf(
  { x, y }: DataCurve,
  inVolts: boolean,
  resistance: number,
): [number, number] | undefined {
  let [lag, from] = [0, 0]
  let best: { lag: number; rows?: [number, number] } = { lag: 0 }
  for (let i = 1; i < x.length; i++) {
    const step = x[i] - x[i - 1]
    const rise = inVolts ? y[i] - y[i - 1] : (step * (y[i] + y[i - 1])) / 2
    lag += step / 2 - rise / resistance
    if (lag <= 0) [lag, from] = [0, i]
    else if (lag > best.lag) best = { lag, rows: [from, i] }
  }
  return best.rows && best.rows[1] - best.rows[0] >= 2 ? best.rows : undefined
}

/** The widest gap, over a few points in a row, between a sweep up and one down of the same family. */
function largestOpening(curves: DataCurve[]): number {
  const openings = groupBy(curves, ({ familyValue }) => familyValue).flatMap((family) => {
    const [ups, downs] = [true, false].map((way) => family.filter(({ rising }) => rising === way))
    return ups.flatMap((up) =>
      downs.flatMap(({ x, y }) => {
        const gaps = up.x.map((at, i) =>
          at < x[0] ? 0 : Math.abs(up.y[i] - y[x.findIndex((other) => other >= at)]) || 0,
        )
        return gaps.slice(2).map((gap, i) => Math.min(gap, gaps[i], gaps[i + 1]))
      }),
    )
  })
  return largestSize([0, ...openings])
}

/** A curve against field that is high where the device superconducts best. */
export interface Profile {
  x: number[]
  y: number[]
}

/** Of a map, each curve is one point of it. */
export function profileOf({ y, curves }: Dataset, along: 'x' | 'family'): Profile {
  const sign = y.unit === 'A' ? 1 : -1
  if (along === 'x') {
    const curve = curves.reduce((a, b) => (depthOf(b.y) > depthOf(a.y) ? b : a))
    const mirrored = y.unit === 'A' || y.unit === 'V' ? Math.sign(mean(curve.y)) || 1 : 1
    return { x: curve.x, y: curve.y.map((value) => sign * mirrored * value) }
  }
  const rows = curves.toSorted((a, b) => a.familyValue! - b.familyValue!)
  const resistance = median(curves.map((curve) => normalResistance(curve, y.unit === 'V')))
  const widthOf = (curve: DataCurve): number => {
    const [from, to] = plateauOf(curve, y.unit === 'V', resistance) ?? [0, 0]
    return curve.x[to] - curve.x[from]
  }
  const widths = y.unit === 'A' ? [] : rows.map(widthOf)
  // Where heat rounds the plateau away, the mean voltage still follows the field.
  const levels = rows.map((curve) => sign * mean(curve.y.map(Math.abs)))
  const usable = widths.filter((width) => width > 0).length > rows.length / 4
  return { x: rows.map(({ familyValue }) => familyValue!), y: usable ? widths : levels }
}

function depthOf(values: number[]): number {
  const [low, high] = intervalOf(values)
  return high - low
}

/** A periodogram is slow, and every model of one measurement asks for the same. */
let latestPeriod: { key: string; period: number | undefined } | undefined

/** Undefined where no oscillation stands out. */
export function periodOf(profile: Profile): number | undefined {
  const key = [profile.x, profile.y].join()
  if (latestPeriod?.key !== key) latestPeriod = { key, period: findPeriod(profile) }
  return latestPeriod.period
}

function findPeriod(profile: Profile): number | undefined {
  try {
    return fitPeriod(profile).values.period.value
  } catch (error) {
    if (error instanceof InputError) return undefined
    throw error
  }
}

/** The highest peak: its place, its full width at half height, and how high the rest comes. */
export function peakOf({ x, y: raw }: Profile): {
  centre: number
  width: number
  sideHeight: number
} {
  const y = raw.map((value, i) => median([raw[i - 1] ?? value, value, raw[i + 1] ?? value]))
  const [low, high] = intervalOf(y)
  const heights = y.map((value) => (value - low) / (high - low))
  const top = y.indexOf(high)
  let [left, right] = [top, top]
  while (heights[left - 1] > 0.5) left--
  while (heights[right + 1] > 0.5) right++
  const step = (x.at(-1)! - x[0]) / x.length
  // A sweep that starts at zero field shows half of the peak.
  const cut = left === 0 ? 0 : right === x.length - 1 ? right : undefined
  const width = (x[right] - x[left] + step) * (cut === undefined ? 1 : 2)
  const centre = cut === undefined ? (x[left] + x[right]) / 2 : x[cut]
  const beyond = heights.filter((_, i) => Math.abs(x[i] - centre) > 0.8 * width)
  return { centre, width, sideHeight: largestSize([0, ...beyond]) }
}
