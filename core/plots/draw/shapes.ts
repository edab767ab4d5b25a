export interface Box {
  x: number
  y: number
  width: number
  height: number
}

/** `d` is SVG path data, which canvas and PDF read too. */
export interface PathShape {
  kind: 'path'
  d: string
  stroke?: string
  fill?: string
  width?: number
  dash?: number[]
}

export interface TextShape {
  kind: 'text'
  x: number
  /** Where the text's baseline lies. */
  y: number
  label: string
  size: number
  anchor: 'start' | 'middle' | 'end'
  /** Turned to read upwards. */
  upward?: boolean
}

/** What the SVG, PDF and canvas writers can all draw. y points down. */
export type Shape =
  | PathShape
  | TextShape
  | { kind: 'rect'; box: Box; fill: string }
  | { kind: 'clip'; box: Box; shapes: Shape[] }

/** A whole figure. */
export interface Drawing {
  /** The points of 1/72 inch in one unit of all lengths here. */
  scale: number
  width: number
  height: number
  shapes: Shape[]
}

/** The share of a text's width that lies before its anchor. */
export const ANCHOR_SHARE = { start: 0, middle: 0.5, end: 1 }

export const POINTS_PER_MILLIMETRE = 72 / 25.4
export const FONT_FAMILY =
  "Arimo, Arial, Helvetica, 'Liberation Sans', 'Noto Sans Math', sans-serif"

export const round = (coordinate: number): number => Math.round(coordinate * 100) / 100

export function polyline(x: number[], y: number[]): string {
  return x.map((_, i) => `${i ? 'L' : 'M'}${round(x[i])} ${round(y[i])}`).join('')
}

export function outline({ x, y, width, height }: Box): string {
  return `${polyline([x, x + width, x + width, x], [y, y, y + height, y + height])}Z`
}
