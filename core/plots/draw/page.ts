import { decimate, pointBudget } from '../decimate.ts'
import {
  type CurvesPanel,
  type Figure,
  type MapPanel,
  type Panel,
  USUAL_FONT_SIZE,
} from '../figure.ts'
import {
  colourBar,
  colourBarWidth,
  fittedText,
  frameShape,
  nameFits,
  TICK_FONT,
  X_AXIS_HEIGHT,
  xAxisLabels,
  yAxisLabels,
  yAxisWidth,
  yTitleRoom,
} from './axes.ts'
import {
  cornerLegend,
  flatLegend,
  legendEntries,
  legendShapes,
  type PlacedLegend,
  placeLegend,
} from './legend.ts'
import { frameLetters, mapLettering, textBoxes, textShapes } from './lettering.ts'
import { mapShapes, project, seriesShapes } from './marks.ts'
import { type LookOf, looksOf } from './palette.ts'
import { type PanelScales, panelScales, sharesX } from './scale.ts'
import { type Box, type Drawing, POINTS_PER_MILLIMETRE, polyline, type Shape } from './shapes.ts'

/** A journal's one and two columns, in millimetres. */
const SINGLE_COLUMN = 86
const DOUBLE_COLUMN = 178
export const MAPS_PER_ROW = 3
const MAP_GAP = 14
const RIGHT_MARGIN = 8
/** Below this, no label of an axis fits. */
const LEAST_FRAME = 30

/** A page that is being filled from the top. */
interface Page {
  width: number
  /** The left edge that all frames share. */
  left: number
  top: number
  shapes: Shape[]
  lookOf: LookOf
}

/** Lays a figure out for print. A larger font is a smaller page, which is then magnified. */
export function drawFigure(whole: Figure): Drawing {
  const panels = whole.panels.map(thinned)
  const figure = { ...whole, panels }
  const scale = (figure.fontSize ?? USUAL_FONT_SIZE) / USUAL_FONT_SIZE
  const fromMillimetres = POINTS_PER_MILLIMETRE / scale
  const wide = panels.some((panel) => panel.kind === 'map' && panel.maps.length > 1)
  const width = (figure.width ?? (wide ? DOUBLE_COLUMN : SINGLE_COLUMN)) * fromMillimetres
  const fullPanels = panels.filter((panel) => panelWeight(panel) === 1).length
  let frameHeight = Math.min(width, 300) * (wide ? 0.5 : fullPanels > 1 ? 0.43 : 0.62)
  let page = layOut(figure, width, frameHeight)

  // Legends move in and out of the frames as those grow, so the height takes a few rounds.
  const height = figure.height ? figure.height * fromMillimetres : page.top
  const frames = panels.reduce((sum, panel) => sum + panelWeight(panel) * frameRows(panel), 0)
  for (let round = 0; round < 3 && Math.abs(page.top - height) > 0.01; round++) {
    frameHeight = Math.max(LEAST_FRAME, frameHeight + (height - page.top) / frames)
    page = layOut(figure, width, frameHeight)
  }
  return { scale, width, height: page.top, shapes: page.shapes }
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
  const lookOf = looksOf(panels)
  const entries = panels.map((panel) =>
    panel.kind === 'map'
      ? []
      : legendEntries(panel.series, lookOf).map(({ label, look }) => label + look.colour),
  )
  return entries.map((own, index) => {
    const covers = (above: string[]): boolean =>
      above.length > own.length && own.every((entry) => above.includes(entry))
    return entries.slice(0, index).some(covers) ? '' : own.join('\n')
  })
}

function layOut(figure: Figure, width: number, unit: number): Page {
  const { title, panels, legend: wanted } = figure
  const heights = panels.map((panel) => unit * panelWeight(panel))
  const letters = frameLetters(figure)
  const scales = panels.map((panel, index) => {
    const columns = panel.kind === 'map' ? Math.min(MAPS_PER_ROW, panel.maps.length || 1) : 1
    return panelScales(panels, index, { x: (width - 50) / columns / 38, y: heights[index] / 26 })
  })
  // Either every y axis spells its name out, or none does.
  if (!scales.every(({ y }, i) => nameFits(y, yTitleRoom(heights[i], letters[i][0])))) {
    for (const { y } of scales) y.axis = { ...y.axis, name: undefined }
  }
  const left = Math.max(0, ...scales.map(({ y }) => yAxisWidth(y)))
  const page: Page = { width, left, top: 5, shapes: [], lookOf: looksOf(panels) }
  const frameWidth = Math.max(LEAST_FRAME, width - left - RIGHT_MARGIN)
  if (title) {
    page.shapes.push(fittedText(title, left + frameWidth / 2, 11, frameWidth))
    page.top = 17
  }
  const frameOf = (i: number): Box => ({
    x: left,
    y: page.top,
    width: frameWidth,
    height: heights[i],
  })
  const legendInside = (index: number): PlacedLegend | undefined => {
    const [panel, frame] = [panels[index] as CurvesPanel, frameOf(index)]
    const entries = legendEntries(panel.series, page.lookOf)
    if (wanted) return wanted === 'above' ? undefined : cornerLegend(entries, wanted, frame)
    // The cuts through a map are read as a pair, so both have their legend in one place.
    if (panel.isCut) return undefined
    const to = project(scales[index].x, scales[index].y, frame)
    return placeLegend(entries, panel.series, to, frame, textBoxes(panel, frame, TICK_FONT))
  }

  const signatures = legendSignatures(panels)
  const shown = new Set(wanted === 'none' ? signatures : [''])
  panels.forEach((panel, index) => {
    if (panel.kind === 'map')
      return addMaps(page, panel, scales[index], heights[index], letters[index])
    const signature = signatures[index]
    let inside: PlacedLegend | undefined
    if (!shown.has(signature)) {
      const host = signatures.findIndex((other, i) => other === signature && legendInside(i))
      if (host === index) inside = legendInside(index)
      if (host < 0) addLegendAbove(page, panel)
      if (host <= index) shown.add(signature)
    }
    const frame = frameOf(index)
    page.shapes.push(...curvesShapes(page, panel, scales[index], frame))
    page.shapes.push(...yAxisLabels(scales[index].y, frame, letters[index][0]))
    if (inside) page.shapes.push(...legendShapes(inside.legend, inside.x, inside.y))
    const shared = sharesX(panels, index)
    if (!shared) page.shapes.push(...xAxisLabels(scales[index].x, frame))
    page.top += frame.height + (shared ? 6 : X_AXIS_HEIGHT + 5)
  })
  return { ...page, top: page.top - 4 }
}

function addLegendAbove(page: Page, panel: CurvesPanel): void {
  const entries = legendEntries(panel.series, page.lookOf)
  const legend = flatLegend(entries, page.width - page.left - RIGHT_MARGIN)
  const left = Math.max(1, Math.min(page.left, page.width - legend.width - 1))
  page.shapes.push(...legendShapes(legend, left, page.top - 2))
  page.top += legend.height + 1
}

function curvesShapes(page: Page, panel: CurvesPanel, { x, y }: PanelScales, frame: Box): Shape[] {
  const to = project(x, y, frame)
  const shapes = panel.series.flatMap((series) => seriesShapes(series, page.lookOf(series), to))
  if (y.min < 0 && y.max > 0) {
    const d = polyline([frame.x, frame.x + frame.width], [to.y(0), to.y(0)])
    shapes.unshift({ kind: 'path', d, stroke: '#b0b0b0', width: 0.4 })
  }
  const texts = textShapes(panel, frame, TICK_FONT)
  return [{ kind: 'clip', box: frame, shapes }, frameShape(x, y, frame), ...texts]
}

function addMaps(
  page: Page,
  panel: MapPanel,
  { x, y, z }: PanelScales,
  height: number,
  letters: string[],
): void {
  const maps = panel.maps.length ? panel.maps : [{ label: '', rows: [] }]
  const columns = Math.min(MAPS_PER_ROW, maps.length)
  const room = page.width - page.left - colourBarWidth(z!)
  const width = Math.max(MAP_GAP, (room + MAP_GAP) / columns - MAP_GAP)
  for (let first = 0; first < maps.length; first += columns) {
    const row = maps.slice(first, first + columns)
    if (row.some((map) => map.label)) page.top += 9
    row.forEach((map, column) => {
      const frame = { x: page.left + column * (width + MAP_GAP), y: page.top, width, height }
      const shapes = mapShapes(map, panel, project(x, y, frame), z!.colour, page.lookOf, 0.7)
      page.shapes.push({ kind: 'clip', box: frame, shapes }, frameShape(x, y, frame))
      page.shapes.push(...xAxisLabels(x, frame))
      const { heading, corner } = mapLettering(map.label, letters[first + column])
      if (heading) page.shapes.push(fittedText(heading, frame.x + width / 2, frame.y - 4, width))
      if (column === 0) page.shapes.push(...yAxisLabels(y, frame, corner))
      if (column === row.length - 1) page.shapes.push(...colourBar(z!, frame))
      if (first + column === 0) page.shapes.push(...textShapes(panel, frame, TICK_FONT))
    })
    page.top += height + X_AXIS_HEIGHT + 5
  }
}
