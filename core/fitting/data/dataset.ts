/** Prepares a measurement for a comparison: the chosen curves and range, as plain JSON in SI. */
import { intervalOf } from '../../analysis/fits/numbers.ts'
import { mean } from '../../analysis/statistics.ts'
import { InputError } from '../../errors.ts'
import type { MeasuredAxis, MeasuredCurve, Measurement } from '../../measurements/measurement.ts'
import { formatAmount, readAmount } from '../../study/units.ts'
import { inRange, type Selection } from './selection.ts'

export type DataAxis = Pick<MeasuredAxis, 'name' | 'quantity' | 'unit'>

export interface DataCurve {
  label: string
  /** Sorted to rise, whichever way the curve was taken. */
  x: number[]
  y: number[]
  error?: number[]
  /** Whether x rose while the curve was taken. */
  rising: boolean
  familyValue?: number
  /** What the file or the user says of the other conditions, and of a lock-in's `excitation`. */
  conditions: Record<string, number>
}

export interface Dataset {
  name: string
  x: DataAxis
  y: DataAxis
  family?: DataAxis
  curves: DataCurve[]
  /** The conditions that the user has stated, rather than the file. */
  stated: string[]
  differential?: boolean
  /** Whether the fit chose `differential`. */
  guessed?: boolean
  notes: string[]
}

const MOST_POINTS = 6000
const MOST_PER_CURVE = 1500
const FEWEST_PER_CURVE = 80
const STEADY = 0.01
const UNITS = { temperature: 'K', field: 'T', current: 'A' } as const

export function toDataset(
  measurement: Measurement & { name: string },
  selection: Omit<Selection, 'measurement'> = {},
): Dataset {
  const { name, family } = measurement
  const notes: string[] = []
  // The junctions are driven by a current, whichever way round the user plots it.
  const swap = measurement.x.quantity === 'voltage' && measurement.y.quantity === 'current'
  const [x, y] = swap ? [measurement.y, measurement.x] : [measurement.x, measurement.y]
  if (swap) notes.push(`${name}: the voltage is compared as a function of the current.`)
  requireKnownUnit(x, 'x')
  requireKnownUnit(y, 'y')

  const chosen = measurement.curves.filter((_, i) => selection.curves?.includes(i) ?? true)
  const limit = Math.min(MOST_PER_CURVE, Math.max(FEWEST_PER_CURVE, MOST_POINTS / chosen.length))
  const stated = Object.entries(selection.conditions ?? {}).map(([key, text]) => [
    key,
    readSi(text, UNITS[key as keyof typeof UNITS], key),
  ])
  if (selection.excitation)
    stated.push(['excitation', Math.abs(readSi(selection.excitation, 'A', 'excitation'))])
  const steady = steadyConditions(chosen)
  let mostAveraged = 1
  const curves = chosen.flatMap((given): DataCurve[] => {
    const curve = swap ? { ...given, x: given.y, y: given.x, error: undefined } : given
    const rows = [...curve.x.keys()].filter((i) => inRange(curve.x[i], selection.range))
    if (rows.length === 0) return []
    const group = Math.ceil(rows.length / limit)
    mostAveraged = Math.max(mostAveraged, group)
    const { label, familyValue, direction } = curve
    const conditions: Record<string, number> = { ...curve.conditions, ...steady }
    if (family?.quantity && family.si) conditions[family.quantity] = familyValue!
    return [
      {
        label,
        ...averaged(
          curve,
          rows.sort((a, b) => curve.x[a] - curve.x[b]),
          group,
        ),
        rising: direction ? direction === 'up' : curve.x.at(-1)! >= curve.x[0],
        familyValue,
        conditions: { ...conditions, ...Object.fromEntries(stated) },
      },
    ]
  })
  if (curves.length === 0) refuseEmpty(name, selection, x)
  if (mostAveraged > 1)
    notes.push(`${name}: up to ${mostAveraged} neighbouring points are averaged.`)

  const axis = ({ name, quantity, unit }: MeasuredAxis): DataAxis => ({ name, quantity, unit })
  // A resistance that is read with an excitation on top of a swept bias is a lock-in's.
  const byLockIn =
    x.quantity === 'current' && y.quantity === 'resistance' && curves[0].conditions.excitation > 0
  const differential = selection.differential ?? (byLockIn || undefined)
  const { excitation } = curves[0].conditions
  if (
    excitation &&
    !selection.excitation &&
    (differential || y.quantity === 'differentialResistance')
  ) {
    notes.push(
      `${name}: "${y.name}" is read as dV/dI, at the file's excitation of ${formatAmount(excitation, 'A', 3)}.`,
    )
  }
  return {
    name,
    x: axis(x),
    y: axis(y),
    family: family && axis(family),
    curves,
    stated: Object.keys(selection.conditions ?? {}),
    differential,
    notes,
  }
}

/** A logged condition that drifts only slightly from curve to curve counts as one, its mean. */
function steadyConditions(curves: MeasuredCurve[]): Record<string, number> {
  const keys = Object.keys(curves[0]?.conditions ?? {}) as (keyof MeasuredCurve['conditions'])[]
  return Object.fromEntries(
    keys.flatMap((key) => {
      const values = curves.map(({ conditions }) => conditions[key] ?? NaN)
      const [low, high] = intervalOf(values)
      return high > low && high - low < STEADY * Math.abs(high) && key !== 'field'
        ? [[key, mean(values)]]
        : []
    }),
  )
}

export function readSi(text: string, unit: string, field: string): number {
  const amount = readAmount(text, [unit])
  if ('problem' in amount) throw new InputError(`"${text}" ${amount.problem}`, field)
  return amount.value
}

function requireKnownUnit({ name, unit, si, quantity, index }: MeasuredAxis, field: string): void {
  if (si && quantity) return
  const fault = si
    ? 'is not a quantity that can be simulated. Choose another column, or say what it measures'
    : `has ${unit ? `the unknown unit "${unit}"` : 'no unit'}, so its numbers cannot be ` +
      `compared. Give its unit at the import, as in --unit ${index}=mV`
  throw new InputError(`the column "${name}" ${fault}`, field)
}

function refuseEmpty(name: string, { range }: Pick<Selection, 'range'>, x: MeasuredAxis): never {
  if (!range) throw new InputError(`"${name}" has no chosen curve`, 'curves')
  const [from, to] = [range.from, range.to].map((end) =>
    end === undefined ? 'the end' : formatAmount(end, x.unit),
  )
  throw new InputError(`"${name}" has no point from ${from} to ${to}`, 'range')
}

/** Means of groups of `group` rows, all of nearly one size. */
function averaged(
  curve: MeasuredCurve,
  rows: number[],
  group: number,
): Pick<DataCurve, 'x' | 'y' | 'error'> {
  const count = Math.ceil(rows.length / group)
  const edge = (k: number): number => Math.round((k * rows.length) / count)
  const groups = Array.from({ length: count }, (_, k) => rows.slice(edge(k), edge(k + 1)))
  const { x, y, error } = curve
  return {
    x: groups.map((of) => mean(of.map((row) => x[row]))),
    y: groups.map((of) => mean(of.map((row) => y[row]))),
    error:
      error && groups.map((of) => Math.sqrt(mean(of.map((row) => error[row] ** 2)) / of.length)),
  }
}
