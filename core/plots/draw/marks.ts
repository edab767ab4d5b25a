import type { ColourMap, MapPanel, Marker, Series } from '../figure.ts'
import { cellEdges } from './cells.ts'
import type { Look, LookOf } from './palette.ts'
import type { ColourScale, Scale } from './scale.ts'
import { type Box, outline, type PathShape, polyline, round, type Shape } from './shapes.ts'

/** Turns values on the axes into coordinates on the page. */
export interface Projection {
  x(value: number): number
  y(value: number): number
}

export function project(x: Scale, y: Scale, box: Box): Projection {
  // Viewers choke on huge coordinates, and a logarithmic axis puts zero at infinity.
  const bounded = (fraction: number): number =>
    Number.isNaN(fraction) ? -100 : Math.max(-100, Math.min(100, fraction))
  return {
    x: (value) => box.x + box.width * bounded(x.fraction(value)),
    y: (value) => box.y + box.height * (1 - bounded(y.fraction(value))),
  }
}

const MARKER_CORNERS: Record<Exclude<Marker, 'circle'>, number[][]> = {
  square: [[-0.88, -0.88, 0.88, -0.88, 0.88, 0.88, -0.88, 0.88]],
  triangle: [[0, -1.3, 1.13, 0.65, -1.13, 0.65]],
  diamond: [[0, -1.25, 1.25, 0, 0, 1.25, -1.25, 0]],
  nabla: [[0, 1.3, 1.13, -0.65, -1.13, -0.65]],
  cross: [
    [-1, -1, 1, 1],
    [-1, 1, 1, -1],
  ],
  plus: [
    [-1.3, 0, 1.3, 0],
    [0, -1.3, 0, 1.3],
  ],
}

export function markerPath(marker: Marker, x: number, y: number, radius: number): string {
  if (marker === 'circle') {
    const arc = `a${radius} ${radius} 0 1 0 `
    return `M${round(x - radius)} ${round(y)}${arc}${2 * radius} 0${arc}${-2 * radius} 0Z`
  }
  return MARKER_CORNERS[marker]
    .map((corners) => {
      const xs = corners.filter((_, i) => i % 2 === 0).map((offset) => x + offset * radius)
      const ys = corners.filter((_, i) => i % 2 === 1).map((offset) => y + offset * radius)
      return `${polyline(xs, ys)}Z`
    })
    .join('')
}

/** Crowded markers shrink, so that they do not hide each other. */
export function markerScale(series: Series): number {
  return series.x.length > 400 ? 0.4 : series.x.length > 40 ? 0.65 : 1
}

export function errorBars(
  series: Series,
  to: Projection,
  colour: string,
  width: number,
): PathShape[] {
  const cap = series.x.length > 100 ? 0 : width * 2.5
  let d = ''
  series.x.forEach((x, i) => {
    const [y, dx, dy] = [series.y[i], series.xError?.[i], series.yError?.[i]]
    const [px, py] = [to.x(x), to.y(y)]
    if (dy) {
      const ends = [to.y(y - dy), to.y(y + dy)]
      d += polyline([px, px], ends)
      if (cap && ends[0] - ends[1] > 2 * cap) {
        for (const end of ends) d += polyline([px - cap, px + cap], [end, end])
      }
    }
    if (dx) d += polyline([to.x(x - dx), to.x(x + dx)], [py, py])
  })
  return d ? [{ kind: 'path', d, stroke: colour, width }] : []
}

/** Line, error bars and markers at the sizes of a printed figure. */
export function seriesShapes(series: Series, look: Look, to: Projection): Shape[] {
  const [x, y] = [series.x.map(to.x), series.y.map(to.y)]
  const { colour: stroke } = look
  const shapes = errorBars(series, to, stroke, 0.5)
  if (series.draw !== 'markers') {
    const width = (series.draw === 'lines' ? 0.9 : 0.7) * (series.width ?? 1)
    const dash = look.dash.map((length) => round(length * width))
    shapes.push({ kind: 'path', d: polyline(x, y), stroke, width, dash })
  }
  if (series.draw !== 'lines') {
    const radius = round(1.6 * markerScale(series))
    const d = x.map((_, i) => markerPath(look.marker, x[i], y[i], radius)).join('')
    shapes.push({ kind: 'path', d, stroke, width: 0.55, fill: series.hollow ? '#ffffff' : stroke })
  }
  return shapes
}

/** A map's cells, ridge and cuts. `lineWidth` is that of a thin line, in the units of the page. */
export function mapShapes(
  map: ColourMap,
  panel: MapPanel,
  to: Projection,
  colour: (value: number) => string,
  lookOf: LookOf,
  lineWidth: number,
): Shape[] {
  const shapes: Shape[] = []
  const heights = map.rows.map((row) => row.y)
  const ys = cellEdges(heights, panel.y).map(to.y)
  // Each cell reaches under the next, or viewers show hairlines between them.
  const overlap = lineWidth * 0.7
  let [left, right] = [Infinity, -Infinity]
  map.rows.forEach((row, j) => {
    const xs = cellEdges(row.x, panel.x).map(to.x)
    left = Math.min(left, xs[0] ?? left)
    right = Math.max(right, xs.at(-1) ?? right)
    row.z.forEach((value, i) => {
      if (value === null) return
      const [width, height] = [xs[i + 1] - xs[i] + overlap, ys[j] - ys[j + 1] + overlap]
      const box = { x: xs[i], y: ys[j + 1] - overlap, width, height }
      shapes.push({ kind: 'rect', box, fill: colour(value) })
    })
  })
  if (map.unfinished && left < right) {
    const box = { x: left, y: ys.at(-1)!, width: right - left, height: ys[0] - ys.at(-1)! }
    shapes.unshift(hatching(box, lineWidth))
  }
  if (map.ridge?.x.length) {
    const d = polyline(map.ridge.x.map(to.x), map.ridge.y.map(to.y))
    const dash = [lineWidth * 4, lineWidth * 3]
    shapes.push({ kind: 'path', d, stroke: '#222222', width: lineWidth * 2 })
    shapes.push({ kind: 'path', d, stroke: '#ffffff', width: lineWidth * 1.2, dash })
  }
  for (const cut of map.cuts ?? []) {
    const [x, y] = [to.x(cut.x), to.y(cut.y)]
    const lines = [polyline([left, right], [y, y]), polyline([x, x], [ys[0], ys.at(-1)!])]
    shapes.push({ kind: 'path', d: lines.join(''), stroke: '#ffffff', width: lineWidth * 2.4 })
    lines.forEach((d, i) => {
      const { colour } = lookOf({ style: cut.style, colour: cut.colours?.[i] })
      shapes.push({ kind: 'path', d, stroke: colour, width: lineWidth * 1.4 })
    })
  }
  return shapes
}

/** No colour can say "no value", since some colour scale has it. */
function hatching({ x, y, width, height }: Box, lineWidth: number): Shape {
  // After a deep zoom the map reaches far beyond its frame, so the number of lines is bounded.
  const spacing = Math.max(8 * lineWidth, (width + height) / 2000)
  let d = ''
  for (let reach = spacing; reach < width + height; reach += spacing) {
    const [across, down] = [Math.min(reach, width), Math.min(reach, height)]
    d += polyline([x + reach - down, x + across], [y + down, y + reach - across])
  }
  return { kind: 'path', d, stroke: '#999999', width: lineWidth * 0.35 }
}

/**
 * The bar of a colour scale in `box`. An end that cells lie beyond is pointed, outside the box.
 * `edge` is the line round it.
 */
export function colourBarShapes(
  z: ColourScale,
  box: Box,
  edge: Omit<PathShape, 'kind' | 'd'>,
): Shape[] {
  const count = 96
  const bands = Array.from({ length: count }, (_, i): Shape => {
    const share = (i + 0.5) / count
    const value = z.axis.log ? z.min * (z.max / z.min) ** share : z.min + (z.max - z.min) * share
    return {
      kind: 'rect',
      box: { ...box, height: box.height * (1 - i / count) },
      fill: z.colour(value),
    }
  })
  const tips = (['min', 'max'] as const)
    .filter((end) => z.exceeded[end])
    .map((end): Shape => {
      const [base, height] = end === 'min' ? [box.y + box.height, 0.5] : [box.y, -0.5]
      const xs = [box.x, box.x + box.width / 2, box.x + box.width]
      const d = `${polyline(xs, [base, base + height * box.width, base])}Z`
      return { kind: 'path', d, fill: z.colour(z[end]), ...edge }
    })
  return [...bands, ...tips, { kind: 'path', d: outline(box), ...edge }]
}
