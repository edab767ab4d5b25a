/** Changes to a plot that must keep its parts consistent. Each returns a new plot. */
import { panelsOnSameX } from './draw/scale.ts'
import type { Figure, Zoom } from './figure.ts'
import type { PanelSpec, PlotSpec, ScaleSpec, SourceSpec, Units } from './spec.ts'

const WHOLE_RANGE = { min: undefined, max: undefined }

function withAxes(panel: PanelSpec, x: ScaleSpec, y: ScaleSpec): PanelSpec {
  return { ...panel, x: panel.x && { ...panel.x, ...x }, y: { ...panel.y, ...y } } as PanelSpec
}

export function withZoom(spec: PlotSpec, figure: Figure, zoom: Zoom): PlotSpec {
  const along = panelsOnSameX(figure.panels, zoom.panel)
  return {
    ...spec,
    x: along.some((index) => !spec.panels[index]?.x) ? { ...spec.x, ...zoom.x } : spec.x,
    panels: spec.panels.map((panel, index) =>
      along.includes(index) ? withAxes(panel, zoom.x, index === zoom.panel ? zoom.y : {}) : panel,
    ),
  }
}

export function isZoomed({ x, panels }: PlotSpec): boolean {
  const axes = [x, ...panels.flatMap((panel) => [panel.x, panel.y])]
  return axes.some((axis) => axis?.min !== undefined || axis?.max !== undefined)
}

export function withoutZoom(spec: PlotSpec): PlotSpec {
  const panels = spec.panels.map((panel) => withAxes(panel, WHOLE_RANGE, WHOLE_RANGE))
  return { ...spec, x: { ...spec.x, ...WHOLE_RANGE }, panels }
}

/** Ranges, filters, cuts and formula curves hold numbers in the old units, so they go. */
export function withUnits(spec: PlotSpec, units: Units): PlotSpec {
  const { panels, sources, ...rest } = withoutZoom(spec)
  return {
    ...rest,
    units,
    where: undefined,
    sources: sources.map((source) => ({ ...source, where: undefined })),
    panels: panels.map((panel) => ({
      ...panel,
      where: undefined,
      ...(panel.kind === 'curves' && { formulas: undefined }),
      ...(panel.kind === 'map' && { z: { ...panel.z, ...WHOLE_RANGE }, cuts: undefined }),
    })),
  }
}

/** Sources that stay keep their settings, and the panels that name them. */
export function withSources(spec: PlotSpec, wanted: SourceSpec[]): PlotSpec {
  const sources = wanted.map((source) => ({
    ...spec.sources.find(({ id }) => id === source.id),
    ...source,
  }))
  const moved = (index: number): number =>
    sources.findIndex(({ id }) => id === spec.sources[index]?.id)
  const panels = spec.panels.map((panel) => ({
    ...panel,
    sources: panel.sources?.map(moved).filter((index) => index >= 0),
  }))
  return { ...spec, sources, panels }
}
