/** The layers that show a lattice itself. */
import { clamp } from '../../core/analysis/fits/numbers.ts'
import type { Selection } from '../../core/lattice/edit/network.ts'
import type { Role } from '../../core/lattice/edit/roles.ts'
import {
  meanLinkLength,
  outlineOf,
  spanX,
  spanY,
  type Bounds,
} from '../../core/lattice/geometry.ts'
import type { Lattice } from '../../core/lattice/lattice.ts'
import { forEachVoronoiCell } from '../../core/lattice/voronoi.ts'
import { mixed, withOpacity, type Colour, type Palette } from './colours.ts'
import type { Layer, Pen } from './pen.ts'

/** A lattice and its typical junction's length, which sets the size of all marks. */
export interface Drawing {
  lattice: Lattice
  spacing: number
  palette: Palette
}

export function drawingOf(lattice: Lattice, palette: Palette): Drawing {
  const { x, from, box } = lattice
  const sparse = from.length === 0 && x.length > 1
  const spacing = sparse ? Math.sqrt((box.x * box.y) / x.length) : meanLinkLength(lattice)
  return { lattice, spacing, palette }
}

/** What to show of a lattice: its box, but a few junctions' length at least. */
export function frameOf({ lattice, spacing }: Drawing, least = 3): Bounds {
  const { left, right, bottom, top } = outlineOf(lattice)
  const growX = Math.max(0, least * spacing - (right - left)) / 2
  const growY = Math.max(0, least * spacing - (top - bottom)) / 2
  return { left: left - growX, right: right + growX, bottom: bottom - growY, top: top + growY }
}

/** The length of a typical junction on the screen, in pixels. */
export const junctionLength = (pen: Pen, { spacing }: Drawing): number => spacing * pen.scale
export const islandRadius = (length: number): number => Math.min(0.15 * length, 7)
export const junctionThickness = (length: number): number =>
  Math.min(0.3 * length, clamp(0.07 * length, 0.9, 2.6))

/** A junction across a periodic boundary leaves each of its islands as a half. */
export function strokeJunction(
  pen: Pen,
  lattice: Lattice,
  e: number,
  thickness: number,
  colour: Colour,
): void {
  const { x, y, from, to } = lattice
  const dx = spanX(lattice, e)
  const dy = spanY(lattice, e)
  if (lattice.wrapX[e] === 0 && lattice.wrapY[e] === 0) {
    pen.line(x[from[e]], y[from[e]], dx, dy, thickness, colour)
  } else {
    pen.line(x[from[e]], y[from[e]], dx / 2, dy / 2, thickness, colour)
    pen.line(x[to[e]], y[to[e]], -dx / 2, -dy / 2, thickness, colour)
  }
}

export interface JunctionStyle {
  colours?: Int32Array
  /** Multiples of the usual thickness. */
  weights?: Float64Array
}

/** A wire has a casing, so that it stands out under every colouring. */
export function junctionLayer(drawing: Drawing, { colours, weights }: JunctionStyle = {}): Layer {
  const { lattice, palette } = drawing
  return (pen) => {
    const thickness = junctionThickness(junctionLength(pen, drawing))
    for (let e = 0; e < lattice.from.length; e++) {
      if (lattice.wire[e]) strokeJunction(pen, lattice, e, 2.6 * thickness, palette.wire)
    }
    for (let e = 0; e < lattice.from.length; e++) {
      const colour = colours ? colours[e] : lattice.wire[e] ? palette.wire : palette.junction
      strokeJunction(pen, lattice, e, weights ? weights[e] * thickness : thickness, colour)
    }
  }
}

/** The circuit symbol's cross, where there is room, and a ring on a junction with a phase offset. */
export function symbolLayer(drawing: Drawing, { colours }: JunctionStyle = {}): Layer {
  const { lattice, palette } = drawing
  return (pen) => {
    const length = junctionLength(pen, drawing)
    const ring = clamp(0.13 * length, 1.5, 8)
    for (let e = 0; e < lattice.from.length; e++) {
      if (lattice.wire[e] || (length < 44 && lattice.phase[e] === 0)) continue
      const [dx, dy] = [spanX(lattice, e), spanY(lattice, e)]
      const [x, y] = [lattice.x[lattice.from[e]] + dx / 2, lattice.y[lattice.from[e]] + dy / 2]
      if (lattice.phase[e] !== 0) {
        pen.dot(x, y, ring, palette.minus)
        pen.dot(x, y, ring - 1.6, palette.paper)
      }
      if (length < 44) continue
      const arm = 3.4 / pen.scale / (Math.hypot(dx, dy) || 1)
      for (const sign of [1, -1]) {
        const [armX, armY] = [arm * (dx - sign * dy), arm * (dy + sign * dx)]
        const colour = colours ? colours[e] : palette.junction
        pen.line(x - armX, y - armY, 2 * armX, 2 * armY, 1.5, colour)
      }
    }
  }
}

export function islandLayer(drawing: Drawing): Layer {
  const { x, y, from } = drawing.lattice
  return (pen) => {
    const radius = islandRadius(junctionLength(pen, drawing))
    // Zoomed far out, islands are specks that would only blur the junctions' colours.
    if (radius < 1 && from.length > x.length) return
    for (let i = 0; i < x.length; i++)
      pen.dot(x[i], y[i], Math.max(radius, 1), drawing.palette.island)
  }
}

/** The shapes of the mask or the picture that a design was made from. */
export function layoutLayer(drawing: Drawing, outlines: Float32Array[]): Layer {
  const { paper, junction } = drawing.palette
  const [fill, rim] = [mixed(paper, junction, 64), mixed(paper, junction, 128)]
  return (pen) => {
    pen.areas(outlines, fill)
    if (junctionLength(pen, drawing) < 16) return
    for (const ring of outlines) {
      for (let a = ring.length - 2, b = 0; b < ring.length; a = b, b += 2)
        pen.line(ring[a], ring[a + 1], ring[b] - ring[a], ring[b + 1] - ring[a + 1], 1, rim)
    }
  }
}

/** Dashes along the periodic edges. */
export function boundaryLayer({ lattice, palette }: Drawing): Layer {
  const { left, right, bottom, top } = outlineOf(lattice)
  return (pen) => {
    const dash = 5 / pen.scale
    const dashes = (low: number, high: number, shownFrom: number, shownTo: number): number[] => {
      const first = low + 2 * dash * Math.max(0, Math.floor((shownFrom - low) / (2 * dash)))
      const length = Math.ceil((Math.min(high, shownTo) - first - dash) / (2 * dash))
      return Array.from({ length }, (_, k) => first + 2 * dash * k)
    }
    if (lattice.periodic.x) {
      for (const y of dashes(bottom, top, pen.visible.bottom, pen.visible.top)) {
        for (const x of [left, right]) pen.line(x, y, 0, dash, 1.2, palette.grid)
      }
    }
    if (lattice.periodic.y) {
      for (const x of dashes(left, right, pen.visible.left, pen.visible.right)) {
        for (const y of [bottom, top]) pen.line(x, y, dash, 0, 1.2, palette.grid)
      }
    }
  }
}

/** Busbars, and a coloured rim that shows round each terminal and probe island. */
export function terminalLayer(drawing: Drawing): Layer {
  const { x, y, terminals } = drawing.lattice
  return (pen) => {
    if (!terminals) return
    const radius = Math.max(islandRadius(junctionLength(pen, drawing)), 1)
    const rim = clamp(0.55 * radius, 1, 3.5)
    const { source, drain, probes, contact } = terminals
    for (const [role, islands] of Object.entries({ ...probes, source, drain })) {
      const colour = drawing.palette[role as Role]
      const isProbe = role === 'plus' || role === 'minus'
      islands.forEach((i, k) => {
        pen.dot(x[i], y[i], radius + (isProbe ? 1.6 : 1) * rim, colour)
        if (k === 0 || isProbe || contact !== 'busbar') return
        const j = islands[k - 1]
        pen.line(x[i], y[i], x[j] - x[i], y[j] - y[i], radius + rim, colour)
      })
    }
  }
}

/** A glow to lie under some islands and junctions. */
export function haloLayer(drawing: Drawing, parts: Selection, colour: Colour): Layer {
  const { lattice, palette } = drawing
  // Opaque, so that halos do not darken where they overlap.
  const glow = mixed(palette.paper, colour, 110)
  return (pen) => {
    const length = junctionLength(pen, drawing)
    const margin = clamp(0.14 * length, 1.5, 6.5)
    const thickness = junctionThickness(length) + 1.6 * margin
    for (const e of parts.junctions) strokeJunction(pen, lattice, e, thickness, glow)
    for (const i of parts.islands) {
      pen.dot(lattice.x[i], lattice.y[i], islandRadius(length) + 1.2 * margin, glow)
    }
  }
}

export function voronoiLayer({ lattice, palette }: Drawing): Layer {
  const edges: number[] = []
  forEachVoronoiCell(lattice, ({ island, corners }) => {
    for (let a = corners.length - 2, b = 0; b < corners.length; a = b, b += 2) {
      const [x, y] = [lattice.x[island] + corners[a], lattice.y[island] + corners[a + 1]]
      edges.push(x, y, corners[b] - corners[a], corners[b + 1] - corners[a + 1])
    }
  })
  // Each edge is drawn twice, once by the cell on either side.
  const colour = withOpacity(palette.grain, 0.6)
  return (pen) => {
    for (let k = 0; k < edges.length; k += 4) {
      pen.line(edges[k], edges[k + 1], edges[k + 2], edges[k + 3], 1, colour)
    }
  }
}
