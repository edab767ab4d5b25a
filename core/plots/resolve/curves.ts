import type { Axis, CurvesPanel, Series } from '../figure.ts'
import type { CurvesPanelSpec } from '../spec.ts'
import type { Table } from '../table.ts'
import type { Context, Selection } from './context.ts'
import { type Group, joinLabels } from './groups.ts'
import { formulaSeries, spinWaveSeries } from './theory.ts'
import { pointsOf, type Traces, tracesOf } from './traces.ts'
import { AxisReader } from './values.ts'

/** Above this many points, markers would merge into a band. */
const MAX_MARKED_POINTS = 150

export function resolveCurves(
  panel: CurvesPanelSpec,
  selections: Selection[],
  context: Context,
): CurvesPanel {
  const xSpec = panel.x ?? context.spec.x
  const xReader = new AxisReader(xSpec.quantity, context)
  const sources = tracesOf(selections, xReader, context)
  const readers = panel.quantities.map(({ quantity }) => new AxisReader(quantity, context))
  const values = readers.map((reader) => sources.map(({ table }) => reader.read(table)))
  const axes = readers.map((reader, i) => reader.finish({ label: panel.quantities[i].label }))
  const oneUnit = axes.every(({ unit }) => unit === axes[0].unit)
  const log = { x: xSpec.log, y: panel.y?.log }
  const styles = stylesOf(sources)
  const styleCount = new Set(styles.values()).size

  const data: Series[] = []
  const spinWaves: Series[] = []
  axes.forEach((axis, index) => {
    const name =
      axes.length > 1 &&
      (oneUnit || !axis.unit || context.spec.units === 'reduced'
        ? axis.label
        : `${axis.label} (${axis.unit})`)
    sources.forEach((source, sourceIndex) => {
      const y = values[index][sourceIndex]
      if (!y) return
      for (const group of source.groups) {
        const points = pointsOf(group.rows, source.x, y, log, context)
        if (points.x.length === 0) continue
        const theory =
          panel.spinWave && spinWaveSeries(source, group, xSpec, readers[index].expression, context)
        const style = index * styleCount + styles.get(group)!
        const which = joinLabels([source.label, group.label])
        data.push({
          label: joinLabels([name, which, group.direction]),
          ...points,
          ...groupLook(group, style),
          draw: context.spec.draw ?? fittingDraw(source.table, points.x.length, !!theory),
        })
        if (theory) {
          const label = joinLabels([theory.label, which])
          spinWaves.push({
            ...theory,
            label,
            legend: theory.label,
            style: styleCount > 1 ? style : 'ink',
          })
        }
      }
    })
  })
  if (panel.spinWave && data.length > 0 && spinWaves.length === 0) {
    context.notes.add(
      'The spin-wave formula gives the total κ of a clean, periodic square lattice at f = 0.',
    )
  }

  const x = xReader.finish(xSpec)
  const formulas = (panel.formulas ?? []).flatMap((curve, index) => {
    const setting = { x: xSpec, logY: log.y, data, sources }
    return formulaSeries(curve, index, setting, context) ?? []
  })
  // The legend of a lone curve that stands beside theory must say which is which.
  if (data.length === 1 && !data[0].label && spinWaves.length + formulas.length > 0) {
    data[0].label = sources[0].table.kind === 'run' ? 'Simulation' : 'Measurement'
  }
  const series = [...data, ...spinWaves, ...formulas]
  return { kind: 'curves', x, y: sharedAxis(axes, oneUnit, panel), series }
}

/** Numbered before y is known, so that a curve has one colour in every panel. */
export function stylesOf(sources: Traces[]): Map<Group, number> {
  const numbers = new Map<string, number>()
  const styles = new Map<Group, number>()
  sources.forEach(({ groups }, index) => {
    for (const group of groups) {
      // A measurement numbers its repeated sweeps: "up (2)".
      const key = `${index} ${group.label} ${group.direction?.replace(/^(up|down)/, '') ?? ''}`
      if (!numbers.has(key)) numbers.set(key, numbers.size)
      styles.set(group, numbers.get(key)!)
    }
  })
  return styles
}

/** The way down has the colour of the way up, with open markers and a dashed line. */
export function groupLook(group: Group, style: number): Pick<Series, 'style' | 'hollow' | 'dash'> {
  return group.direction?.startsWith('down') ? { style, hollow: true, dash: 1 } : { style }
}

function fittingDraw(table: Table, count: number, besideTheory: boolean): Series['draw'] {
  if (count > MAX_MARKED_POINTS) return 'lines'
  return table.kind === 'measurement' || besideTheory ? 'markers' : 'both'
}

function sharedAxis(axes: Axis[], oneUnit: boolean, { y = {} }: CurvesPanelSpec): Axis {
  const label = y.label || joinLabels(axes.map((axis) => axis.label))
  const name = axes.length === 1 && !y.label ? axes[0].name : undefined
  return { ...y, label, name, unit: oneUnit ? axes[0].unit : undefined }
}
