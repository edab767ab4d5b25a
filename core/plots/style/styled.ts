import {
  LINES,
  type CurvesPanel,
  type Figure,
  type MapPanel,
  type Panel,
  type Series,
} from '../figure.ts'
import { parseRichText, plainText } from '../rich-text.ts'
import { cutThrough } from './cuts.ts'
import type { CurveStyle, FigureStyle, PanelStyle } from './schema.ts'

/**
 * The figure in a style. The cuts through its maps come last, so that every other panel keeps its
 * index. `unthinned` gives a map with all its cells, where the figure's has been averaged down.
 */
export function styled(
  figure: Figure,
  style: FigureStyle,
  panelStyles: (PanelStyle | undefined)[],
  unthinned?: (panel: number) => MapPanel,
): Figure {
  const notes = [...(figure.notes ?? [])]
  const cutPanels: CurvesPanel[] = []
  const panels = figure.panels.map((panel, index) => {
    const { texts, colours, cuts } = panelStyles[index] ?? {}
    if (panel.kind === 'curves') return withCurveStyles({ ...panel, texts }, style)
    if (!cuts?.length) return { ...panel, texts, colours }
    const cut = cutThrough(
      unthinned?.(index) ?? panel,
      cuts,
      cutPanels.flatMap((p) => p.series),
    )
    const curves = cut.panels.map((each) => withCurveStyles(each, style))
    cutPanels.push(...curves)
    if (cut.crosses.every(({ length }) => length < cuts.length))
      notes.push('A cut lies outside its map.')
    const chosenColours = (style: number): (string | undefined)[] =>
      curves.map(({ series }) => series.find((own) => own.style === style)?.colour)
    const maps = panel.maps.map((map, i) => ({
      ...map,
      cuts: cut.crosses[i].map((cross) => ({ ...cross, colours: chosenColours(cross.style) })),
    }))
    return { ...panel, texts, colours, maps }
  })
  const { title = figure.title, width, height, fontSize, legend, letters } = style
  const all = [...panels, ...cutPanels]
  notes.push(...labelNotes(title, all))
  return { ...figure, title, width, height, fontSize, legend, letters, notes, panels: all }
}

/** Names what the labels hold that cannot be set. */
function labelNotes(title: string | undefined, panels: Panel[]): string[] {
  const labelled = panels.flatMap((panel): { label: string }[] => [
    ...(panel.kind === 'map' ? [panel.z, ...panel.maps] : panel.series),
    ...[panel.x, panel.y],
    ...(panel.texts ?? []).map(({ text }) => ({ label: text })),
  ])
  const faults = new Set<string>()
  for (const label of [title ?? '', ...labelled.map(({ label }) => label)])
    parseRichText(label, faults)
  return [...faults].map((fault) => `A label has ${fault}, which cannot be set.`)
}

function withCurveStyles(panel: CurvesPanel, { curves = {} }: FigureStyle): CurvesPanel {
  const series = panel.series.map((own) => {
    const names = [own.label || panel.y.label, own.formerLabel ?? []].flat().map(plainText)
    const key = names.find((name) => Object.hasOwn(curves, name)) ?? names[0]
    if (!Object.hasOwn(curves, key)) return { ...own, key }
    // Residuals take their curve's colour and marker, but joining them is another matter.
    const style = panel.residuals ? { ...curves[key], line: undefined } : curves[key]
    return { ...withStyle(own, style), key }
  })
  return { ...panel, series }
}

function withStyle(series: Series, { label, marker, line, ...rest }: CurveStyle): Series {
  const hasLine = line ? line !== 'none' : series.draw !== 'markers'
  const hasMarkers = marker ? marker !== 'none' : series.draw !== 'lines'
  const { colour = series.colour, hollow = series.hollow, width = series.width } = rest
  return {
    ...series,
    ...{ colour, hollow, width },
    draw: !hasLine ? 'markers' : hasMarkers ? 'both' : 'lines',
    ...(marker && marker !== 'none' && { marker }),
    ...(line && line !== 'none' && { dash: LINES.indexOf(line) }),
    ...(label !== undefined && { label, legend: series.legend && label }),
  }
}
