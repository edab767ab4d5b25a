import type { Series } from '../figure.ts'
import { parseFormula } from '../formula.ts'
import { describeColumn } from '../labels.ts'
import type { AxisSpec, FormulaCurveSpec, Units } from '../spec.ts'
import { reducedKey } from '../../study/tables/conditions.ts'
import { type PlotColumn, findColumn, type PlotTable } from '../table.ts'
import type { Context } from './context.ts'
import { type Group, sameValue } from './groups.ts'
import { pointsOf, type Traces } from './traces.ts'
import { evaluate } from './values.ts'

const FORMULA_SAMPLES = 200
const SPIN_WAVE_SAMPLES = 40

function samples(from: number, to: number, count: number, log = false): number[] {
  return Array.from({ length: count }, (_, i) => {
    const share = i / (count - 1)
    return log ? from * (to / from) ** share : from + (to - from) * share
  })
}

function bounds(lists: ArrayLike<number>[]): [number, number] {
  let [min, max] = [Infinity, -Infinity]
  for (const list of lists) {
    for (let i = 0; i < list.length; i++) {
      if (list[i] < min) min = list[i]
      if (list[i] > max) max = list[i]
    }
  }
  return [min, max]
}

interface FormulaSetting {
  x: AxisSpec
  logY?: boolean
  data: Series[]
  sources: Traces[]
}

/** A formula of the x axis, and of parameters that have one value in all the panel's data. */
export function formulaSeries(
  curve: FormulaCurveSpec,
  index: number,
  { x: axis, logY, data, sources }: FormulaSetting,
  { spec, notes, problems }: Context,
): Series | undefined {
  const formula = parseFormula(curve.formula)
  const isX = (key: string): boolean => key === 'x' || reducedKey(key) === reducedKey(axis.quantity)
  const [dataMin, dataMax] = bounds(data.map((series) => series.x))
  const [from, to] = [curve.from ?? axis.min ?? dataMin, curve.to ?? axis.max ?? dataMax]
  if (data.length === 0 && !Number.isFinite(from + to)) return undefined

  const constants = formula.variables.map((key) => constantOf(sources, key, spec.units))
  const unknown = formula.variables.find((key, i) => !isX(key) && constants[i] === undefined)
  if (unknown) {
    const allowed = `It can use x, and parameters that have one value in the panel.`
    return void problems.add(`The curve ${curve.formula} uses ${unknown}. ${allowed}`)
  }
  const at = (x: number): number =>
    formula.evaluate(formula.variables.map((key, i) => (isX(key) ? x : constants[i]!)))
  const x = samples(axis.log && from <= 0 ? dataMin : from, to, FORMULA_SAMPLES, axis.log).filter(
    (value) => Number.isFinite(value) && Number.isFinite(at(value)) && !(logY && at(value) <= 0),
  )
  if (x.length === 0) notes.add(`The curve ${curve.formula} has no value in its range.`)
  const symbolOf = (key: string): string => {
    const column = sources[0] && findColumn(sources[0].table, key === 'x' ? axis.quantity : key)
    return column ? describeColumn(column, column[spec.units]?.unit).symbol : key
  }
  const label = curve.label ?? `$${formula.typeset(symbolOf)}$`
  return { label, x, y: x.map(at), draw: 'lines', style: 'ink', dash: index + 1, guide: true }
}

function constantOf(sources: Traces[], key: string, units: Units): number | undefined {
  const lists = sources.flatMap(({ table, rows }) => {
    const values = findColumn(table, key)?.[units]?.values
    return values ? [Float64Array.from(rows, (row) => values[row])] : []
  })
  const [min, max] = bounds(lists)
  return min <= max && sameValue(min, max) ? min : undefined
}

/** What `expression` would be along a curve if its heat conductivity were that of spin waves. */
export function spinWaveSeries(
  source: Traces,
  group: Group,
  xAxis: AxisSpec,
  expression: string,
  context: Context,
): Series | undefined {
  const table = spinWaveTable(source, group)
  if (!table) return undefined
  const [x, y] = [xAxis.quantity, expression].map((each) =>
    evaluate(table, each, context.spec.units),
  )
  if (typeof x === 'string' || typeof y === 'string') return undefined
  if (!y.inputs.some(({ key }) => key === 'heatConductivity')) return undefined
  const rows = Array.from({ length: table.length }, (_, row) => row)
  // The formula often holds for only part of a curve, so the note on missing points is dropped.
  const points = pointsOf(rows, x, y, { x: xAxis.log }, { ...context, notes: new Set() })
  return points.x.length > 1 ? { label: 'Spin waves', ...points, draw: 'lines' } : undefined
}

/** The curve's parameters, on a finer grid where κ depends on them, with the formula's κ. */
function spinWaveTable({ table, carrier }: Traces, { rows }: Group): PlotTable | undefined {
  const { spinWave } = table
  const measured = findColumn(table, 'heatConductivity')
  if (!spinWave || !measured?.reduced) return undefined

  let grid: number[] | undefined
  if (carrier?.reduced && ['nx', 'ny', 'Q'].includes(carrier.key)) {
    const [from, to] = bounds([rows.map((row) => carrier.reduced!.values[row])])
    grid = samples(from, to, SPIN_WAVE_SAMPLES, from > 0)
    if (carrier.key !== 'Q') grid = [...new Set(grid.map(Math.round))]
  }
  // Between the simulated points, all else is as at the nearest of them.
  const nearest = (value: number): number => {
    const distances = rows.map((row) => Math.abs(carrier!.reduced!.values[row] - value))
    return rows[distances.indexOf(Math.min(...distances))]
  }
  const origins = grid?.map(nearest) ?? rows
  const copy = (column: PlotColumn, replacement?: number[]): PlotColumn => {
    const [reduced, laboratory] = [column.reduced, column.laboratory].map((given) => {
      const scale = (row: number): number => given!.values[row] / column.reduced!.values[row]
      const at = (row: number, i: number): number =>
        replacement ? replacement[i] * scale(row) : given!.values[row]
      return given && { unit: given.unit, values: origins.map(at) }
    })
    return { ...column, setting: undefined, reduced, laboratory }
  }
  const kappa = origins.map(
    (row, i) => spinWave(row, grid ? { [carrier!.key]: grid[i] } : {}) ?? NaN,
  )
  const parameters = table.columns.filter(({ role, text }) => role === 'parameter' && !text)
  // A square sample stays square as its size runs.
  const runs = (column: PlotColumn): boolean =>
    !!grid && rows.every((row) => column.reduced?.values[row] === carrier!.reduced!.values[row])
  const columns = parameters.map((column) => copy(column, runs(column) ? grid : undefined))
  return { ...table, length: origins.length, columns: [...columns, copy(measured, kappa)] }
}
