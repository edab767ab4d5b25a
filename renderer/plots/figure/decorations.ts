/** What Chart.js does not draw: error bars, map cells, the colour bar, and titles with symbols. */
import type { Chart, Plugin } from 'chart.js'
import { colourBarShapes, errorBars, mapShapes, project } from '../../../core/plots/draw/marks.ts'
import { axisTitle, type Scale, scaleOver } from '../../../core/plots/draw/scale.ts'
import { type Box, outline, type Shape, type TextShape } from '../../../core/plots/draw/shapes.ts'
import { textWidth } from '../../../core/plots/rich-text.ts'
import { token } from '../../services/theme.ts'
import { paint } from './canvas.ts'
import { type Frame, liveScale, marginsOf } from './chart.ts'

export const TITLE_SIZE = 12.5
/** The window's font is this much wider than the one that `textWidth` knows. */
const WIDTH_ALLOWANCE = 1.1

/** `onLayout` hears where the plotting area lies, for what stands over the canvas. */
export function decorations(frame: () => Frame, onLayout: (area: Box) => void): Plugin<'scatter'> {
  return {
    id: 'decorations',
    afterLayout: (chart) => onLayout(areaOf(chart)),
    beforeDatasetsDraw(chart) {
      paint(chart.ctx, shapesOf(frame(), chart), {
        family: token('--font'),
        colour: token('--text'),
      })
    },
  }
}

function areaOf({ chartArea: { left, top, width, height } }: Chart): Box {
  return { x: left, y: top, width, height }
}

const border = (): { stroke: string; width: number } => ({
  stroke: token('--border-strong'),
  width: 1,
})

function shapesOf(frame: Frame, chart: Chart): Shape[] {
  const box = areaOf(chart)
  if (!(box.width > 0 && box.height > 0)) return []
  const [x, y] = [liveScale(frame, chart.scales.x), liveScale(frame, chart.scales.y)]
  const to = project(x, y, box)
  const { panel, map, scales, lookOf, textScale, heading, corner } = frame
  const [margins, size] = [marginsOf(frame), TITLE_SIZE * textScale]
  const middle = { x: box.x + box.width / 2, y: box.y + box.height / 2 }

  function fitted(label: string, x: number, y: number, room: number): TextShape {
    const fitting = Math.min(size, room / textWidth(label, WIDTH_ALLOWANCE))
    return { kind: 'text', x, y, label, size: fitting, anchor: 'middle' }
  }
  function title(scale: Scale, x: number, y: number, room: number): TextShape {
    const fits = (label: string): boolean => textWidth(label, size * WIDTH_ALLOWANCE) <= room
    return fitted(axisTitle(scale, fits), x, y, room)
  }

  let marks: Shape[] = []
  if (panel.kind === 'curves') {
    marks = panel.series.flatMap((series) => errorBars(series, to, lookOf(series).colour, 1))
  } else if (map) marks = mapShapes(map, panel, to, scales.z!.colour, lookOf, 1.3)

  const shapes: Shape[] = [
    { kind: 'clip', box, shapes: marks },
    { kind: 'path', d: outline(box), ...border() },
  ]
  if (frame.xLabels)
    shapes.push(title(x, middle.x, box.y + box.height + margins.bottom - size / 2, box.width))
  if (frame.yLabels) {
    const room = corner ? Math.max(box.height / 2, box.height - 1.3 * size) : box.height
    shapes.push({ ...title(y, 1.2 * size, box.y + box.height - room / 2, room), upward: true })
  }
  if (corner)
    shapes.push({ kind: 'text', x: 2, y: box.y + 0.7 * size, label: corner, size, anchor: 'start' })
  if (heading) shapes.push(fitted(heading, middle.x, box.y - size / 2, box.width))
  if (frame.colourBar) {
    const settled = scales.z!
    const z = {
      ...settled,
      ...scaleOver(settled.axis, settled.min, settled.max, box.height / 45 / textScale),
    }
    const bar = { ...box, x: box.x + box.width + 10, width: 12 }
    const labels = z.ticks.map(({ value, label }): Shape => {
      const y = bar.y + bar.height * (1 - z.fraction(value)) + 4 * textScale
      return { kind: 'text', x: bar.x + 17, y, label, size: 11 * textScale, anchor: 'start' }
    })
    const name = title(z, box.x + box.width + margins.right - size / 2, middle.y, box.height)
    shapes.push(...colourBarShapes(z, bar, border()), ...labels, { ...name, upward: true })
  }
  return shapes
}
