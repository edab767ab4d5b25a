/**
 * Far from zero field, the slightest change of the period turns the phase of the data. A fit then
 * counts the flux from a period in the middle of the data, and moves its offset back at the end.
 */
import { mean } from '../../analysis/statistics.ts'
import { scalesAt } from '../../study/sample/scales.ts'
import type { Model } from '../model/model.ts'
import { modelAt, valueAt, type FreeParameter } from '../model/parameters.ts'
import { fluxScaleOf } from '../model/probes.ts'
import { curveInField, profileIn } from '../model/starts.ts'
import type { Prepared } from './prepare.ts'

/** The index of the field offset, if whole periods may be added to it. */
export function wrappingOffset({ model, free }: Prepared): number | undefined {
  const k = free.findIndex(
    ({ path, limits }) => path === 'sample.fieldOffset' && !limits.some(Number.isFinite),
  )
  return k >= 0 && model.symmetry.periodic ? k : undefined
}

export function periodOfModel({ sample, geometry }: Model): number {
  return scalesAt(sample, geometry, 0).field
}

export function withOffsetInData(prepared: Prepared): FreeParameter[] {
  const { model, free } = prepared
  const [k, curve] = [wrappingOffset(prepared), curveInField(model)]
  if (k === undefined || !curve) return free
  const { zero, unit } = fluxScaleOf(model, curve)
  const { x } = profileIn(model)!
  const turns = Math.round((mean(x) - zero) / unit)
  const start = free[k].start + turns * periodOfModel(model)
  return free.with(k, { ...free[k], start, wraps: x.at(-1)! - x[0] > Math.abs(unit) })
}

/**
 * The values to report as a function of the parameters near `best`, with the offset that lies
 * nearest `wanted`. It keeps its number of turns, so that it can carry errors.
 */
export function reportedValues(
  prepared: Prepared,
  best: number[],
  wanted: number,
): (at: number[]) => number[] {
  const { model, free } = prepared
  const plain = (at: number[]): number[] => free.map((parameter, k) => valueAt(parameter, at[k]))
  const k = wrappingOffset(prepared)
  if (k === undefined) return plain
  const periodAt = (at: number[]): number => periodOfModel(modelAt(model, free, at))
  const turns = Math.round((plain(best)[k] - wanted) / periodAt(best))
  return (at) => plain(at).with(k, plain(at)[k] - turns * periodAt(at))
}
