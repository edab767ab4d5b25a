import PDFDocument from 'pdfkit'
import type { Drawing, PathShape, Shape, TextShape } from '../draw/shapes.ts'
import type { Typesetter } from './typesetting.ts'

/** A vector PDF at its printed size, with its fonts embedded as journals ask. */
export async function drawingToPdf(
  { scale, width, height, shapes }: Drawing,
  typesetter: Typesetter,
): Promise<Uint8Array> {
  // An empty name keeps PDFKit from loading Helvetica, which it cannot embed.
  const pdf = new PDFDocument({ size: [width * scale, height * scale], margin: 0, font: '' })
  for (const [face, file] of Object.entries(typesetter.files)) pdf.registerFont(face, file)
  const chunks: Uint8Array<ArrayBuffer>[] = []
  pdf.on('data', (chunk) => chunks.push(chunk))
  const ended = new Promise((resolve) => pdf.on('end', resolve))
  pdf.scale(scale).lineJoin('round')
  for (const shape of shapes) draw(pdf, shape, typesetter)
  pdf.end()
  await ended
  return new Uint8Array(await new Blob(chunks).arrayBuffer())
}

function draw(pdf: PDFKit.PDFDocument, shape: Shape, typesetter: Typesetter): void {
  pdf.save()
  if (shape.kind === 'text') drawText(pdf, shape, typesetter)
  else if (shape.kind === 'path') drawPath(pdf, shape)
  else {
    pdf.rect(shape.box.x, shape.box.y, shape.box.width, shape.box.height)
    if (shape.kind === 'rect') pdf.fill(shape.fill)
    else {
      pdf.clip()
      for (const inner of shape.shapes) draw(pdf, inner, typesetter)
    }
  }
  pdf.restore()
}

function drawPath(pdf: PDFKit.PDFDocument, { d, stroke, fill, width, dash }: PathShape): void {
  pdf.lineWidth(width ?? 1)
  if (dash?.length) pdf.addContent(`[${dash.join(' ')}] 0 d`)
  // PDF allows no change of colour between a path and its painting.
  if (stroke) pdf.strokeColor(stroke)
  if (fill) pdf.fillColor(fill)
  pdf.path(d)
  if (fill) pdf.fillAndStroke()
  else pdf.stroke()
}

function drawText(pdf: PDFKit.PDFDocument, shape: TextShape, typesetter: Typesetter): void {
  if (shape.upward) pdf.rotate(-90, { origin: [shape.x, shape.y] })
  const { pieces, rules } = typesetter.set(shape)
  for (const { x, y, width, height } of rules)
    pdf.rect(shape.x + x, shape.y + y, width, height).fill()
  for (const { face, text, size, x, y } of pieces) {
    const options = { lineBreak: false, baseline: 'alphabetic' } as const
    pdf
      .font(face)
      .fontSize(size)
      .text(text, shape.x + x, shape.y + y, options)
  }
}
