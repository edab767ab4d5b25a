/** A study's `sampling.precision` at one point, in reduced units. */
import { InputError } from '../../errors.ts'
import { suggestion } from '../document/problems.ts'
import { PERCENT, SHARE_OF_RANGE, type Study } from '../document/schema.ts'
import type { Point, Tolerance } from '../point.ts'
import { quantity } from '../quantities.ts'
import type { Results } from '../result.ts'
import { conversionOf } from '../sample/instruments.ts'
import { scalesOf } from '../sample/laboratory.ts'
import type { Given, Reducer } from '../sample/reduce.ts'
import { EXPERIMENTS, experimentsThat, takesCurrent } from '../tables/experiments.ts'
import { readAmount } from '../units.ts'
import type { Setting } from './axes.ts'
import { hasTerminals } from './geometry.ts'

const FIELD = 'sampling.precision'

/** The least and the greatest value of the current, and of the AC amplitude. */
export function endsOfDrives(settings: Setting[]): Given[][] {
  return settings
    .filter(({ key }) => key === 'current' || key === 'acAmplitude')
    .map(({ field, unit, values }) => {
      const sorted = Float64Array.from(values as number[]).sort()
      return [sorted[0], sorted.at(-1)!].map((value) => ({ field, unit, value }))
    })
}

/** The largest current of the sweep, AC included, in one point's reduced units. */
export function largestDrive(drives: Given[][], { reduce }: Reducer): number {
  return drives.reduce((sum, ends) => sum + Math.max(...ends.map(reduce).map(Math.abs)), 0)
}

export function precisionAt(
  written: NonNullable<Study['sampling']['precision']>,
  point: Point,
  drive: () => number,
): Results<Tolerance> {
  const { kind } = point.experiment
  const terminals = hasTerminals(point.lattice)
  const { precision } = EXPERIMENTS[kind]
  if (!precision) {
    const suited = experimentsThat((other) => other.precision).map((other) => `"${other}"`)
    throw new InputError(
      `does not suit the experiment "${kind}", whose error does not shrink with time; it ` +
        `belongs to ${suited.join(', ')}`,
      FIELD,
    )
  }
  if (typeof written === 'string') {
    const share = percentIn(written, SHARE_OF_RANGE)
    if (takesCurrent(kind) && drive() === 0) return {}
    const tolerance = takesCurrent(kind) ? { ofNormal: share * drive() } : { ofRange: share }
    return Object.fromEntries(precision.curves(terminals).map((key) => [key, tolerance]))
  }
  const sampled: string[] = precision.of(terminals)
  const tolerances = Object.entries(written).map(([key, error]) => {
    if (sampled.includes(key)) return [key, toleranceOf(key, error, point)]
    const hint = suggestion(key, sampled)
    throw new InputError(
      `is no result that this study samples; give one of ${sampled.join(', ')}` +
        (hint ? ` (${hint})` : ''),
      `${FIELD}.${key}`,
    )
  })
  return Object.fromEntries(tolerances)
}

function percentIn(text: string, pattern: RegExp): number {
  return Number(pattern.exec(text)![1].replace(',', '.')) / 100
}

function toleranceOf(key: string, error: number | string, point: Point): Tolerance {
  if (typeof error === 'number') return { absolute: error }
  const refuse = (reason: string): never => {
    throw new InputError(`${JSON.stringify(error)} ${reason}`, `${FIELD}.${key}`)
  }
  const otherwise = 'give a number above 0 in reduced units, or a share such as "2%"'
  if (PERCENT.test(error)) {
    return { relative: percentIn(error, PERCENT) || refuse(`cannot be reached; ${otherwise}`) }
  }
  // An error is a difference of readings, so offsets drop out, and with them the current.
  const to = point.sample && conversionOf(key, point.sample, scalesOf(point), 0)
  if (!to) {
    const lack = quantity(key).siUnit ? 'needs a "sample" that sets its scale' : 'is no pure number'
    return refuse(`${lack}; ${otherwise}`)
  }
  const amount = readAmount(error, [to.unit])
  if ('problem' in amount) return refuse(amount.problem)
  if (amount.value <= 0) refuse('cannot be reached; it must be above 0')
  return { absolute: amount.value / Math.abs(to.factor) }
}
