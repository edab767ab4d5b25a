/** A ready-made figure, such as a fit's, has no settings, so its edits are laid over it. */
import { panelsOnSameX } from '../draw/scale.ts'
import type { Axis, Figure, Panel, Series } from '../figure.ts'
import { plainText } from '../rich-text.ts'
import type { FigureEdits, PanelEdits } from './schema.ts'
import { styled } from './styled.ts'

/** Names a panel by its axes, so that its edits stay off a panel that shows something else. */
export function panelKey({ kind, x, y }: Panel): string {
  const [across, up] = [x, y].map(({ label, unit = '' }) => plainText(`${label} ${unit}`).trim())
  return `${kind}: ${up} against ${across}`
}

export function edited(figure: Figure, edits: FigureEdits): Figure {
  const changes = figure.panels.map((panel) => edits.panels?.[panelKey(panel)])
  const panels = figure.panels.map((panel, index) => withAxes(panel, changes[index] ?? {}))
  const lost = panels.some((panel, index) => countOf(panel) < countOf(figure.panels[index]))
  const note = lost ? ['Points at or below zero are left out of a logarithmic axis.'] : []
  return styled({ ...figure, panels, notes: [...(figure.notes ?? []), ...note] }, edits, changes)
}

/** The edits with one panel's changed. Its x axis is also that of the panels that share it. */
export function withPanelEdits(
  edits: FigureEdits,
  figure: Figure,
  index: number,
  { x, ...rest }: PanelEdits,
): FigureEdits {
  const panels = { ...edits.panels }
  for (const other of panelsOnSameX(figure.panels, index)) {
    const key = panelKey(figure.panels[other])
    panels[key] = { ...panels[key], ...(x && { x }), ...(other === index && rest) }
  }
  return { ...edits, panels }
}

function withAxes(panel: Panel, edits: PanelEdits): Panel {
  const changed = (axis: Axis, own: PanelEdits['x'] = {}): Axis => {
    const { label = axis.label, log = axis.log, min = axis.min, max = axis.max } = own
    return { ...axis, label, log, min, max, name: own.label ? undefined : axis.name }
  }
  const [x, y] = [changed(panel.x, edits.x), changed(panel.y, edits.y)]
  const shows = (axis: Axis, value: number): boolean => !axis.log || value > 0
  if (panel.kind === 'curves') {
    const series = panel.series.map((own): Series => {
      const kept = <T>(all: T[]): T[] =>
        all.filter((_, i) => shows(x, own.x[i]) && shows(y, own.y[i]))
      const [xError, yError] = [own.xError, own.yError].map((all) => all && kept(all))
      return { ...own, x: kept(own.x), y: kept(own.y), xError, yError }
    })
    return { ...panel, x, y, series }
  }
  const z = changed(panel.z, edits.z)
  const maps = panel.maps.map((map) => ({
    ...map,
    rows: map.rows
      .filter((row) => shows(y, row.y))
      .map((row) => {
        const kept = <T>(all: T[]): T[] => all.filter((_, i) => shows(x, row.x[i]))
        const values = kept(row.z).map((value) =>
          value !== null && shows(z, value) ? value : null,
        )
        return { y: row.y, x: kept(row.x), z: values, zError: row.zError && kept(row.zError) }
      }),
  }))
  return { ...panel, x, y, z, maps }
}

function countOf(panel: Panel): number {
  const lists =
    panel.kind === 'curves'
      ? panel.series.map(({ y }) => y)
      : panel.maps.flatMap(({ rows }) => rows.map(({ z }) => z.filter((value) => value !== null)))
  return lists.reduce((sum, { length }) => sum + length, 0)
}
