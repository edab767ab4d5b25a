import type { LegendPlace, Series } from '../figure.ts'
import { textWidth } from '../rich-text.ts'
import { type Projection, seriesShapes } from './marks.ts'
import type { Look, LookOf } from './palette.ts'
import type { Box, Shape } from './shapes.ts'

export interface LegendEntry {
  label: string
  series: Series
  look: Look
}

export interface Legend {
  entries: LegendEntry[]
  columnWidths: number[]
  rows: number
  width: number
  height: number
}

const MAX_ENTRIES = 18
const FONT_SIZE = 7
const ROW_HEIGHT = 9.2
const SAMPLE_WIDTH = 15
const COLUMN_GAP = 7
/** In points: a legend's distance from the frame, and from the nearest line or marker. */
const INSET = 6
const CLEARANCE = 3.5

/** One entry a label. A large family of curves is represented by evenly spaced members. */
export function legendEntries(all: Series[], lookOf: LookOf): LegendEntry[] {
  const labels = new Set([''])
  const entries = all
    .map((series) => ({ label: series.legend ?? series.label, series, look: lookOf(series) }))
    .filter(({ label }) => !labels.has(label) && labels.add(label))
  if (entries.length <= MAX_ENTRIES) return entries
  const shown = MAX_ENTRIES / 2
  return Array.from(
    { length: shown },
    (_, i) => entries[Math.round((i * (entries.length - 1)) / (shown - 1))],
  )
}

function arrange(entries: LegendEntry[], columns: number): Legend {
  const rows = Math.ceil(entries.length / columns)
  const columnWidths: number[] = []
  entries.forEach(({ label }, index) => {
    const column = Math.floor(index / rows)
    const width = SAMPLE_WIDTH + 3 + textWidth(label, FONT_SIZE) + COLUMN_GAP
    columnWidths[column] = Math.max(columnWidths[column] ?? 0, width)
  })
  const width = columnWidths.reduce((sum, column) => sum + column, -COLUMN_GAP)
  return { entries, columnWidths, rows, width, height: rows * ROW_HEIGHT }
}

/** The flattest arrangement that fits the width, for a legend above its panel. */
export function flatLegend(entries: LegendEntry[], width: number): Legend {
  for (let columns = entries.length; columns > 1; columns--) {
    const legend = arrange(entries, columns)
    if (legend.width <= width) return legend
  }
  return arrange(entries, 1)
}

export interface PlacedLegend {
  legend: Legend
  x: number
  y: number
}

/** In a corner of `frame`, whatever lies there, in as few columns as the frame's height allows. */
export function cornerLegend(
  entries: LegendEntry[],
  corner: LegendPlace,
  frame: Box,
): PlacedLegend {
  const rows = Math.max(1, Math.floor((frame.height - 2 * INSET) / ROW_HEIGHT))
  const legend = arrange(entries, Math.ceil(entries.length / rows))
  const [freeWidth, freeHeight] = [frame.width - legend.width, frame.height - legend.height]
  return {
    legend,
    x: frame.x + (corner.endsWith('left') ? INSET : freeWidth - INSET),
    y: frame.y + (corner.startsWith('top') ? INSET : freeHeight - INSET),
  }
}

/** A place in `frame` where the legend touches no line, marker, error bar or text, if any. */
export function placeLegend(
  entries: LegendEntry[],
  all: Series[],
  to: Projection,
  frame: Box,
  texts: Box[],
): PlacedLegend | undefined {
  const strokes = all.flatMap((series) => strokesOf(series, to))
  strokes.push([frame.x, to.y(0), frame.x + frame.width, to.y(0)])
  for (const { x, y, width, height } of texts) {
    strokes.push([x, y, x + width, y], [x, y + height, x + width, y + height])
  }
  // Along the top and bottom first, then along the sides. Further in, it would stand among the data.
  const spots = [
    ...[1, 0, 0.5].flatMap((across) => [0, 1].map((down) => ({ across, down }))),
    ...[1, 0].flatMap((across) => [0.5, 0.8].map((down) => ({ across, down }))),
  ]
  for (let columns = 1; columns <= Math.min(entries.length, 4); columns++) {
    const legend = arrange(entries, columns)
    const freeWidth = frame.width - 2 * INSET - legend.width
    const freeHeight = frame.height - 2 * INSET - legend.height
    if (freeWidth < 0 || freeHeight < 0) continue
    for (const { across, down } of spots) {
      const x = frame.x + INSET + across * freeWidth
      const y = frame.y + INSET + down * freeHeight
      const box = { x, y, width: legend.width, height: legend.height }
      if (!strokes.some((stroke) => touches(stroke, box))) return { legend, x, y }
    }
  }
  return undefined
}

export function legendShapes(legend: Legend, left: number, top: number): Shape[] {
  return legend.entries.flatMap(({ label, series, look }, index): Shape[] => {
    const before = legend.columnWidths.slice(0, Math.floor(index / legend.rows))
    const x = before.reduce((sum, width) => sum + width, left)
    const y = top + ((index % legend.rows) + 0.5) * ROW_HEIGHT
    const to: Projection = { x: (share) => x + share * SAMPLE_WIDTH, y: () => y }
    const sample = (draw: Series['draw'], xs: number[]): Shape[] =>
      seriesShapes(
        { label: '', hollow: series.hollow, width: series.width, draw, x: xs, y: xs },
        look,
        to,
      )
    const place = { x: x + SAMPLE_WIDTH + 3, y: y + FONT_SIZE * 0.35 }
    return [
      ...(series.draw === 'markers' ? [] : sample('lines', [0, 1])),
      ...(series.draw === 'lines' ? [] : sample('markers', [0.5])),
      { kind: 'text', ...place, label, size: FONT_SIZE, anchor: 'start' },
    ]
  })
}

type Stroke = [x0: number, y0: number, x1: number, y1: number]

function strokesOf(series: Series, to: Projection): Stroke[] {
  return series.x.flatMap((x, i) => {
    const [y, dx, dy] = [series.y[i], series.xError?.[i] ?? 0, series.yError?.[i] ?? 0]
    const strokes: Stroke[] = [[to.x(x), to.y(y - dy), to.x(x), to.y(y + dy)]]
    if (dx) strokes.push([to.x(x - dx), to.y(y), to.x(x + dx), to.y(y)])
    if (i > 0 && series.draw !== 'markers') {
      strokes.push([to.x(series.x[i - 1]), to.y(series.y[i - 1]), to.x(x), to.y(y)])
    }
    return strokes
  })
}

/** A stroke meets a box if their bounds overlap and the box has corners on both its sides. */
function touches([x0, y0, x1, y1]: Stroke, box: Box): boolean {
  const [left, right] = [box.x - CLEARANCE, box.x + box.width + CLEARANCE]
  const [top, bottom] = [box.y - CLEARANCE, box.y + box.height + CLEARANCE]
  if (Math.max(x0, x1) < left || Math.min(x0, x1) > right) return false
  if (Math.max(y0, y1) < top || Math.min(y0, y1) > bottom) return false
  const sides = [left, right].flatMap((x) =>
    [top, bottom].map((y) => (x1 - x0) * (y - y0) - (y1 - y0) * (x - x0)),
  )
  return Math.min(...sides) <= 0 && Math.max(...sides) >= 0
}
