import { decimate, pointBudget } from '../decimate.ts'
import type { CurvesPanel, Figure, MapPanel, Panel } from '../figure.ts'
import {
  colourBar,
  colourBarWidth,
  fittedText,
  frameShape,
  nameFits,
  X_AXIS_HEIGHT,
  xAxisLabels,
  yAxisLabels,
  yAxisWidth,
} from './axes.ts'
import { flatLegend, legendEntries, legendShapes, placeLegend } from './legend.ts'
import { mapShapes, project, seriesShapes } from './marks.ts'
import { colourScale, seriesLooks } from './palette.ts'
import { type PanelScales, panelScales, sharesX } from './scale.ts'
import { type Box, type Drawing, POINTS_PER_MILLIMETRE, polyline, type Shape } from './shapes.ts'

/** A journal's one and two columns, in millimetres. */
const SINGLE_COLUMN = 86
const DOUBLE_COLUMN = 178
const MAPS_PER_ROW = 3
const MAP_GAP = 14
const RIGHT_MARGIN = 8

/** A page that is being filled from the top. */
interface Page {
  width: number
  /** The left edge that all frames share. */
  left: number
  top: number
  shapes: Shape[]
}

/** Lays a figure out for print. */
export function drawFigure(figure: Figure): Drawing {
  const panels = figure.panels.map(thinned)
  const wide = panels.some((panel) => panel.kind === 'map' && panel.maps.length > 1)
  const width = (figure.width ?? (wide ? DOUBLE_COLUMN : SINGLE_COLUMN)) * POINTS_PER_MILLIMETRE
  const fullPanels = panels.filter((panel) => panelWeight(panel) === 1).length
  let frameHeight = Math.min(width, 300) * (wide ? 0.5 : fullPanels > 1 ? 0.43 : 0.62)
  let drawing = layOut(figure.title, panels, width, frameHeight)
  if (!figure.height) return drawing

  // Legends move in and out of the frames as those grow, so the height takes a few rounds.
  const height = figure.height * POINTS_PER_MILLIMETRE
  const frames = panels.reduce((sum, panel) => sum + panelWeight(panel) * frameRows(panel), 0)
  for (let round = 0; round < 3 && Math.abs(drawing.height - height) > 0.01; round++) {
    frameHeight = Math.max(30, frameHeight + (height - drawing.height) / frames)
    drawing = layOut(figure.title, panels, width, frameHeight)
  }
  return drawing
}

/** A panel's share of the height. */
export const panelWeight = (panel: Panel): number =>
  panel.kind === 'curves' && panel.residuals ? 0.4 : 1

const frameRows = (panel: Panel): number =>
  panel.kind === 'map' ? Math.max(1, Math.ceil(panel.maps.length / MAPS_PER_ROW)) : 1

/** The panel with no more points than a picture can show. */
export function thinned(panel: Panel): Panel {
  if (panel.kind === 'map') return panel
  const budget = pointBudget(panel.series.length)
  return { ...panel, series: panel.series.map((series) => decimate(series, panel.x, budget)) }
}

/**
 * Panels with one signature show their legend once. It is empty for a panel that needs none,
 * also where a fuller legend above names all its curves.
 */
export function legendSignatures(panels: Panel[]): string[] {
  const entries = panels.map((panel) =>
    panel.kind === 'map'
      ? []
      : legendEntries(panel.series).map(({ label, look }) => label + look.colour),
  )
  return entries.map((own, index) => {
    const covers = (above: string[]): boolean =>
      above.length > own.length && own.every((entry) => above.includes(entry))
    return entries.slice(0, index).some(covers) ? '' : own.join('\n')
  })
}

function layOut(title: string | undefined, panels: Panel[], width: number, unit: number): Drawing {
  const heights = panels.map((panel) => unit * panelWeight(panel))
  const scales = panels.map((panel, index) => {
    const columns = panel.kind === 'map' ? Math.min(MAPS_PER_ROW, panel.maps.length || 1) : 1
    return panelScales(panels, index, { x: (width - 50) / columns / 38, y: heights[index] / 26 })
  })
  // Either every y axis spells its name out, or none does.
  if (!scales.every(({ y }, index) => nameFits(y, heights[index]))) {
    for (const { y } of scales) y.axis = { ...y.axis, name: undefined }
  }
  const left = Math.max(0, ...scales.map(({ y }) => yAxisWidth(y)))
  const page: Page = { width, left, top: 5, shapes: [] }
  if (title) {
    const room = width - left - RIGHT_MARGIN
    page.shapes.push(fittedText(title, left + room / 2, 11, room))
    page.top = 17
  }
  const frameOf = (index: number): Box => ({
    x: left,
    y: page.top,
    width: width - left - RIGHT_MARGIN,
    height: heights[index],
  })
  const legendPlace = (index: number): ReturnType<typeof placeLegend> => {
    const { series } = panels[index] as CurvesPanel
    const to = project(scales[index].x, scales[index].y, frameOf(index))
    return placeLegend(legendEntries(series), series, to, frameOf(index))
  }

  const signatures = legendSignatures(panels)
  const shown = new Set([''])
  panels.forEach((panel, index) => {
    if (panel.kind === 'map') return addMaps(page, panel, scales[index], heights[index])
    const signature = signatures[index]
    if (!shown.has(signature)) {
      const host = signatures.findIndex((other, i) => other === signature && legendPlace(i))
      const place = host === index && legendPlace(index)
      if (place) page.shapes.push(...legendShapes(place.legend, place.x, place.y))
      else if (host < 0) addLegendAbove(page, panel)
      if (place || host < 0) shown.add(signature)
    }
    const frame = frameOf(index)
    page.shapes.push(...curvesShapes(panel, scales[index], frame))
    const shared = sharesX(panels, index)
    if (!shared) page.shapes.push(...xAxisLabels(scales[index].x, frame))
    page.top += frame.height + (shared ? 6 : X_AXIS_HEIGHT + 5)
  })
  return { width, height: page.top - 4, shapes: page.shapes }
}

function addLegendAbove(page: Page, panel: CurvesPanel): void {
  const legend = flatLegend(legendEntries(panel.series), page.width - page.left - RIGHT_MARGIN)
  const left = Math.max(1, Math.min(page.left, page.width - legend.width - 1))
  page.shapes.push(...legendShapes(legend, left, page.top - 2))
  page.top += legend.height + 1
}

function curvesShapes(panel: CurvesPanel, { x, y }: PanelScales, frame: Box): Shape[] {
  const to = project(x, y, frame)
  const looks = seriesLooks(panel.series)
  const shapes = panel.series.flatMap((series, i) => seriesShapes(series, looks[i], to))
  if (y.min < 0 && y.max > 0) {
    const d = polyline([frame.x, frame.x + frame.width], [to.y(0), to.y(0)])
    shapes.unshift({ kind: 'path', d, stroke: '#b0b0b0', width: 0.4 })
  }
  return [{ kind: 'clip', box: frame, shapes }, frameShape(x, y, frame), ...yAxisLabels(y, frame)]
}

function addMaps(page: Page, panel: MapPanel, { x, y, z }: PanelScales, height: number): void {
  const colour = colourScale(z!)
  const maps = panel.maps.length ? panel.maps : [{ label: '', rows: [] }]
  const columns = Math.min(MAPS_PER_ROW, maps.length)
  const width = (page.width - page.left - colourBarWidth(z!) + MAP_GAP) / columns - MAP_GAP
  for (let first = 0; first < maps.length; first += columns) {
    const row = maps.slice(first, first + columns)
    if (row.some((map) => map.label)) page.top += 9
    row.forEach((map, column) => {
      const frame = { x: page.left + column * (width + MAP_GAP), y: page.top, width, height }
      const shapes = mapShapes(map, panel, project(x, y, frame), colour, 0.7)
      page.shapes.push({ kind: 'clip', box: frame, shapes }, frameShape(x, y, frame))
      page.shapes.push(...xAxisLabels(x, frame))
      if (map.label)
        page.shapes.push(fittedText(map.label, frame.x + width / 2, frame.y - 4, width))
      if (column === 0) page.shapes.push(...yAxisLabels(y, frame))
      if (column === row.length - 1) page.shapes.push(...colourBar(z!, colour, frame))
    })
    page.top += height + X_AXIS_HEIGHT + 5
  }
}
