/** What Chart.js does not draw: error bars, map cells, the colour bar, and titles with symbols. */
import type { Chart, Plugin } from 'chart.js'
import { colourBarStops, errorBars, mapShapes, project } from '../../../core/plots/draw/marks.ts'
import { colourScale } from '../../../core/plots/draw/palette.ts'
import { axisTitle, type Scale, scaleOver } from '../../../core/plots/draw/scale.ts'
import { type Box, outline, type Shape, type TextShape } from '../../../core/plots/draw/shapes.ts'
import { textWidth } from '../../../core/plots/rich-text.ts'
import { token } from '../../services/theme.ts'
import { paint } from './canvas.ts'
import { COLOUR_BAR_WIDTH, type Frame, liveScale, X_AXIS_HEIGHT } from './chart.ts'
import { screenLooks } from './looks.ts'

const TITLE_SIZE = 12.5
/** The window's font is this much wider than the one that `textWidth` knows. */
const WIDTH_ALLOWANCE = 1.1

export function decorations(frame: () => Frame): Plugin<'scatter'> {
  return {
    id: 'decorations',
    beforeDatasetsDraw(chart) {
      paint(chart.ctx, shapesOf(frame(), chart), {
        family: token('--font'),
        colour: token('--text'),
      })
    },
  }
}

function fitted(label: string, x: number, y: number, room: number): TextShape {
  const size = Math.min(TITLE_SIZE, room / textWidth(label, WIDTH_ALLOWANCE))
  return { kind: 'text', x, y, label, size, anchor: 'middle' }
}

function title(scale: Scale, x: number, y: number, room: number): TextShape {
  const fits = (label: string): boolean => textWidth(label, TITLE_SIZE * WIDTH_ALLOWANCE) <= room
  return fitted(axisTitle(scale, fits), x, y, room)
}

function shapesOf(frame: Frame, chart: Chart): Shape[] {
  const { left, top, bottom, width, height } = chart.chartArea
  if (!(width > 0 && height > 0)) return []
  const box = { x: left, y: top, width, height }
  const [x, y] = (['x', 'y'] as const).map((name) =>
    liveScale(frame.scales[name], chart.scales[name]),
  )
  const to = project(x, y, box)
  const { panel, map, scales } = frame

  let marks: Shape[] = []
  if (panel.kind === 'curves') {
    const looks = screenLooks(panel.series)
    marks = panel.series.flatMap((series, i) => errorBars(series, to, looks[i].colour, 1))
  } else if (map) marks = mapShapes(map, panel, to, colourScale(scales.z!), 1.3)

  const shapes: Shape[] = [{ kind: 'clip', box, shapes: marks }, border(box)]
  if (frame.xLabels) shapes.push(title(x, left + width / 2, bottom + X_AXIS_HEIGHT - 6, width))
  if (frame.yLabels) shapes.push({ ...title(y, 15, top + height / 2, height), upward: true })
  if (map?.label) shapes.push(fitted(map.label, left + width / 2, top - 7, width))
  if (frame.colourBar) shapes.push(...colourBar(scales.z!, box))
  return shapes
}

function border(box: Box): Shape {
  return { kind: 'path', d: outline(box), stroke: token('--border-strong'), width: 1 }
}

function colourBar(settled: Scale, frame: Box): Shape[] {
  const z = scaleOver(settled.axis, settled.min, settled.max, frame.height / 45)
  const box = { ...frame, x: frame.x + frame.width + 10, width: 12 }
  const bands = colourBarStops(z, colourScale(z)).map((fill, i, stops): Shape => {
    return { kind: 'rect', box: { ...box, height: box.height * (1 - i / stops.length) }, fill }
  })
  const labels = z.ticks.map(({ value, label }): Shape => {
    const y = box.y + box.height * (1 - z.fraction(value)) + 4
    return { kind: 'text', x: box.x + 17, y, label, size: 11, anchor: 'start' }
  })
  const titleX = frame.x + frame.width + COLOUR_BAR_WIDTH - 7
  const name = { ...title(z, titleX, box.y + box.height / 2, box.height), upward: true }
  return [...bands, border(box), ...labels, name]
}
