import type { PanelSpec, PlotSpec, SourceSpec, Units } from './spec.ts'
import { reducedKey } from '../study/tables/conditions.ts'
import { entriesOf, findColumn, type PlotTable } from './table.ts'

/** With this many values on each of two axes, a family of curves reads better as a map. */
const MAP_SIDE = 8
/** Of the largest critical current: a difference between the directions that a plot would show. */
const DIODE_SHARE = 0.02
/** What a run may call a quantity that a measurement has, from the most faithful on. */
const STAND_INS: Record<string, string[]> = {
  resistance: ['deviceResistance', 'resistivity'],
  resistivity: ['bulkResistivity'],
  voltage: ['deviceVoltage'],
  differentialResistance: ['deviceDifferentialResistance', 'differentialResistivity'],
}
/** What a study with voltage probes or a device's size was set up to give, in the plain one's place. */
const AS_MEASURED: Record<string, string> = {
  voltage: 'probeVoltage',
  resistance: 'probeResistance',
  electricField: 'deviceVoltage',
  resistivity: 'deviceResistance',
}

/** The plot that a physicist would draw first. A measurement sets the axes, if there is one. */
export function suggestPlot(sources: SourceSpec[], tables: PlotTable[]): PlotSpec {
  const measurement = tables.find(({ kind }) => kind === 'measurement')
  const lead = measurement ?? tables[0]
  const inLaboratory = (table: PlotTable): boolean => !!table.suggested?.laboratory
  const units: Units =
    measurement || (lead && tables.every(inLaboratory)) ? 'laboratory' : 'reduced'
  const x = reducedKey(lead?.suggested?.x ?? 'temperature')
  const wanted = lead?.suggested?.y.length ? lead.suggested.y : ['resistivity']
  const shared = wanted.filter((key) => tables.every((table) => findColumn(table, key)))
  const quantities = shared.length > 0 ? shared : wanted

  const second = lead && secondAxis(lead, x)
  const asMap = second && tables.every((table) => secondAxis(table, x) === second)
  const slope = { voltage: 'differentialResistance', electricField: 'differentialResistivity' }[
    quantities[0]
  ]
  const z = slope && tables.every((table) => findColumn(table, slope)) ? slope : quantities[0]
  const panels: PanelSpec[] = asMap
    ? [{ kind: 'map', y: { quantity: second }, z: { quantity: z } }]
    : quantities.map((quantity) => curvesPanel(quantity, x, tables))

  const filled = sources.map((source, i) =>
    measurement ? withStandIn(source, tables[i], quantities[0], measurement) : source,
  )
  const comparable = tables.some(
    (table, i) =>
      table.kind === 'run' &&
      inLaboratory(table) &&
      findColumn(table, filled[i].columns?.[quantities[0]] ?? quantities[0]),
  )
  if (measurement && comparable && !asMap)
    panels.push({ kind: 'residuals', quantity: quantities[0] })
  return { version: 1, sources: filled, units, x: { quantity: x }, panels }
}

function curvesPanel(key: string, x: string, tables: PlotTable[]): PanelSpec {
  const runsHave = (name: string): boolean =>
    tables.length > 0 && tables.every((table) => table.kind === 'run' && findColumn(table, name))
  const shown = [AS_MEASURED[key] && runsHave(AS_MEASURED[key]) ? AS_MEASURED[key] : key]
  if (key === 'criticalCurrent' && runsHave(key) && tables.some(isDiode))
    shown.push('negativeCriticalCurrent')
  const panel: PanelSpec = { kind: 'curves', quantities: shown.map((quantity) => ({ quantity })) }
  // The universal jump: the stiffness meets this line at T_BKT, in either system of units.
  return key === 'helicityModulus' && x === 'temperature'
    ? { ...panel, formulas: [{ formula: '2 * temperature / pi', label: '$2T/π$' }] }
    : panel
}

/** Where the two critical currents agree, one curve would only hide the other. */
function isDiode(table: PlotTable): boolean {
  const [forward, backward] = ['criticalCurrent', 'negativeCriticalCurrent'].map((key) =>
    Array.from(findColumn(table, key)?.reduced?.values ?? []),
  )
  const largest = forward.reduce((most, value) => (value > most ? value : most), 0)
  return backward.some((value, row) => Math.abs(value - forward[row]) > DIODE_SHARE * largest)
}

function secondAxis(table: PlotTable, x: string): string | undefined {
  const count = (key: string): number => {
    const column = findColumn(table, key)
    return (
      table.suggested?.counts?.[key] ?? (column ? new Set(Array.from(entriesOf(column))).size : 0)
    )
  }
  const second = table.swept.find((key) => key !== x && count(key) >= MAP_SIDE)
  return table.kind === 'measurement' || count(x) >= MAP_SIDE ? second : undefined
}

function withStandIn(
  source: SourceSpec,
  table: PlotTable,
  key: string,
  lead: PlotTable,
): SourceSpec {
  const unitIn = (where: PlotTable, name: string): string | undefined =>
    findColumn(where, name)?.laboratory?.unit
  const unit = unitIn(lead, key)
  if (table.kind !== 'run' || !unit) return source
  const own = [key, ...(STAND_INS[key] ?? [])].find((name) => unitIn(table, name) === unit)
  return own && own !== key ? { ...source, columns: { [key]: own, ...source.columns } } : source
}
