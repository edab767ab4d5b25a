import italicUrl from '@expo-google-fonts/arimo/400Regular_Italic/Arimo_400Regular_Italic.ttf?url'
import uprightUrl from '@expo-google-fonts/arimo/400Regular/Arimo_400Regular.ttf?url'
import { drawFigure } from '../../../core/plots/draw/page.ts'
import { FONT_FAMILY } from '../../../core/plots/draw/shapes.ts'
import type { PdfFonts } from '../../../core/plots/export/pdf.ts'
import { withResolution } from '../../../core/plots/export/png.ts'
import type { Figure } from '../../../core/plots/figure.ts'
import { paint } from './canvas.ts'

/** The resolution that journals ask of line art. */
const DOTS_PER_INCH = 600

const bytesOf = async (source: Blob | Response): Promise<Uint8Array<ArrayBuffer>> =>
  new Uint8Array(await source.arrayBuffer())

async function loadFonts(): Promise<PdfFonts> {
  const [upright, italic] = await Promise.all(
    [uprightUrl, italicUrl].map(async (url) => bytesOf(await fetch(url))),
  )
  return { upright, italic }
}

export async function pdfOf(figure: Figure): Promise<Uint8Array> {
  // The PDF writer is large and seldom needed, so it loads on first use.
  const { figureToPdf } = await import('../../../core/plots/export/pdf.ts')
  return bytesOf(await figureToPdf(figure, await loadFonts()))
}

export async function pngOf(figure: Figure): Promise<Uint8Array> {
  const faces = [
    new FontFace('Arimo', `url(${uprightUrl})`),
    new FontFace('Arimo', `url(${italicUrl})`, { style: 'italic' }),
  ]
  for (const face of faces) document.fonts.add(await face.load())

  const { width, height, shapes } = drawFigure(figure)
  const scale = DOTS_PER_INCH / 72
  const size = { width: Math.round(width * scale), height: Math.round(height * scale) }
  const canvas = Object.assign(document.createElement('canvas'), size)
  const context = canvas.getContext('2d')!
  context.fillStyle = '#ffffff'
  context.fillRect(0, 0, size.width, size.height)
  context.scale(scale, scale)
  paint(context, shapes, { family: FONT_FAMILY, colour: '#000000' })
  for (const face of faces) document.fonts.delete(face)

  const blob = await new Promise<Blob | null>((resolve) => canvas.toBlob(resolve))
  if (!blob) throw new Error('The figure is too large for a PNG. Make it smaller, or export a PDF.')
  return withResolution(await bytesOf(blob), DOTS_PER_INCH)
}
