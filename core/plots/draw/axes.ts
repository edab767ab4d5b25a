import { USUAL_FONT_SIZE } from '../figure.ts'
import { textWidth } from '../rich-text.ts'
import { colourBarShapes } from './marks.ts'
import { axisTitle, type ColourScale, type Scale } from './scale.ts'
import { type Box, outline, polyline, type Shape, type TextShape } from './shapes.ts'

export const TICK_FONT = 7.5
const TITLE_FONT = USUAL_FONT_SIZE
const BAR_GAP = 6
const BAR_WIDTH = 7
/** The room below a frame that its tick labels and title take. */
export const X_AXIS_HEIGHT = 26

/** A line of text that shrinks, if it must, to fit `room`. */
export function fittedText(label: string, x: number, y: number, room: number): TextShape {
  const size = Math.min(TITLE_FONT, room / textWidth(label, 1))
  return { kind: 'text', x, y, label, size, anchor: 'middle' }
}

function title(scale: Scale, x: number, y: number, room: number): TextShape {
  const label = axisTitle(scale, (long) => textWidth(long, TITLE_FONT) <= room)
  return fittedText(label, x, y, room)
}

export function nameFits(scale: Scale, room: number): boolean {
  const long = axisTitle(scale, () => true)
  return !scale.axis.name || textWidth(long, TITLE_FONT) <= room
}

/** The room beside a frame that its tick labels and title take. */
export function yAxisWidth(scale: Scale): number {
  return 18 + Math.max(0, ...scale.ticks.map(({ label }) => textWidth(label, TICK_FONT)))
}

export const colourBarWidth = (z: Scale): number => BAR_GAP + BAR_WIDTH + yAxisWidth(z)

const across = (scale: Scale, box: Box, value: number): number =>
  box.x + box.width * scale.fraction(value)
const up = (scale: Scale, box: Box, value: number): number =>
  box.y + box.height * (1 - scale.fraction(value))

function tickMarks(scale: Scale): { value: number; length: number }[] {
  return [
    ...scale.ticks.map(({ value }) => ({ value, length: 3.2 })),
    ...scale.minor.map((value) => ({ value, length: 1.6 })),
  ]
}

const RULE = { stroke: '#000000', width: 0.5 }
const rule = (d: string): Shape => ({ kind: 'path', d, ...RULE })

/** A closed frame with inward ticks on all four sides, as physics journals print it. */
export function frameShape(x: Scale, y: Scale, box: Box): Shape {
  const [right, bottom] = [box.x + box.width, box.y + box.height]
  let d = outline(box)
  for (const { value, length } of tickMarks(x)) {
    const at = [across(x, box, value), across(x, box, value)]
    d += polyline(at, [bottom, bottom - length]) + polyline(at, [box.y, box.y + length])
  }
  for (const { value, length } of tickMarks(y)) {
    const at = [up(y, box, value), up(y, box, value)]
    d += polyline([box.x, box.x + length], at) + polyline([right, right - length], at)
  }
  return rule(d)
}

export function xAxisLabels(scale: Scale, box: Box): Shape[] {
  const bottom = box.y + box.height
  const labels = scale.ticks.map(({ value, label }): TextShape => {
    const x = across(scale, box, value)
    return { kind: 'text', x, y: bottom + 9.5, label, size: TICK_FONT, anchor: 'middle' }
  })
  const crowded = labels.slice(1).some((label, i) => {
    const widths = textWidth(label.label, TICK_FONT) + textWidth(labels[i].label, TICK_FONT)
    return label.x - labels[i].x < widths / 2 + 3
  })
  return [
    ...labels.filter((_, i) => !crowded || i % 2 === 0),
    title(scale, box.x + box.width / 2, bottom + 21.5, box.width),
  ]
}

function verticalLabels(scale: Scale, box: Box, x: number, anchor: 'start' | 'end'): Shape[] {
  return scale.ticks.map(({ value, label }) => {
    const y = up(scale, box, value) + TICK_FONT * 0.35
    return { kind: 'text', x, y, label, size: TICK_FONT, anchor }
  })
}

/** The height that a frame's y title may take. It leaves the frame's letter its corner. */
export const yTitleRoom = (height: number, letter: string): number =>
  letter ? Math.max(height / 2, height - 1.3 * TITLE_FONT) : height

/** Title and letter stand at the page's left edge, so that those of stacked panels line up. */
export function yAxisLabels(scale: Scale, box: Box, letter: string): Shape[] {
  const room = yTitleRoom(box.height, letter)
  const corner = { x: 1, y: box.y + TITLE_FONT * 0.6, size: TITLE_FONT }
  return [
    ...verticalLabels(scale, box, box.x - 3, 'end'),
    { ...title(scale, 9.5, box.y + box.height - room / 2, room), upward: true },
    ...(letter ? [{ kind: 'text', ...corner, label: letter, anchor: 'start' } as const] : []),
  ]
}

/** The scale of a map's colours, which stands to the right of `frame`. */
export function colourBar(z: ColourScale, frame: Box): Shape[] {
  const box = { ...frame, x: frame.x + frame.width + BAR_GAP, width: BAR_WIDTH }
  const right = box.x + box.width
  const ticks = z.ticks.map(({ value }) =>
    polyline([right - 2.5, right], [up(z, box, value), up(z, box, value)]),
  )
  return [
    ...colourBarShapes(z, box, RULE),
    rule(ticks.join('')),
    ...verticalLabels(z, box, right + 3, 'start'),
    { ...title(z, right + yAxisWidth(z) - 4.5, box.y + box.height / 2, box.height), upward: true },
  ]
}
