import {
  type PanelSpec,
  type PlotSpec,
  shownExpressions,
  type SourceSpec,
  type Units,
} from '../spec.ts'
import { reducedKey } from '../../study/tables/conditions.ts'
import { type PlotColumn, entriesOf, findColumn, type PlotTable, type Values } from '../table.ts'
import type { Selection } from './context.ts'
import { filterRows } from './groups.ts'
import { distinctColumns, withLabels } from './source-labels.ts'

/** What a panel draws from. `tables` goes with `spec.sources`, with gaps for those that are gone. */
export function selectSources(
  spec: PlotSpec,
  panel: PanelSpec,
  tables: (PlotTable | undefined)[],
): Selection[] {
  const chosen = spec.sources.flatMap((source, index) => {
    const stored = tables[index]
    if (!stored || (panel.sources && !panel.sources.includes(index))) return []
    // A map gives each missing point its cell, or the others would spread over it.
    const whole = panel.kind === 'map' && stored.length > 0 ? stored.unfinished?.whole() : undefined
    const table = withSubstitutes(rowsFor(panel, whole ?? stored), source)
    const rows = filterRows(table, [spec.where, panel.where, source.where], spec.units)
    return [{ table, rows, source: index, label: source.label ?? '', unfinished: !!whole }]
  })
  const runs = chosen.filter(({ table }) => table.kind === 'run')
  const selections =
    spec.join && runs.length > 1
      ? [joinRuns(runs), ...chosen.filter(({ table }) => table.kind !== 'run')]
      : chosen
  return selections.length < 2 ? selections : withLabels(selections, spec.units)
}

/** A panel that shows a result of whole curves has a row for each curve, not for each point. */
function rowsFor(panel: PanelSpec, table: PlotTable): PlotTable {
  const { curves } = table
  if (!curves) return table
  const keys = shownExpressions(panel).flatMap((expression) => expression.match(/\w+/g) ?? [])
  return keys.some((key) => findColumn(curves, key) && !findColumn(table, key)) ? curves : table
}

function withSubstitutes(table: PlotTable, { columns: substitutes = {} }: SourceSpec): PlotTable {
  let { columns, swept } = table
  for (const [wanted, own] of Object.entries(substitutes)) {
    const key = reducedKey(wanted)
    const column = findColumn(table, own)
    if (!column) continue
    columns = [...columns.filter((other) => other.key !== key), { ...column, key, name: undefined }]
    swept = swept.map((other) => (other === own ? key : other))
  }
  return { ...table, columns, swept }
}

/** One table of all the rows. Every parameter that differs between the runs counts as swept. */
function joinRuns(runs: Selection[]): Selection {
  const origins = runs.flatMap(({ table, rows }) => Array.from(rows, (row) => ({ table, row })))
  const templates = new Map(
    runs.flatMap(({ table }) => table.columns.map((each) => [each.key, each])),
  )
  const columns = [...templates.values()].map((template): PlotColumn => {
    const parts = origins.map(({ table }) => findColumn(table, template.key))
    const joined = (units: Units): Values | undefined => {
      const first = parts.find((part) => part?.[units])?.[units]
      const own = parts.map((part) =>
        part?.[units]?.unit === first?.unit ? part?.[units] : undefined,
      )
      const errors = first?.errors && origins.map(({ row }, i) => own[i]?.errors?.[row] ?? 0)
      const values = origins.map(({ row }, i) => own[i]?.values[row] ?? NaN)
      return first && { unit: first.unit, values, errors }
    }
    if (template.text)
      return { ...template, text: origins.map(({ row }, i) => parts[i]?.text?.[row] ?? '') }
    const [reduced, laboratory] = [joined('reduced'), joined('laboratory')]
    const asked = origins.map(({ row }, i) => (parts[i] ? Number(entriesOf(parts[i])[row]) : NaN))
    const setting = parts.some((part) => part?.setting?.unit)
      ? laboratory
      : { unit: '', values: asked }
    const symbol = parts.every((part) => part?.symbol === template.symbol)
      ? template.symbol
      : undefined
    return { ...template, symbol, setting, reduced, laboratory }
  })
  const varying = columns.filter(
    (column) => column.role === 'parameter' && new Set(Array.from(entriesOf(column))).size > 1,
  )
  const table: PlotTable = {
    name: runs[0].table.name,
    kind: 'run',
    length: origins.length,
    columns: columns.filter((column) => column.text ?? column.reduced),
    swept: distinctColumns(varying).map(({ key }) => key),
    ordered: runs.some((run) => run.table.ordered),
    spinWave: (index, changes) => origins[index].table.spinWave?.(origins[index].row, changes),
  }
  const unfinished = runs.some((run) => run.unfinished)
  return { ...runs[0], table, unfinished, rows: Uint32Array.from(origins.keys()) }
}
