import { ANCHOR_SHARE, type Shape, type TextShape } from '../../../core/plots/draw/shapes.ts'
import {
  parseRichText,
  rulesOver,
  runDrop,
  runScale,
  type TextRun,
} from '../../../core/plots/rich-text.ts'

export interface TextStyle {
  family: string
  colour: string
}

export function paint(context: CanvasRenderingContext2D, shapes: Shape[], style: TextStyle): void {
  for (const shape of shapes) {
    if (shape.kind === 'rect') {
      context.fillStyle = shape.fill
      context.fillRect(shape.box.x, shape.box.y, shape.box.width, shape.box.height)
      continue
    }
    context.save()
    if (shape.kind === 'text') paintText(context, shape, style)
    else if (shape.kind === 'clip') {
      context.beginPath()
      context.rect(shape.box.x, shape.box.y, shape.box.width, shape.box.height)
      context.clip()
      paint(context, shape.shapes, style)
    } else {
      const path = new Path2D(shape.d)
      const { fill: fillStyle, stroke: strokeStyle, width: lineWidth } = shape
      Object.assign(context, { fillStyle, strokeStyle, lineWidth, lineJoin: 'round' })
      context.setLineDash(shape.dash ?? [])
      if (shape.fill) context.fill(path)
      if (shape.stroke) context.stroke(path)
    }
    context.restore()
  }
}

function paintText(context: CanvasRenderingContext2D, shape: TextShape, style: TextStyle): void {
  const fontOf = (run: TextRun): string =>
    `${run.italic ? 'italic ' : ''}${run.bold ? 'bold ' : ''}${shape.size * runScale(run)}px ${style.family}`
  const runs = parseRichText(shape.label)
  const widths = runs.map((run) => {
    context.font = fontOf(run)
    return context.measureText(run.text).width
  })
  const total = widths.reduce((sum, width) => sum + width, 0)
  let left = -total * ANCHOR_SHARE[shape.anchor]
  Object.assign(context, { fillStyle: style.colour, textAlign: 'left', textBaseline: 'alphabetic' })
  context.translate(shape.x, shape.y)
  if (shape.upward) context.rotate(-Math.PI / 2)
  for (const { x, y, width, height } of rulesOver(runs, widths, shape.size))
    context.fillRect(left + x, y, width, height)
  runs.forEach((run, index) => {
    context.font = fontOf(run)
    context.fillText(run.text, left, runDrop(run) * shape.size)
    left += widths[index]
  })
}
