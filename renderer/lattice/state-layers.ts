/** The layers that show a state, or its time average, on a lattice. */
import { clamp } from '../../core/analysis/fits/numbers.ts'
import { spanX, spanY } from '../../core/lattice/geometry.ts'
import type { Faces } from '../../core/lattice/lattice.ts'
import { largestMagnitude } from '../../core/statics/solver/state.ts'
import { along, withOpacity } from './colours.ts'
import { junctionLayer, junctionLength, type Drawing } from './layers.ts'
import type { Layer } from './pen.ts'

/** Rounding leaves about a hundredth of this, which must not fill a colour scale. */
const LEAST_FULL_SCALE = 1e-4

/** The magnitude that gets the strongest colour. */
export function fullScaleOf(values: ArrayLike<number> = []): number {
  return Math.max(LEAST_FULL_SCALE, largestMagnitude(values))
}

/** Whether there is more in the values than rounding. */
export const isAboveRounding = (fullScale: number): boolean => fullScale > LEAST_FULL_SCALE

/** Discs coloured by phase, with a needle where there is room. Small ones pale, so vortices show. */
export function phaseLayer(
  drawing: Drawing,
  phases: ArrayLike<number>,
  underVortices: boolean,
): Layer {
  const { lattice, palette } = drawing
  return (pen) => {
    const radius = Math.min(0.2 * junctionLength(pen, drawing) + 1.2, 14)
    const needle = (0.62 * radius) / pen.scale
    const opacity = underVortices && radius < 7 ? 0.55 : 1
    for (let i = 0; i < lattice.x.length; i++) {
      const turns = phases[i] / (2 * Math.PI)
      const colour = withOpacity(along(palette.phases, turns - Math.floor(turns)), opacity)
      pen.dot(lattice.x[i], lattice.y[i], radius, colour)
      if (radius < 5) continue
      const [dx, dy] = [needle * Math.cos(phases[i]), needle * Math.sin(phases[i])]
      const thickness = clamp(0.15 * radius, 1.1, 2)
      pen.line(lattice.x[i] - dx, lattice.y[i] - dy, 2 * dx, 2 * dy, thickness, palette.paper)
      pen.arrowhead(
        lattice.x[i] + dx,
        lattice.y[i] + dy,
        dx,
        dy,
        0.42 * radius,
        thickness,
        palette.paper,
      )
    }
  }
}

/** Junctions as strong as their current is of `full`, with its direction where there is room. */
export function currentLayer(drawing: Drawing, current: ArrayLike<number>, full: number): Layer {
  const { lattice, palette } = drawing
  const colours = new Int32Array(lattice.from.length)
  const weights = new Float64Array(lattice.from.length)
  for (let e = 0; e < colours.length; e++) {
    const share = Math.min(1, Math.abs(current[e]) / full) || 0
    colours[e] = along(palette.currents, share)
    weights[e] = 0.6 + 0.7 * share
  }
  const lines = junctionLayer(drawing, { colours, weights })
  return (pen) => {
    lines(pen)
    const length = junctionLength(pen, drawing)
    if (length < 22) return
    const size = Math.min(0.1 * length, 7)
    for (let e = 0; e < colours.length; e++) {
      if (!(Math.abs(current[e]) > 0.08 * full)) continue
      const [dx, dy, sign] = [spanX(lattice, e), spanY(lattice, e), Math.sign(current[e])]
      const tip = 0.5 + (sign * size) / (2 * length)
      const [x, y] = [lattice.x[lattice.from[e]] + tip * dx, lattice.y[lattice.from[e]] + tip * dy]
      pen.arrowhead(x, y, sign * dx, sign * dy, size, 0.6 + size / 4, colours[e])
    }
  }
}

/** Each face in the colour of its flux, from −`full` to `full`. Screening needs open boundaries. */
export function fluxLayer(
  { lattice, palette }: Drawing,
  { start, sides }: Faces,
  flux: ArrayLike<number>,
  full: number,
): Layer {
  const { x, y, from, to } = lattice
  return (pen) => {
    for (let face = 0; face < flux.length; face++) {
      const rim = [...sides.subarray(start[face], start[face + 1])]
      const islands = rim.flatMap((side) =>
        side >= 0 ? [from[side], to[side]] : [to[~side], from[~side]],
      )
      const corners = islands.flatMap((island) => [x[island], y[island]])
      pen.polygon(corners, along(palette.fluxes, 0.5 + (0.5 * flux[face]) / full))
    }
  }
}

/** A disc in each face, whose area follows the vorticity, with its sign where there is room. */
export function vortexLayer(
  drawing: Drawing,
  faces: Faces,
  vorticity: ArrayLike<number>,
  full: number,
): Layer {
  const { palette } = drawing
  return (pen) => {
    for (let face = 0; face < faces.area.length; face++) {
      const share = Math.abs(vorticity[face]) / full
      if (!(share > 0.004)) continue
      const room = Math.min(Math.sqrt(faces.area[face]), 1.6 * drawing.spacing) * pen.scale
      const radius = clamp(0.2 * room, clamp(0.5 * room, 2, 5), 13) * Math.sqrt(share)
      const [x, y] = [faces.x[face], faces.y[face]]
      const colour = vorticity[face] > 0 ? palette.vortex : palette.antivortex
      // A glow and a pale rim set a vortex apart from the phases, which are discs too.
      pen.dot(x, y, 2.1 * radius, withOpacity(colour, 0.3))
      pen.dot(x, y, radius + 1.2, palette.paper)
      pen.dot(x, y, radius, colour)
      if (radius < 4) continue
      const [arm, thickness] = [(0.5 * radius) / pen.scale, clamp(0.22 * radius, 1.2, 2.4)]
      pen.line(x - arm, y, 2 * arm, 0, thickness, palette.paper)
      if (vorticity[face] > 0) pen.line(x, y - arm, 0, 2 * arm, thickness, palette.paper)
    }
  }
}
