/** What is written on a frame: the user's texts, and the frame's letter. */
import type { Figure, Panel } from '../figure.ts'
import { textWidth } from '../rich-text.ts'
import type { Box, Shape } from './shapes.ts'

/** For each panel, the letters of its frames: "(a)", "(b)", or empty where there are none. */
export function frameLetters({ panels, letters }: Figure): string[][] {
  let count = 0
  const letter = (n: number): string => String.fromCharCode(97 + (n % 26)).repeat(1 + n / 26)
  return panels.map((panel) => {
    const length = panel.kind === 'map' ? Math.max(1, panel.maps.length) : 1
    // Residuals belong to the frame above them.
    const isLettered = letters && !(panel.kind === 'curves' && panel.residuals)
    return Array.from({ length }, () => (isLettered ? `(${letter(count++)})` : ''))
  })
}

/** A map with a name has its letter before that name, since it may have no margin to its left. */
export function mapLettering(name: string, letter: string): { heading: string; corner: string } {
  return name
    ? { heading: `${letter} ${name}`.trim(), corner: '' }
    : { heading: '', corner: letter }
}

/** The box of each of a panel's texts. A text near an edge moves in, so that all of it shows. */
export function textBoxes({ texts = [] }: Panel, frame: Box, size: number): Box[] {
  return texts.map(({ text, x, y }) => {
    const [width, height] = [textWidth(text, size) + size / 2, size * 1.4]
    const inside = (centre: number, room: number, extent: number): number =>
      Math.max(0, Math.min(room - extent, centre * room - extent / 2))
    const [left, top] = [inside(x, frame.width, width), inside(1 - y, frame.height, height)]
    return { x: frame.x + left, y: frame.y + top, width, height }
  })
}

export function textShapes(panel: Panel, frame: Box, size: number): Shape[] {
  return textBoxes(panel, frame, size).flatMap((box, index): Shape[] => {
    const label = panel.texts![index].text
    const [x, y] = [box.x + box.width / 2, box.y + size * 1.03]
    const text: Shape = { kind: 'text', x, y, label, size, anchor: 'middle' }
    // No colour of text can be read on every colour of a map.
    return panel.kind === 'map' && label ? [{ kind: 'rect', box, fill: '#ffffff' }, text] : [text]
  })
}
