import { drawFigure } from '../draw/page.ts'
import {
  ANCHOR_SHARE,
  type Box,
  type Drawing,
  FONT_FAMILY,
  POINTS_PER_MILLIMETRE,
  round,
  type Shape,
  type TextShape,
} from '../draw/shapes.ts'
import type { Figure } from '../figure.ts'
import { parseRichText, rulesOver, runDrop, runScale, runWidth } from '../rich-text.ts'

/** A standalone SVG at its printed size, whose text stays editable. */
export function figureToSvg(figure: Figure): string {
  return drawingToSvg(drawFigure(figure))
}

export function drawingToSvg({ scale, width, height, shapes }: Drawing): string {
  const millimetres = (length: number): string =>
    `${round((length * scale) / POINTS_PER_MILLIMETRE)}mm`
  const root = attributes({
    xmlns: 'http://www.w3.org/2000/svg',
    width: millimetres(width),
    height: millimetres(height),
    viewBox: `0 0 ${round(width)} ${round(height)}`,
    'font-family': FONT_FAMILY,
    'stroke-linejoin': 'round',
  })
  const paper: Shape = { kind: 'rect', box: { x: 0, y: 0, width, height }, fill: '#ffffff' }
  return `<svg ${root}>\n${[paper, ...shapes].map(element).join('\n')}\n</svg>\n`
}

function element(shape: Shape, index: number): string {
  switch (shape.kind) {
    case 'rect':
      return rect(shape.box, shape.fill)
    case 'text':
      return text(shape)
    case 'path': {
      const { d, stroke, fill = 'none', width, dash } = shape
      const style = { 'stroke-width': width, 'stroke-dasharray': dash?.join(' ') || undefined }
      return `<path ${attributes({ fill, stroke, ...style, d })}/>`
    }
    case 'clip':
      return [
        `<clipPath id="frame${index}">${rect(shape.box)}</clipPath>`,
        `<g clip-path="url(#frame${index})">`,
        shape.shapes.map(element).join('\n'),
        '</g>',
      ].join('\n')
  }
}

const rect = (box: Box, fill?: string): string => `<rect ${attributes({ ...box, fill })}/>`

function text({ x, y, label, size, anchor, upward }: TextShape): string {
  // Scripts move by dy, since several editors ignore baseline-shift.
  let drop = 0
  const runs = parseRichText(label)
  const spans = runs.map((run) => {
    const style = attributes({
      'font-style': run.italic ? 'italic' : undefined,
      'font-weight': run.bold ? 'bold' : undefined,
      'font-size': run.scripts ? size * runScale(run) : undefined,
      dy: (runDrop(run) - drop) * size || undefined,
    })
    drop = runDrop(run)
    return style ? `<tspan ${style}>${escape(run.text)}</tspan>` : escape(run.text)
  })
  const transform = upward ? `rotate(-90 ${round(x)} ${round(y)})` : undefined
  const placement = attributes({ x, y, 'font-size': size, 'text-anchor': anchor, transform })
  const widths = runs.map((run) => runWidth(run, size))
  const left = x - ANCHOR_SHARE[anchor] * widths.reduce((sum, width) => sum + width, 0)
  const rules = rulesOver(runs, widths, size).map(
    (box) => `<rect ${attributes({ ...box, x: left + box.x, y: y + box.y, transform })}/>`,
  )
  return `<text ${placement}>${spans.join('')}</text>${rules.join('')}`
}

function attributes(values: Record<string, string | number | undefined>): string {
  return Object.entries(values)
    .filter(([, value]) => value !== undefined)
    .map(([name, value]) => `${name}="${typeof value === 'number' ? round(value) : value}"`)
    .join(' ')
}

/** XML has no way to write control characters or half a surrogate pair, so they become spaces. */
function escape(content: string): string {
  return content
    .replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, ' ')
    .replace(/[&<>]/g, (character) => `&#${character.charCodeAt(0)};`)
}
