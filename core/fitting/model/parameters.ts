/** The free values of a fit, on scales where a change of 1 is large. */
import type { Box } from '../../analysis/fits/least-squares.ts'
import type { Interval } from '../../analysis/fits/numbers.ts'
import type { Model } from './model.ts'
import { withValues } from './values.ts'

export interface FreeParameter {
  /** As the user gave it. */
  name: string
  path: string
  unit: string
  start: number
  /** The value is start × exp(p) without a step, and start + p × step with one. */
  step?: number
  /** In p: what the study's schema and the user's bounds allow. */
  limits: Interval
  /** How far in p the first search looks on either side. */
  reach: number
  /** It moves the data along a grid's axes, so that the grid must allow for it. */
  movesData: boolean
  /** It changes the reduced physics, so that no rescaling can stand in for a simulation. */
  reshapes: boolean
  /** It sets how many flux quanta the data span. */
  setsPeriod?: boolean
  /** It only turns the phase of data that span a period, so one grid serves all its values. */
  wraps?: boolean
}

export function valueAt({ start, step }: Pick<FreeParameter, 'start' | 'step'>, p: number): number {
  return step ? start + p * step : start * Math.exp(p)
}

/** The way back. A value of the wrong sign lies infinitely far below a factor's start. */
export function positionOf(
  { start, step }: Pick<FreeParameter, 'start' | 'step'>,
  value: number,
): number {
  return step ? (value - start) / step : Math.log(Math.max(value / start, 0))
}

export function modelAt(model: Model, free: FreeParameter[], at: number[]): Model {
  return withValues(
    model,
    free.map((parameter, k) => ({
      path: parameter.path,
      unit: parameter.unit,
      value: valueAt(parameter, at[k]),
    })),
  )
}

/** As far as the limits allow. */
export function boxAround(free: FreeParameter[], centre: number[], reaches: number[]): Box {
  return {
    low: centre.map((p, k) => Math.max(p - reaches[k], free[k].limits[0])),
    high: centre.map((p, k) => Math.min(p + reaches[k], free[k].limits[1])),
  }
}

/** The model at each corner of a box, in the parameters that move the data. */
export function extremesOf(
  model: Model,
  free: FreeParameter[],
  centre: number[],
  box: Box,
): Model[] {
  const corners = free.reduce<number[][]>(
    (found, { movesData }, k) =>
      movesData ? found.flatMap((at) => [at.with(k, box.low[k]), at.with(k, box.high[k])]) : found,
    [centre],
  )
  return corners.map((at) => modelAt(model, free, at))
}
