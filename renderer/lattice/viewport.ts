import type { Position } from '../../core/lattice/edit/network.ts'
import type { Bounds } from '../../core/lattice/geometry.ts'

/** CSS pixels from the canvas's top left corner. A `Position` is in the lattice's units, with y up. */
export interface ScreenPoint {
  left: number
  top: number
}

export interface Viewport {
  centre: Position
  /** CSS pixels to a unit of length. */
  scale: number
  width: number
  height: number
}

export function toScreen(
  { centre, scale, width, height }: Viewport,
  { x, y }: Position,
): ScreenPoint {
  return { left: width / 2 + (x - centre.x) * scale, top: height / 2 - (y - centre.y) * scale }
}

export function toScene({ centre, scale, width, height }: Viewport, at: ScreenPoint): Position {
  return {
    x: centre.x + (at.left - width / 2) / scale,
    y: centre.y - (at.top - height / 2) / scale,
  }
}

/** Leaves a twentieth of the view free on each side, and at least `margin` pixels. */
export function fitted(view: Viewport, { left, right, bottom, top }: Bounds, margin = 0): Viewport {
  const room = (size: number): number => Math.min(0.9 * size, size - 2 * margin)
  const scale = Math.min(room(view.width) / (right - left), room(view.height) / (top - bottom))
  return {
    ...view,
    centre: { x: (left + right) / 2, y: (bottom + top) / 2 },
    scale: scale > 0 && scale < Infinity ? scale : 1,
  }
}

export function panned(view: Viewport, by: ScreenPoint): Viewport {
  const { centre, scale } = view
  return { ...view, centre: { x: centre.x - by.left / scale, y: centre.y + by.top / scale } }
}

/** What lies under `about` stays there. */
export function zoomed(view: Viewport, factor: number, about: ScreenPoint): Viewport {
  const scaled = { ...view, scale: view.scale * factor }
  const drifted = toScreen(scaled, toScene(view, about))
  return panned(scaled, { left: about.left - drifted.left, top: about.top - drifted.top })
}
