import type { Axis, CurvesPanel, Series } from '../figure.ts'
import type { CurvesPanelSpec } from '../spec.ts'

import type { Context, Selection } from './context.ts'
import { joinLabels } from './groups.ts'
import { MAX_MARKED_POINTS, stylesOf } from './styles.ts'
import { formulaSeries, spinWaveSeries } from './theory.ts'
import { pointsOf, tracesOf } from './traces.ts'
import { AxisReader } from './values.ts'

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
  const styles = stylesOf(sources, axes.length, context)
  const styleCount = new Set([...styles[0].values()].map(({ style }) => style)).size
  const modelled = !!panel.formulas?.length || sources.some(({ table }) => table.kind === 'run')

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
        // A switching current, for one, belongs to one direction only.
        if (group.direction && group.rows.every((row) => Number.isNaN(y.values[row]))) continue
        const points = pointsOf(group.rows, source.x, y, log, context)
        if (points.x.length === 0) continue
        const theory =
          panel.spinWave && spinWaveSeries(source, group, xSpec, readers[index].expression, context)
        const look = styles[index].get(group)!
        const besideModel = !!theory || (modelled && source.table.kind === 'measurement')
        const which = joinLabels([source.label, group.label])
        data.push({
          label: joinLabels([name, which, group.way]),
          legend: source.legend && joinLabels([name, source.legend, group.label, group.way]),
          formerLabel:
            source.formerLabel && joinLabels([name, source.formerLabel, group.label, group.way]),
          ...points,
          ...look,
          draw: context.spec.draw ?? fittingDraw(points.x.length, besideModel),
        })
        if (theory) {
          const label = joinLabels([theory.label, which])
          spinWaves.push({
            ...theory,
            label,
            legend: theory.label,
            style: styleCount > 1 ? look.style : 'ink',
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

function fittingDraw(count: number, besideModel: boolean): Series['draw'] {
  if (count > MAX_MARKED_POINTS) return 'lines'
  return besideModel ? 'markers' : 'both'
}

function sharedAxis(axes: Axis[], oneUnit: boolean, { y = {} }: CurvesPanelSpec): Axis {
  const label = y.label || joinLabels(axes.map((axis) => axis.label))
  const name = axes.length === 1 && !y.label ? axes[0].name : undefined
  return { ...y, label, name, unit: oneUnit ? axes[0].unit : undefined }
}
