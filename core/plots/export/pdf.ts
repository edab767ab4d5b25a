import PDFDocument from 'pdfkit'
import { drawFigure } from '../draw/page.ts'
import type { PathShape, Shape, TextShape } from '../draw/shapes.ts'
import type { Figure } from '../figure.ts'
import { parseRichText, runDrop, runScale, type TextRun } from '../rich-text.ts'

/** TrueType files with the widths of Arial. */
export interface PdfFonts {
  upright: Uint8Array
  italic: Uint8Array
}

/** A vector PDF at its printed size, with its fonts embedded as journals ask. */
export async function figureToPdf(figure: Figure, fonts: PdfFonts): Promise<Blob> {
  const { width, height, shapes } = drawFigure(figure)
  // An empty name keeps PDFKit from loading Helvetica, which it cannot embed.
  const pdf = new PDFDocument({ size: [width, height], margin: 0, font: '' })
  pdf.registerFont('upright', fonts.upright).registerFont('italic', fonts.italic)
  const chunks: Uint8Array<ArrayBuffer>[] = []
  pdf.on('data', (chunk) => chunks.push(chunk))
  const ended = new Promise((resolve) => pdf.on('end', resolve))
  pdf.lineJoin('round')
  for (const shape of shapes) draw(pdf, shape)
  pdf.end()
  await ended
  return new Blob(chunks, { type: 'application/pdf' })
}

function draw(pdf: PDFKit.PDFDocument, shape: Shape): void {
  pdf.save()
  if (shape.kind === 'text') drawText(pdf, shape)
  else if (shape.kind === 'path') drawPath(pdf, shape)
  else {
    pdf.rect(shape.box.x, shape.box.y, shape.box.width, shape.box.height)
    if (shape.kind === 'rect') pdf.fill(shape.fill)
    else {
      pdf.clip()
      for (const inner of shape.shapes) draw(pdf, inner)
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

function drawText(pdf: PDFKit.PDFDocument, { x, y, label, size, anchor, upward }: TextShape): void {
  const styled = (run: TextRun): PDFKit.PDFDocument =>
    pdf.font(run.italic ? 'italic' : 'upright').fontSize(size * runScale(run))
  const runs = parseRichText(label)
  const widths = runs.map((run) => styled(run).widthOfString(run.text))
  const total = widths.reduce((sum, width) => sum + width, 0)
  let left = x - total * { start: 0, middle: 0.5, end: 1 }[anchor]
  if (upward) pdf.rotate(-90, { origin: [x, y] })
  runs.forEach((run, index) => {
    const options = { lineBreak: false, baseline: 'alphabetic' } as const
    styled(run).text(run.text, left, y + runDrop(run) * size, options)
    left += widths[index]
  })
}
