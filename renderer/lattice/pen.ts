import { clamp } from '../../core/analysis/fits/numbers.ts'
import type { Bounds } from '../../core/lattice/geometry.ts'
import { mixed, type Colour } from './colours.ts'
import { toScene, type Viewport } from './viewport.ts'

/** Paints one layer of the picture, over those before it. */
export type Layer = (pen: Pen) => void

/**
 * Draws smooth lines and dots straight into pixels. The canvas's own paths are made for few large
 * shapes; a lattice is tens of thousands of tiny ones, each in its own colour, often with no
 * graphics card to help. Places are in the lattice's units, and sizes in CSS pixels.
 */
export class Pen {
  readonly scale: number
  readonly visible: Bounds
  private readonly pixels: Int32Array
  private readonly width: number
  private readonly height: number
  private readonly density: number

  constructor(image: ImageData, view: Viewport, paper: Colour) {
    this.pixels = new Int32Array(image.data.buffer).fill(paper)
    this.width = image.width
    this.height = image.height
    this.density = image.width / view.width
    this.scale = view.scale
    const { x: left, y: top } = toScene(view, { left: 0, top: 0 })
    const { x: right, y: bottom } = toScene(view, { left: view.width, top: view.height })
    this.visible = { left, right, bottom, top }
  }

  dot(x: number, y: number, radius: number, colour: Colour): void {
    this.line(x, y, 0, 0, 2 * radius, colour)
  }

  /** From (x, y) along (dx, dy), with round ends. */
  line(x: number, y: number, dx: number, dy: number, thickness: number, colour: Colour): void {
    const { pixels, width, height } = this
    const zoom = this.scale * this.density
    const x0 = (x - this.visible.left) * zoom - 0.5
    const y0 = (this.visible.top - y) * zoom - 0.5
    const run = dx * zoom
    const fall = -dy * zoom
    // A line thinner than a pixel is drawn fainter instead.
    const across = thickness * this.density
    const reach = Math.max(across, 1) / 2 + 0.5
    const opacity = ((colour >>> 24) + 1) * Math.min(across, 1)
    if (x0 + Math.max(run, 0) < -reach || x0 + Math.min(run, 0) > width + reach) return

    const lastRow = Math.min(height - 1, Math.floor(y0 + Math.max(fall, 0) + reach))
    const inverse = 1 / (run * run + fall * fall || 1)
    const slope = run / fall
    const halfSpan = reach * Math.sqrt(1 + slope * slope)
    for (let row = Math.max(0, Math.ceil(y0 + Math.min(fall, 0) - reach)); row <= lastRow; row++) {
      const v = row - y0
      let low = Math.min(run, 0) - reach
      let high = Math.max(run, 0) + reach
      if (halfSpan < 1e9) {
        low = Math.max(low, v * slope - halfSpan)
        high = Math.min(high, v * slope + halfSpan)
      }
      const lastColumn = Math.min(width - 1, Math.floor(x0 + high))
      for (let column = Math.max(0, Math.ceil(x0 + low)); column <= lastColumn; column++) {
        const u = column - x0
        const foot = (u * run + v * fall) * inverse
        const t = foot < 0 ? 0 : foot > 1 ? 1 : foot
        const offX = u - t * run
        const offY = v - t * fall
        const cover = reach - Math.sqrt(offX * offX + offY * offY)
        if (cover <= 0) continue
        const at = row * width + column
        pixels[at] = mixed(pixels[at], colour, ((cover < 1 ? cover : 1) * opacity) | 0)
      }
    }
  }

  /** Fills the polygon x, y, x, y, … with an opaque colour. Lines along its edges hide their steps. */
  polygon(corners: number[], colour: Colour): void {
    const zoom = this.scale * this.density
    const xs = corners
      .filter((_, k) => k % 2 === 0)
      .map((x) => (x - this.visible.left) * zoom - 0.5)
    const ys = corners.filter((_, k) => k % 2 === 1).map((y) => (this.visible.top - y) * zoom - 0.5)
    const lastRow = Math.min(this.height - 1, Math.max(...ys))
    for (let row = Math.max(0, Math.ceil(Math.min(...ys))); row <= lastRow; row++) {
      const crossings: number[] = []
      for (let a = xs.length - 1, b = 0; b < xs.length; a = b++) {
        if (ys[a] <= row === ys[b] <= row) continue
        const x = xs[a] + ((row - ys[a]) * (xs[b] - xs[a])) / (ys[b] - ys[a])
        crossings.push(row * this.width + Math.min(this.width, Math.max(0, Math.ceil(x))))
      }
      crossings.sort((a, b) => a - b)
      for (let k = 0; k < crossings.length; k += 2) {
        this.pixels.fill(colour, crossings[k], crossings[k + 1])
      }
    }
  }

  /** Fills all that lies within an odd number of the rings, in one pass however many there are. */
  areas(rings: Float32Array[], colour: Colour): void {
    const { pixels, width, height } = this
    const zoom = this.scale * this.density
    const { left, top } = this.visible
    const crossings = new Uint8Array(pixels.length + 1)
    for (const ring of rings) {
      for (let a = ring.length - 2, b = 0; b < ring.length; a = b, b += 2) {
        const y0 = (top - ring[a + 1]) * zoom - 0.5
        const y1 = (top - ring[b + 1]) * zoom - 0.5
        const end = Math.min(height, Math.max(y0, y1))
        for (let row = Math.max(0, Math.ceil(Math.min(y0, y1))); row < end; row++) {
          const x = (ring[a] + ((row - y0) / (y1 - y0)) * (ring[b] - ring[a]) - left) * zoom - 0.5
          crossings[row * width + clamp(Math.ceil(x), 0, width)] ^= 1
        }
      }
    }
    for (let at = 0, inside = 0; at < pixels.length; at++) {
      if ((inside ^= crossings[at])) pixels[at] = colour
    }
  }

  /** Two strokes that meet at (x, y) and point along (dx, dy). */
  arrowhead(
    x: number,
    y: number,
    dx: number,
    dy: number,
    size: number,
    thickness: number,
    colour: Colour,
  ): void {
    const shrink = size / this.scale / (Math.hypot(dx, dy) || 1)
    const [backX, backY] = [-dx * shrink, -dy * shrink]
    this.line(x, y, backX - 0.7 * backY, backY + 0.7 * backX, thickness, colour)
    this.line(x, y, backX + 0.7 * backY, backY - 0.7 * backX, thickness, colour)
  }
}
