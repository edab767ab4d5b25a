/** Sets labels in jjlab's own fonts, so that the PDF and the PNG look alike anywhere. */
import { create, type Font } from 'fontkit'
import type { Drawing, PathShape, TextShape } from '../draw/shapes.ts'
import { parseRichText, runDrop, runScale } from '../rich-text.ts'

/** Arimo, which has the widths of Arial, and a font for the signs that it lacks. */
export type Face = 'upright' | 'italic' | 'maths'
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
    this.fonts = { upright: open('upright'), italic: open('italic'), maths: open('maths') }
  }

  set({ label, size: fullSize, anchor }: TextShape): SetText[] {
    const pieces: SetText[] = []
    for (const run of parseRichText(label.normalize().replace(/\p{Cc}/gu, ' '))) {
      const [size, y] = [fullSize * runScale(run), fullSize * runDrop(run)]
      for (const character of run.text) {
        const { face, text } = this.find(character, run.italic ? 'italic' : 'upright')
        const last = pieces.at(-1)
        if (last?.face === face && last.y === y) last.text += text
        else pieces.push({ face, text, size, x: 0, y })
      }
    }
    let width = 0
    for (const piece of pieces) {
      const font = this.fonts[piece.face]
      piece.x = width
      width += (font.layout(piece.text).advanceWidth * piece.size) / font.unitsPerEm
    }
    const shift = width * { start: 0, middle: 0.5, end: 1 }[anchor]
    return pieces.map((piece) => ({ ...piece, x: piece.x - shift }))
  }

  /** The drawing with its text as filled outlines, which can be drawn without any font. */
  outlined(drawing: Drawing): Drawing {
    const shapes = drawing.shapes.map((shape) =>
      shape.kind === 'text' ? this.outline(shape) : shape,
    )
    return { ...drawing, shapes }
  }

  private outline(shape: TextShape): PathShape {
    const outlines = this.set(shape).flatMap(({ face, text, size, x, y }) => {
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
        const [cos, sin] = shape.upward ? [0, -1] : [1, 0]
        return placed.transform(cos, sin, -sin, cos, shape.x, shape.y).toSVG()
      })
    })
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
