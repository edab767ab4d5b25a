import { UNIFORM_KEYS } from '../lattice/junction.ts'
import type { RunSummary } from '../project/types.ts'
import { spinWaveHeatConductivity } from '../analysis/spin-wave.ts'
import { placeInGrid, rampKey, type Setting, settingsOf } from '../study/sweep/axes.ts'
import { withLaboratoryUnits } from '../study/sample/laboratory.ts'
import { studyGrid } from '../study/sweep/sweep.ts'
import { hasTerminals } from '../study/sweep/geometry.ts'
import type { Study } from '../study/document/parse.ts'
import { QUANTITIES, quantity } from '../study/quantities.ts'
import type { CurveResult, PointResult } from '../study/result.ts'
import { EXPERIMENTS } from '../study/tables/experiments.ts'
import { reducedUnitLabel } from './labels.ts'
import { rampNames } from './ramp-names.ts'
import { type PlotColumn, findColumn, type PlotTable, type Values } from './table.ts'

type IndexedPoint = PointResult & { index: number; isBlank?: boolean }

export interface PlottedRun {
  name: string
  study: Study
  points: IndexedPoint[]
  curves: CurveResult[]
  pointCount?: number
  summary?: RunSummary
  version?: string
  createdAt?: string
}

/** Without terminals, these are currents per width. */
const CURRENTS = /^(current|acAmplitude|\w+Current)$/
/** A whole curve's exponent, which would otherwise clash with the local one of each point. */
const CURVE_EXPONENT = { key: 'curveIvExponent', symbol: 'a', name: 'I–V exponent of a curve' }

export function runTable(run: PlottedRun): PlotTable {
  const { study, summary, version, createdAt, pointCount = 0 } = run
  const settings = settingsOf(study)
  const swept = settings.filter(({ values }) => new Set(values).size > 1).map(({ key }) => key)
  const returns = run.study.experiment.ramp?.back
  const table: PlotTable = {
    name: run.name,
    kind: 'run',
    length: run.points.length,
    columns: columnsOf(run.study, settings, run.points).map((column) =>
      withPlan(column, run, settings),
    ),
    swept: returns ? [...swept, 'direction'] : swept,
    ordered: !!run.study.experiment.ramp,
    directionNames: rampNames(run.study),
    suggested: suggestion(run, settings),
    origin: { study, design: summary?.design, version, createdAt },
  }
  const whole = (): PlotTable => runTable({ ...run, points: withBlankPoints(run) })
  return {
    ...table,
    spinWave: spinWaveOf(run, table),
    curves: curvesTable(run, settings, table),
    unfinished:
      table.length < pointCount ? { done: table.length, count: pointCount, whole } : undefined,
  }
}

/** Every point of the sweep. One that has not finished has its parameters, and no results. */
function withBlankPoints({ study, points }: PlottedRun): IndexedPoint[] {
  const finished = new Map(points.map((point) => [point.index, point]))
  const { count, pointAt } = studyGrid(study)
  const sampling = { time: NaN, warmup: NaN, replicas: 0, dt: NaN }
  return Array.from({ length: count }, (_, index) => {
    if (finished.has(index)) return finished.get(index)!
    const point = pointAt(index)
    const blank = { parameters: point.parameters, results: {}, warnings: [], sampling }
    return { index, isBlank: true, ...withLaboratoryUnits(point, blank) }
  })
}

function columnsOf(study: Study, settings: Setting[], points: IndexedPoint[]): PlotColumn[] {
  const places = points.map(({ index }) => placeInGrid(settings, index))
  const asked = new Map(
    settings.map(({ key, values, unit }, i) => [
      key,
      { unit: unit ?? '', entries: places.map((place) => values[place[i]]) },
    ]),
  )
  const square = asked.has('nx') && !asked.has('ny')
  if (square) asked.set('ny', asked.get('nx')!)

  function numbers(
    key: string,
    role: PlotColumn['role'],
    own: Omit<Values, 'unit'>,
    si?: Values,
  ): PlotColumn {
    const { reducedUnit, siUnit } = quantity(key)
    const perWidth = CURRENTS.test(key) && !hasTerminals(study.lattice)
    const reduced = { ...own, unit: reducedUnitLabel(perWidth ? 'Ic/a' : reducedUnit) }
    return { key, role, reduced, laboratory: si ?? (study.sample || !siUnit ? reduced : undefined) }
  }

  const parameterKeys = [
    ...points.flatMap((point) => Object.keys(point.parameters)),
    ...asked.keys(),
  ]
  const parameters = inOrder(parameterKeys).map((key): PlotColumn => {
    const setting = asked.get(key)
    const entries = points.map(
      (point, row) => point.parameters[key] ?? setting?.entries[row] ?? NaN,
    )
    if (typeof entries[0] === 'string') return { key, role: 'parameter', text: entries.map(String) }
    const si = points.map((point) => point.siParameters?.[key])
    const unit = si.find(Boolean)?.unit
    const laboratory = unit ? { unit, values: si.map((each) => each?.value ?? NaN) } : undefined
    return {
      ...numbers(key, 'parameter', { values: entries.map(Number) }, laboratory),
      setting: setting && { unit: setting.unit, values: setting.entries.map(Number) },
      ...(square && key === 'nx' && { symbol: 'L', name: 'Size' }),
    }
  })
  const results = inOrder(points.flatMap((point) => Object.keys(point.results))).map((key) => {
    const own = points.map((point) => point.results[key])
    const si = own.map((result) => result?.si)
    const unit = si.find(Boolean)?.unit
    if (!unit) return numbers(key, 'result', estimates(own))
    // Plots work in plain SI, as measurements do.
    const plain =
      unit === 'Ω·cm' ? { unit: 'Ω·m', ...estimates(si, 0.01) } : { unit, ...estimates(si) }
    return numbers(key, 'result', estimates(own), plain)
  })
  const constant = (key: string, name: string, text: string): PlotColumn => {
    return { key, name, role: 'parameter', text: points.map(() => text) }
  }
  return [
    ...parameters,
    constant('model', 'Dynamics', study.dynamics.model),
    constant('lattice', 'Lattice', study.lattice.kind),
    ...results,
    // The engine may choose it, so it counts as an outcome and splits no series.
    numbers('dt', 'result', { values: points.map((point) => point.sampling.dt) }),
  ]
}

/** Tells a swept column of an unfinished run how far it will reach. */
function withPlan(column: PlotColumn, run: PlottedRun, settings: Setting[]): PlotColumn {
  const { key, reduced, laboratory } = column
  const count = new Set(settings.find((setting) => setting.key === key)?.values).size
  if (!run.summary || count < 2 || run.points.length === run.pointCount) return column
  const planned = (values?: Values, range?: [number, number]): Values | undefined =>
    values && range ? { ...values, planned: { min: range[0], max: range[1] } } : values
  const { ranges, siRanges } = run.summary
  return {
    ...column,
    reduced: planned(reduced, ranges[key]),
    laboratory: planned(laboratory, laboratory === reduced ? ranges[key] : siRanges?.[key]?.range),
  }
}

function estimates(
  all: ({ value: number; error: number } | undefined)[],
  factor = 1,
): Omit<Values, 'unit'> {
  const errors = all.map((each) => (each?.error ?? 0) * factor)
  const values = all.map((each) => (each?.value ?? NaN) * factor)
  return { values, errors: errors.some(Boolean) ? errors : undefined }
}

/** Once each, in the order of the table of quantities. */
function inOrder(keys: string[]): string[] {
  const present = new Set(keys)
  return [...new Set([...Object.keys(QUANTITIES).filter((key) => present.has(key)), ...present])]
}

/** The results that belong to whole curves, against the parameters that single those out. */
function curvesTable(
  run: PlottedRun,
  settings: Setting[],
  points: PlotTable,
): PlotTable | undefined {
  const rows = run.curves.flatMap(({ parameters, results }) => {
    const on = run.points.find((point) =>
      Object.entries(parameters).every(([key, value]) => point.parameters[key] === value),
    )
    return on && Object.keys(results).length > 0 ? [{ ...on, results }] : []
  })
  if (rows.length === 0) return undefined
  // A curve that has not finished keeps its place in a map.
  const placeOf = ({ parameters }: IndexedPoint): string =>
    Object.keys(run.curves[0].parameters)
      .map((key) => parameters[key])
      .join()
  const blanks = new Map(run.points.filter(({ isBlank }) => isBlank).map((on) => [placeOf(on), on]))
  for (const row of rows) blanks.delete(placeOf(row))
  for (const blank of blanks.values()) rows.push(blank)
  const along = points.swept.filter((key) => !(key in run.curves[0].parameters))
  const columns = columnsOf(run.study, settings, rows)
    .filter(({ key }) => !along.includes(key))
    .map((column) => (column.key === 'ivExponent' ? { ...column, ...CURVE_EXPONENT } : column))
  const swept = points.swept.filter((key) => !along.includes(key))
  const { name, kind, directionNames, origin } = points
  return { name, kind, length: rows.length, columns, swept, ordered: false, directionNames, origin }
}

function spinWaveOf({ study }: PlottedRun, table: PlotTable): PlotTable['spinWave'] {
  const { lattice, dynamics } = study
  const { seed, distribution, constantIcR, ...strengths } = lattice.disorder ?? {}
  const clean = Object.values(strengths).every((strength) => !strength)
  const torus = lattice.boundary.x === 'periodic' && lattice.boundary.y === 'periodic'
  if (lattice.kind !== 'square' || !torus || !clean) return undefined
  if ([...UNIFORM_KEYS, 'anisotropy'].some((key) => key in lattice)) return undefined
  if (dynamics.L || dynamics.gap) return undefined
  const square = lattice.ny === undefined
  const known = new Map<string, number>()
  return (row, changes) => {
    const at = (key: string): number =>
      changes[key] ?? findColumn(table, key)?.reduced?.values[row] ?? 0
    if (at('filling') !== 0) return undefined
    const setting = {
      nx: at('nx'),
      ny: at(square ? 'nx' : 'ny'),
      dynamics:
        dynamics.model === 'rcsj'
          ? { model: dynamics.model, Q: at('Q'), C0: at('C0') }
          : { model: dynamics.model },
      dt: at('dt'),
    }
    const key = JSON.stringify(setting)
    if (!known.has(key)) known.set(key, spinWaveHeatConductivity(setting))
    return known.get(key)
  }
}

/** The axes on which each experiment is usually read. */
function suggestion({ study, points }: PlottedRun, settings: Setting[]): PlotTable['suggested'] {
  const count = ({ values }: Setting): number =>
    typeof values[0] === 'string' ? 0 : new Set(values).size
  const longest = settings.reduce<Setting | undefined>(
    (best, each) => (count(each) > 1 && (!best || count(each) >= count(best)) ? each : best),
    undefined,
  )
  const { plot } = EXPERIMENTS[study.experiment.kind]
  const sweepsCurrent = settings.some((each) => each.key === 'current' && count(each) > 4)
  const x = rampKey(study) ?? (sweepsCurrent ? 'current' : (longest?.key ?? plot.x))
  const isApplied = (condition: string): boolean =>
    settings.some(({ key, values }) => key === condition && values.some(Boolean))
  const y = plot.y({
    x,
    hasField: isApplied('filling'),
    hasCurrent: isApplied('current'),
    sweepsCurrent,
    hasTerminals: hasTerminals(study.lattice),
    has: (key) => points.some(({ results }) => key in results),
    shunted: study.dynamics.model !== 'langevin',
  })
  const counts = Object.fromEntries(settings.map((each) => [each.key, count(each)]))
  return { x, y, counts, laboratory: !!study.sample }
}
