/** PDF and PNG. Their libraries are large, so this bundle of its own loads on first use. */
import { readFileSync } from 'node:fs'
import { basename, join } from 'node:path'
import { initWasm } from '@resvg/resvg-wasm'
import { packageRoot } from '../../package.ts'
import { drawFigure } from '../../plots/draw/page.ts'
import { drawingToPdf } from '../../plots/export/pdf.ts'
import { DOTS_PER_INCH, drawingToPng, resolutionOf } from '../../plots/export/png.ts'
import { drawingToSvg } from '../../plots/export/svg.ts'
import { Typesetter } from '../../plots/export/typesetting.ts'
import type { Figure } from '../../plots/figure.ts'
import ASSETS from './assets.json' with { type: 'json' }

/** The build copies these files out of their packages, which an installation does not have. */
function asset(name: keyof typeof ASSETS): Uint8Array<ArrayBuffer> {
  const file = ASSETS[name]
  const fromSource = import.meta.url.endsWith('.ts')
  return readFileSync(
    join(packageRoot, fromSource ? `node_modules/${file}` : `dist/assets/${basename(file)}`),
  )
}

let resvgLoaded: Promise<void> | undefined

/** `outlines` is an SVG that needs no font, and so looks on any screen as the PDF does. */
export async function pictureOf(
  figure: Figure,
  format: 'pdf' | 'png' | 'outlines',
): Promise<{ content: string | Uint8Array; notes: string[] }> {
  const typesetter = new Typesetter({
    upright: asset('upright'),
    italic: asset('italic'),
    bold: asset('bold'),
    maths: asset('maths'),
  })
  const drawing = drawFigure(figure)
  const notes: string[] = []
  let content: string | Uint8Array
  if (format === 'pdf') content = await drawingToPdf(drawing, typesetter)
  else if (format === 'outlines') content = drawingToSvg(typesetter.outlined(drawing))
  else {
    await (resvgLoaded ??= initWasm(asset('resvg')))
    content = drawingToPng(typesetter.outlined(drawing))
    const resolution = resolutionOf(drawing)
    if (resolution < DOTS_PER_INCH) notes.push(`A PNG as large as this has only ${resolution} dpi.`)
  }
  if (typesetter.missing.size > 0) {
    const named = [...typesetter.missing].map((character) => {
      const code = character.codePointAt(0)!.toString(16).toUpperCase().padStart(4, '0')
      return `${character} (U+${code})`
    })
    notes.push(
      `The fonts lack ${named.join(', ')}, so a box stands there. An SVG keeps every character.`,
    )
  }
  return { content, notes }
}
