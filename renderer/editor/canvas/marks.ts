/** The layers that only the editor draws. */
import { clamp } from '../../../core/analysis/fits/numbers.ts'
import { spanX, spanY } from '../../../core/lattice/geometry.ts'
import type { Problem } from '../../../core/lattice/problems.ts'
import { haloLayer, junctionLength, type Drawing } from '../../lattice/layers.ts'
import type { Layer } from '../../lattice/pen.ts'

export function problemHalos(drawing: Drawing, problems: Problem[]): Layer[] {
  return problems
    .toReversed()
    .map((problem) => haloLayer(drawing, problem, drawing.palette[problem.severity]))
}

export function crossingLayer(drawing: Drawing, problems: Problem[]): Layer {
  return (pen) => {
    const radius = clamp(0.1 * junctionLength(pen, drawing), 2, 5)
    for (const { x, y } of problems.flatMap(({ places }) => places)) {
      pen.dot(x, y, radius, drawing.palette.error)
    }
  }
}

/** Which way the selected junctions run, which gives a phase offset its sign. */
export function directionLayer(drawing: Drawing, junctions: number[]): Layer {
  const { lattice, palette } = drawing
  return (pen) => {
    if (junctionLength(pen, drawing) < 44) return
    for (const e of junctions.filter((e) => lattice.phase[e] !== 0)) {
      const [dx, dy] = [spanX(lattice, e), spanY(lattice, e)]
      const [x, y] = [
        lattice.x[lattice.from[e]] + 0.78 * dx,
        lattice.y[lattice.from[e]] + 0.78 * dy,
      ]
      pen.arrowhead(x, y, dx, dy, 6, 2, palette.selected)
    }
  }
}
