import { oneJunction } from '../../core/lattice/one-junction.ts'
import { resolvePlot } from '../../core/plots/resolve/resolve.ts'
import { runTable } from '../../core/plots/run-table.ts'
import { parsePlotSpec } from '../../core/plots/spec.ts'
import { withLaboratoryUnits } from '../../core/study/sample/laboratory.ts'
import { parseStudy } from '../../core/study/document/parse.ts'
import { expandStudy } from '../../core/study/sweep/sweep.ts'

export const kubo = {
  lattice: { kind: 'square', nx: 10 },
  dynamics: { model: 'langevin' },
  experiment: { kind: 'kubo' },
}

export const junction = {
  lattice: oneJunction(),
  dynamics: { model: 'rsj' },
  experiment: { kind: 'current' },
}

/** The table of a run whose results are `resultsAt(parameters)`: numbers, or [value, error]. */
export function madeUpRun(document, resultsAt, curves = []) {
  const study = parseStudy({ name: 'Run', ...document })
  const points = expandStudy(study).map((point) => {
    const results = Object.entries(resultsAt(point.parameters)).map(([key, given]) => {
      const [value, error = 0] = [given].flat()
      return [key, { value, error }]
    })
    const sampling = { time: 1, warmup: 0, replicas: 4, dt: 1e-9 }
    const result = {
      parameters: point.parameters,
      warnings: [],
      results: Object.fromEntries(results),
      sampling,
    }
    return { index: point.index, ...withLaboratoryUnits(point, result) }
  })
  return runTable({ name: study.name, study, points, curves })
}

/** `columns` maps a key to [unit, values]. */
export function madeUpMeasurement(columns, swept = []) {
  const [x, y] = Object.keys(columns)
  return {
    name: 'Data',
    kind: 'measurement',
    length: columns[x][1].length,
    columns: Object.entries(columns).map(([key, [unit, values]]) => ({
      key,
      role: key === y ? 'result' : 'parameter',
      laboratory: { unit, values },
    })),
    swept,
    ordered: true,
    suggested: { x, y: [y] },
  }
}

export const sourcesOf = (tables) =>
  tables.map((table, i) => ({ kind: table?.kind ?? 'run', id: `s${i}` }))

/** `panel` is a panel, or the quantity of a panel of curves. */
export function draw(tables, x, panel, more = {}) {
  const panels = [panel].flat().map((each) => (typeof each === 'string' ? curves(each) : each))
  const axis = typeof x === 'string' ? { quantity: x } : x
  const spec = parsePlotSpec({ sources: sourcesOf(tables), x: axis, panels, ...more })
  const { figure, problems } = resolvePlot(spec, tables)
  return { spec, figure, problems, notes: figure.notes, ...figure.panels[0] }
}

export const curves = (quantity, more = {}) => ({
  kind: 'curves',
  quantities: [{ quantity }],
  ...more,
})
