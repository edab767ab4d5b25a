import type { CurvesPanel, Figure, MapPanel, Panel } from '../figure.ts'
import { type MapPanelSpec, type PlotSpec, shownExpressions } from '../spec.ts'
import { styled } from '../style/styled.ts'
import type { PlotTable } from '../table.ts'
import type { Context } from './context.ts'
import { resolveCurves } from './curves.ts'
import { resolveMaps } from './maps.ts'
import { resolveResiduals } from './residuals.ts'
import { selectSources } from './sources.ts'

/** Cells along a map's side. A printed map cannot show more. */
const MAP_CELLS = 240
/** More curves than this in one panel would merge into a blot. */
const CURVES = 100

export interface Resolved {
  figure: Figure
  /** What was asked for and could not be drawn at all. */
  problems: string[]
}

/**
 * Fills a plot with the numbers of its sources. `tables` goes with `spec.sources`, with gaps for
 * those that are gone. With `everything`, maps and families are not cut down to what a picture shows.
 */
export function resolvePlot(
  spec: PlotSpec,
  tables: (PlotTable | undefined)[],
  everything = false,
): Resolved {
  const maxCells = everything ? Infinity : MAP_CELLS
  const context: Context = {
    spec,
    maxCells,
    colours: new Map(),
    notes: new Set(),
    problems: new Set(),
  }
  spec.sources.forEach(({ kind, id }, index) => {
    if (!tables[index]) context.problems.add(`The ${kind} ${id} is not in the project any more.`)
  })
  for (const table of tables) {
    if (!table?.unfinished?.done) continue
    const { done, count } = table.unfinished
    context.notes.add(`“${table.name}” is unfinished: it has ${done} of its ${count} points.`)
    if (
      spec.panels.flatMap(shownExpressions).some((shown) => /differential|ivExponent/i.test(shown))
    )
      context.notes.add('Slopes are taken between finished points, however far apart they lie.')
  }
  const panels = spec.panels.map((panel): Panel => {
    const selections = selectSources(spec, panel, tables)
    const filled = selections.filter(({ table }) => table.length > 0)
    if (filled.length > 0 && filled.every(({ rows }) => rows.length === 0)) {
      context.problems.add('The filters leave no points.')
    }
    if (panel.kind === 'map') return resolveMaps(panel, selections, context)
    if (panel.kind === 'residuals') return resolveResiduals(panel, selections, context)
    const curves = resolveCurves(panel, selections, context)
    return everything ? curves : withFewerCurves(curves, context)
  })
  const unthinned = (index: number): MapPanel => {
    const panel = spec.panels[index] as MapPanelSpec
    const whole = { ...context, maxCells: Infinity, notes: new Set<string>() }
    return resolveMaps(panel, selectSources(spec, panel, tables), whole)
  }
  return {
    figure: styled({ panels, notes: [...context.notes] }, spec, spec.panels, unthinned),
    problems: [...context.problems],
  }
}

/** Every nth member of a large family. The ways up and down share a style, and so stay together. */
function withFewerCurves(panel: CurvesPanel, { notes }: Context): CurvesPanel {
  const styles = [...new Set(panel.series.map(({ style }) => style))]
  const stride = Math.ceil(styles.length / CURVES)
  if (stride <= 1) return panel
  const kept = new Set(styles.filter((style, i) => i % stride === 0 || style === 'ink'))
  notes.add(`One curve in ${stride} is drawn. Filter to see others; the CSV has them all.`)
  return { ...panel, series: panel.series.filter(({ style }) => kept.has(style)) }
}
