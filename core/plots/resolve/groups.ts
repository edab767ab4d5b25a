import { settingLabel } from '../labels.ts'
import type { Filter, Units } from '../spec.ts'
import { type PlotColumn, entriesOf, findColumn, type PlotTable } from '../table.ts'
import type { Evaluated } from './values.ts'

/** The rows of one curve. */
export interface Group {
  rows: number[]
  /** The values that single it out, apart from its direction. */
  label: string
  /** The keys of the parameters that have those values. */
  family: string
  direction?: string
  /** The direction as a legend names it. */
  way?: string
}

/** Stored values are met within rounding, as 0.1 + 0.2 meets 0.3. */
export function sameValue(a: number | string, b: number | string): boolean {
  if (typeof a === 'string' || typeof b === 'string') return a === b
  return Math.abs(a - b) <= 1e-9 * Math.max(Math.abs(a), Math.abs(b))
}

export function passes(rule: Filter[string], entry: number | string): boolean {
  if (Array.isArray(rule)) return rule.some((wanted) => sameValue(wanted, entry))
  const { min, max } = rule
  return (
    (min === undefined || Number(entry) >= min || sameValue(min, entry)) &&
    (max === undefined || Number(entry) <= max || sameValue(max, entry))
  )
}

/** A filter on a column that the table lacks leaves the table alone. */
export function filterRows(
  table: PlotTable,
  filters: (Filter | undefined)[],
  units: Units,
): Uint32Array {
  let rows = new Uint32Array(table.length)
  for (let row = 0; row < rows.length; row++) rows[row] = row
  for (const [key, rule] of filters.flatMap((filter) => Object.entries(filter ?? {}))) {
    const column = findColumn(table, key)
    const entries = column?.text ?? column?.[units]?.values
    if (!entries) continue
    rows = rows.filter((row) => passes(rule, entries[row]))
  }
  return rows
}

/**
 * The swept column that carries an axis: the axis itself, or else the one that moves it most, as
 * dMin moves the grain-size spread and the current moves the voltage.
 */
export function carrierOf(
  table: PlotTable,
  axis: Evaluated,
  rows: Uint32Array,
  taken?: PlotColumn,
): PlotColumn | undefined {
  const swept = sweptColumns(table).filter((column) => column !== taken && !column.text)
  const named = swept.filter((column) => axis.inputs.includes(column))
  if (named.length === 1 && axis.inputs.length === 1) return named[0]
  // A measurement's rows follow an axis of their own, which is not among the swept columns.
  if (table.kind === 'measurement') return undefined
  const moves = rows.some((row) => axis.values[row] !== axis.values[rows[0]])
  const candidates = named.length > 0 || !moves ? named : swept
  const scores = candidates.map((column) => spreadBetween(entriesOf(column), axis.values, rows))
  return candidates[scores.indexOf(Math.max(...scores))]
}

/** The part of the sum of squares of `values` that lies between rows with different `entries`. */
function spreadBetween(
  entries: ArrayLike<number | string>,
  values: ArrayLike<number>,
  rows: Uint32Array,
): number {
  const sums = new Map<number | string, { total: number; count: number }>()
  for (const row of rows) {
    if (!Number.isFinite(values[row])) continue
    const { total, count } = sums.get(entries[row]) ?? { total: 0, count: 0 }
    sums.set(entries[row], { total: total + values[row], count: count + 1 })
  }
  return [...sums.values()].reduce((sum, { total, count }) => sum + total ** 2 / count, 0)
}

export function sweptColumns(table: PlotTable): PlotColumn[] {
  return table.swept.flatMap((key) => findColumn(table, key) ?? [])
}

/** Splits rows by every swept column but the carriers, in order of first appearance. */
export function splitRows(
  table: PlotTable,
  rows: Uint32Array,
  carriers: (PlotColumn | undefined)[],
  units: Units,
): Group[] {
  const columns = sweptColumns(table).filter((column) => !carriers.includes(column))
  const entries = columns.map(entriesOf)
  const direction = columns.find((column) => column.key === 'direction')
  const groups = new Map<string, Group>()
  const alike = (a: number, b: number): boolean => {
    for (const column of entries) if (!Object.is(column[a], column[b])) return false
    return true
  }
  // Consecutive rows of one curve are taken together, which saves a look-up for every row.
  for (let start = 0, end = 0; start < rows.length; start = end) {
    const first = rows[start]
    while (end < rows.length && alike(first, rows[end])) end++
    const key = entries.map((column) => column[first]).join('\n')
    const group = groups.get(key) ?? newGroup(table, direction?.text?.[first])
    groups.set(key, group)
    const offset = group.rows.length - start
    group.rows.length += end - start
    for (let i = start; i < end; i++) group.rows[offset + i] = rows[i]
  }
  const all = [...groups.values()]
  const named = columns.filter((column) => column !== direction)
  const labels = named.map((column) => distinctLabels(column, all, units))
  all.forEach((each, index) => {
    each.label = joinLabels(labels.map((column) => column[index]))
    each.family = named.map(({ key }) => key).join()
  })
  return all
}

function newGroup({ directionNames }: PlotTable, direction: string | undefined): Group {
  return {
    rows: [],
    label: '',
    family: '',
    direction,
    way: direction && (directionNames?.[direction] ?? direction),
  }
}

/** With as many digits as it takes to tell different values apart. */
function distinctLabels(column: PlotColumn, groups: Group[], units: Units): string[] {
  const labels = (digits: number): string[] =>
    groups.map(({ rows }) => settingLabel(column, rows, units, digits))
  const count = new Set(labels(10)).size
  let digits = 4
  while (digits < 10 && new Set(labels(digits)).size < count) digits++
  return labels(digits)
}

export function joinLabels(parts: (string | undefined | false)[]): string {
  return parts.filter(Boolean).join(', ')
}
