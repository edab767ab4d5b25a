/** Sets labels in jjlab's own fonts, so that the PDF and the PNG look alike anywhere. */
import { create, type Font } from 'fontkit'
import {
  ANCHOR_SHARE,
  type Box,
  type Drawing,
  type PathShape,
  polyline,
  type TextShape,
} from '../draw/shapes.ts'
import { parseRichText, rulesOver, runDrop, runScale } from '../rich-text.ts'

/** Arimo, which has the widths of Arial, and a font for the signs that it lacks. */
export type Face = 'upright' | 'italic' | 'bold' | 'maths'
export type FontFiles = Record<Face, Uint8Array>

/** A stretch of text in one font. `x` and `y` are from the label's anchor, before it is turned. */
export interface SetText {
  face: Face
  text: string
  size: number
  x: number
  y: number
}

const STAND_IN = '□'

export class Typesetter {
  readonly files: FontFiles
  /** The characters met so far that no font has. Each was set as an empty box. */
  readonly missing = new Set<string>()
  private readonly fonts: Record<Face, Font>

  constructor(files: FontFiles) {
    const open = (face: Face): Font => create(files[face]) as Font
    this.files = files
    this.fonts = {
      upright: open('upright'),
      italic: open('italic'),
      bold: open('bold'),
      maths: open('maths'),
    }
  }

  /** A label's text, and the rules of its roots. */
  set({ label, size: fullSize, anchor }: TextShape): { pieces: SetText[]; rules: Box[] } {
    const runs = parseRichText(label.normalize().replace(/\p{Cc}/gu, ' '))
    const pieces: SetText[] = []
    let width = 0
    const widths = runs.map((run) => {
      const [size, y, start] = [fullSize * runScale(run), fullSize * runDrop(run), width]
      const wanted = run.bold ? 'bold' : run.italic ? 'italic' : 'upright'
      for (const { face, text } of this.inFaces(run.text, wanted)) {
        const font = this.fonts[face]
        pieces.push({ face, text, size, x: width, y })
        width += (font.layout(text).advanceWidth * size) / font.unitsPerEm
      }
      return width - start
    })
    const shifted = <T extends { x: number }>(all: T[]): T[] =>
      all.map((each) => ({ ...each, x: each.x - width * ANCHOR_SHARE[anchor] }))
    return { pieces: shifted(pieces), rules: shifted(rulesOver(runs, widths, fullSize)) }
  }

  private inFaces(text: string, wanted: Face): Pick<SetText, 'face' | 'text'>[] {
    const stretches: Pick<SetText, 'face' | 'text'>[] = []
    // An accent finds its place only in the font of its letter.
    for (const [character] of text.matchAll(/.\p{M}*/gsu)) {
      const [found, last] = [this.find(character, wanted), stretches.at(-1)]
      if (last?.face === found.face) last.text += found.text
      else stretches.push(found)
    }
    return stretches
  }

  /** The drawing with its text as filled outlines, which can be drawn without any font. */
  outlined(drawing: Drawing): Drawing {
    const shapes = drawing.shapes.map((shape) =>
      shape.kind === 'text' ? this.outline(shape) : shape,
    )
    return { ...drawing, shapes }
  }

  private outline(shape: TextShape): PathShape {
    const { pieces, rules } = this.set(shape)
    const [cos, sin] = shape.upward ? [0, -1] : [1, 0]
    const outlines = pieces.flatMap(({ face, text, size, x, y }) => {
      const { glyphs, positions } = this.fonts[face].layout(text)
      const scale = size / this.fonts[face].unitsPerEm
      let pen = x
      return glyphs.map(({ path }, i) => {
        const { xOffset, yOffset, xAdvance } = positions[i]
        const placed = path.transform(
          scale,
          0,
          0,
          -scale,
          pen + xOffset * scale,
          y - yOffset * scale,
        )
        pen += xAdvance * scale
        return placed.transform(cos, sin, -sin, cos, shape.x, shape.y).toSVG()
      })
    })
    for (const { x, y, width, height } of rules) {
      const [along, down] = [
        [x, x + width, x + width, x],
        [y, y, y + height, y + height],
      ]
      const xs = along.map((at, i) => shape.x + cos * at - sin * down[i])
      const ys = along.map((at, i) => shape.y + sin * at + cos * down[i])
      outlines.push(`${polyline(xs, ys)}Z`)
    }
    return { kind: 'path', d: outlines.join(''), fill: '#000000' }
  }

  /** A compatibility form, such as the full-width ＋, is set as the plain character. */
  private find(character: string, wanted: Face): Pick<SetText, 'face' | 'text'> {
    for (const text of [character, character.normalize('NFKC')]) {
      const face = [wanted, 'maths' as const].find((face) =>
        [...text].every((each) => this.fonts[face].hasGlyphForCodePoint(each.codePointAt(0)!)),
      )
      if (face) return { face, text }
    }
    this.missing.add(character)
    return { face: 'upright', text: STAND_IN }
  }
}
