/** The part of reduced space that the data can reach while the parameters stay in a box. */
import type { Box } from '../../analysis/fits/least-squares.ts'
import {
  byCoordinate,
  COORDINATES,
  intervalOf,
  type Coordinate,
  type Interval,
  type Place,
} from '../model/coordinates.ts'
import type { Model } from '../model/model.ts'
import { sampleAt, type FreeParameter } from '../model/parameters.ts'
import { probesOf } from '../model/probes.ts'
import { fold, fundamentalBounds } from '../model/symmetry.ts'

export interface Need {
  interval: Interval
  /** Where no parameter moves the coordinate and it takes few values: just those. */
  exactly?: number[]
  /** Whether a curve runs along it, rather than only being shifted in it. */
  traversed: boolean
}

export type Needs = Record<Coordinate, Need>

const FEW = 12

export function needsOf(model: Model, free: FreeParameter[], box: Box): Needs {
  const corners = free.reduce<number[][]>(
    (found, { movesData }, k) =>
      movesData ? found.flatMap((at) => [at, at.with(k, box.high[k])]) : found,
    [box.low],
  )
  const seen = corners.map((corner) => {
    const values = byCoordinate(() => new Set<number>())
    for (const curve of model.curves) {
      const sample = sampleAt(model.sample, free, corner)
      for (const { terms } of probesOf(model, curve, sample, thinned(curve.data.x))) {
        for (const { place } of [terms[0], terms.at(-1)!]) {
          for (const key of COORDINATES) values[key].add(Number(place[key].toPrecision(10)))
        }
      }
    }
    return values
  })
  const all = byCoordinate((key) => new Set(seen.flatMap((values) => [...values[key]])))
  const inField = [...all.filling].some((filling) => filling !== 0)

  return byCoordinate((key) => {
    const steady = seen.every((values) => values[key].size === all[key].size)
    const sloped = key === 'current' && model.curves.some((c) => c.observable.reading === 'slope')
    const alongX = model.curves.some(({ swept }) => swept === key)
    const traversed = alongX || (steady && all[key].size > FEW) || seen[0][key].size > 2 * FEW
    const folded = (value: number): number => foldedValue(model, key, value, inField)
    if (steady && !sloped && !alongX && all[key].size <= FEW) {
      const exactly = [...new Set([...all[key]].map(folded))].sort((a, b) => a - b)
      return { interval: intervalOf(exactly), exactly, traversed: false }
    }
    let [low, high] = intervalOf(all[key])
    if (sloped && !alongX)
      [low, high] = [low - 0.1 * Math.abs(low) - 0.02, high + 0.1 * Math.abs(high) + 0.02]
    // Folding turns at 0 and at half a flux quantum, so the ends alone do not give the interval.
    const half = Math.ceil(2 * low) / 2
    const turns = key === 'filling' ? [half, half + 0.5].flatMap((f) => [f, f - 1e-9]) : []
    const inside = [low, high, 0, ...turns].filter((value) => value >= low && value <= high)
    const interval = intervalOf(inside.map(folded)).map((end) => Number(end.toPrecision(7)))
    return { interval: interval as Interval, traversed }
  })
}

function foldedValue(
  { symmetry }: Model,
  key: Coordinate,
  value: number,
  inField: boolean,
): number {
  const place = { ...byCoordinate(() => 0), filling: inField ? 0.25 : 0, [key]: value } as Place
  fold(place, '', symmetry, fundamentalBounds(symmetry), false)
  return Number(place[key].toPrecision(10))
}

/** At most `count` of the values, evenly spread, with both ends. */
export function thinned<T>(values: T[], count = 60): T[] {
  if (values.length <= count) return values
  return Array.from(
    { length: count },
    (_, i) => values[Math.round((i * (values.length - 1)) / (count - 1))],
  )
}
