// Cuts the rows of one measured column into curves: by the family's levels, and where x turns.
import { groupBy } from '../../analysis/statistics.ts'
import { InputError } from '../../errors.ts'
import type { ImportChoices } from '../choices.ts'
import type { Conditions, MeasuredColumn, MeasuredCurve, Notice } from '../measurement.ts'
import { conditionsAlong } from './conditions.ts'
import { findSweeps, intendedSweeps, withoutStrays } from './sweeps.ts'
import { foldAcrossFamily, foldAlongX } from './symmetry.ts'
import { groupByLevel, isSteady, isSwept, mean, rowsWithValues, valuesAt } from './trends.ts'

const MAX_CURVES = 5000

export interface Cutting extends Pick<ImportChoices, 'splitSweeps' | 'symmetry'> {
  columns: MeasuredColumn[]
  x: MeasuredColumn
  family?: MeasuredColumn
  errors?: MeasuredColumn
  /** All of them, if undefined. */
  rows?: number[]
  /** From the header. */
  stated: Conditions
  edition: number
}

/** The curves have no labels yet. Also says whether sweeps were split, which may be a guess. */
export function cutCurves(
  y: MeasuredColumn,
  cutting: Cutting,
  notices: Notice[],
): { curves: MeasuredCurve[]; splitSweeps: boolean } {
  const { x, family, errors, symmetry, edition } = cutting
  const needed = [x, y, family, errors].filter((column) => column !== undefined)
  const rows = completeRows(needed, cutting.rows, notices)
  const groups = family ? familyGroups(family, rows, edition) : [rows]
  const splitSweeps =
    cutting.splitSweeps ??
    groups.every((group) => isSwept(withoutStrays(valuesAt(x.values, group))))
  const sweepsOf = edition === 1 ? findSweeps : intendedSweeps
  const logged = cutting.columns.filter(
    ({ quantity, si }) => si && quantity !== x.quantity && quantity !== y.quantity,
  )
  const curves = groups.flatMap((group) => {
    const familyValue = family && mean(valuesAt(family.values, group))
    const sweeps = splitSweeps ? sweepsOf(valuesAt(x.values, group), x.quantity) : []
    if (sweeps.length * groups.length > MAX_CURVES * 4)
      throw new InputError(
        `"${x.name}" turns ${sweeps.length - 1} times, which is too often for sweeps.`,
        'splitSweeps',
      )
    const pieces =
      sweeps.length > 1 ? sweeps : [{ from: 0, to: group.length, direction: undefined }]
    return pieces.map(({ from, to, direction }): MeasuredCurve => {
      const rows = Uint32Array.from(group.slice(from, to))
      return {
        label: '',
        familyValue,
        direction,
        unordered: (x.declared === 'axis' && !direction) || undefined,
        x: valuesAt(x.values, rows),
        y: valuesAt(y.values, rows),
        error: errors && valuesAt(errors.values, rows),
        rows,
        conditions: { ...cutting.stated, ...conditionsAlong(logged, family, rows) },
      }
    })
  })
  return { curves: symmetry ? withSymmetry(curves, cutting, notices) : curves, splitSweeps }
}

function completeRows(
  needed: MeasuredColumn[],
  selected: number[] | undefined,
  notices: Notice[],
): number[] {
  const values = needed.map((column) =>
    selected ? valuesAt(column.values, selected) : column.values,
  )
  const complete = rowsWithValues(values)
  const rows = selected ? complete.map((i) => selected[i]) : complete
  const total = values[0].length
  if (rows.length === total) return rows
  const gappy = needed
    .filter((_, i) => !values[i].every(Number.isFinite))
    .map(({ name }) => `"${name}"`)
  if (rows.length === 0) throw new InputError(`No row has a value in each of ${gappy.join(', ')}.`)
  notices.push({
    text: `${total - rows.length} of ${total} rows have no value in ${gappy.join(' or ')}, and are in no curve.`,
  })
  return rows
}

function familyGroups(family: MeasuredColumn, rows: number[], edition: number): number[][] {
  const isSet = edition > 1 && !!family.declared && family.declared !== 'measured'
  const exact = isSet ? groupBy(rows, (row) => family.values[row]) : []
  const groups =
    isSet && exact.length <= rows.length / 2 ? exact : groupByLevel(family.values, rows)
  const continuous =
    groups.length === 1 ? !isSteady(valuesAt(family.values, rows)) : groups.length > rows.length / 2
  if (continuous || groups.length > MAX_CURVES)
    throw new InputError(
      `"${family.name}" does not step between up to ${MAX_CURVES} steady values.`,
      'family',
    )
  return groups
}

function withSymmetry(
  curves: MeasuredCurve[],
  { x, family, symmetry }: Cutting,
  notices: Notice[],
): MeasuredCurve[] {
  const parity = symmetry === 'symmetric' ? 1 : -1
  const across = family?.quantity === 'field' && x.quantity !== 'field'
  const name = across ? family.name : x.name
  const folded = (across ? foldAcrossFamily : foldAlongX)(curves, parity, name)
  if (folded.unmatched > 0)
    notices.push({
      text: `${folded.unmatched} points have no partner at the opposite "${name}", and are in no curve.`,
    })
  return folded.curves
}
