import type { CurvesPanel, Series } from '../figure.ts'
import { plainText } from '../rich-text.ts'
import type { ResidualsPanelSpec } from '../spec.ts'
import { findColumn } from '../table.ts'
import type { Context, Selection } from './context.ts'

import { type Group, joinLabels, sweptColumns } from './groups.ts'
import { MAX_MARKED_POINTS, stylesOf } from './styles.ts'
import { type Points, pointsOf, type Traces, tracesOf } from './traces.ts'
import { AxisReader } from './values.ts'

/** Two curves count as taken at the same setting if they differ by less than this share of it. */
const SAME_SETTING = 0.02

export function resolveResiduals(
  panel: ResidualsPanelSpec,
  selections: Selection[],
  context: Context,
): CurvesPanel {
  const xSpec = panel.x ?? context.spec.x
  const xReader = new AxisReader(xSpec.quantity, context)
  const yReader = new AxisReader(panel.quantity, context)
  const all = tracesOf(selections, xReader, context)
  const [styles] = stylesOf(all, 1, context)
  const sources = all.flatMap((source) => {
    const y = yReader.read(source.table)
    return y ? [{ ...source, y }] : []
  })
  const model = sources.find(({ table }) => table.kind === 'run') ?? sources[0]
  if (sources.length === 1) {
    context.problems.add(`Residuals need two sources that both have ${panel.quantity}.`)
  }

  const series: Series[] = []
  for (const source of sources.filter((other) => other !== model)) {
    for (const group of source.groups) {
      const partner = partnerOf(source, group, model, context)
      if (!partner) continue
      const data = pointsOf(group.rows, source.x, source.y, { x: xSpec.log }, context)
      const points = subtract(data, pointsOf(partner.rows, model.x, model.y, {}, context))
      if (points.x.length < data.x.length) {
        context.notes.add(`Residuals are shown only within the range of “${model.table.name}”.`)
      }
      const label = joinLabels([source.label, group.label, group.way])
      const formerLabel =
        source.formerLabel && joinLabels([source.formerLabel, group.label, group.way])
      const draw = points.x.length > MAX_MARKED_POINTS ? 'lines' : 'markers'
      series.push({ label, formerLabel, legend: '', ...points, ...styles.get(group), draw })
    }
  }
  const y = { ...yReader.finish(), name: undefined, label: 'Residual', ...panel.y, log: false }
  return { kind: 'curves', residuals: true, x: xReader.finish(xSpec), y, series }
}

/** The model's curve that was taken at the same settings, and in the same direction. */
function partnerOf(
  source: Traces,
  group: Group,
  model: Traces,
  context: Context,
): Group | undefined {
  const { units } = context.spec
  // A ramp's "up" is the order in which it was listed, so the x values tell the way.
  const rises = ({ x }: Traces, { rows }: Group): boolean =>
    x.values[rows[rows.length - 1]] >= x.values[rows[0]]
  const sameWay = model.groups.filter(
    (other) => other.direction && rises(model, other) === rises(source, group),
  )
  const candidates = sameWay.length > 0 ? sameWay : model.groups
  const keys = new Set(
    [source, model].flatMap(({ table, carrier }) =>
      sweptColumns(table).flatMap((column) => (column === carrier ? [] : [column.key])),
    ),
  )
  const distances = candidates.map((candidate) => {
    let distance = 0
    for (const key of keys) {
      const own = findColumn(source.table, key)?.[units]?.values[group.rows[0]]
      const other = findColumn(model.table, key)?.[units]?.values[candidate.rows[0]]
      if (own === undefined || other === undefined || own === other) continue
      distance = Math.max(
        distance,
        Math.abs(own - other) / Math.max(Math.abs(own), Math.abs(other)),
      )
    }
    return distance
  })
  const least = Math.min(...distances)
  const nearest = candidates.filter((_, i) => distances[i] === least)
  if (nearest.length === 1 && least <= SAME_SETTING) return nearest[0]
  const which = group.label ? plainText(group.label) : `“${source.table.name}”`
  context.notes.add(
    least > SAME_SETTING
      ? `No residuals for ${which}: “${model.table.name}” has no curve at that setting.`
      : `No residuals for ${which}: filter “${model.table.name}” down to one curve.`,
  )
  return undefined
}

/** Data minus the linearly interpolated model, which is never extrapolated. */
function subtract(data: Points, model: Points): Points {
  const order = model.x.map((_, i) => i).sort((a, b) => model.x[a] - model.x[b])
  const knots = order.map((i) => model.x[i])
  const result = { x: [] as number[], y: [] as number[], yError: [] as number[] }
  data.x.forEach((x, i) => {
    if (!(x >= knots[0] && x <= knots[knots.length - 1])) return
    let [low, high] = [0, knots.length - 1]
    while (high - low > 1) {
      const middle = (low + high) >> 1
      if (knots[middle] <= x) low = middle
      else high = middle
    }
    const [a, b] = [order[low], order[high]]
    const share = (x - knots[low]) / (knots[high] - knots[low] || 1)
    const variance =
      (data.yError?.[i] ?? 0) ** 2 +
      ((model.yError?.[a] ?? 0) * (1 - share)) ** 2 +
      ((model.yError?.[b] ?? 0) * share) ** 2
    result.x.push(x)
    result.y.push(data.y[i] - (model.y[a] * (1 - share) + model.y[b] * share))
    result.yError.push(Math.sqrt(variance))
  })
  return data.yError || model.yError ? result : { x: result.x, y: result.y }
}
