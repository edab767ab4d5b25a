import type { Position } from '../../../core/lattice/edit/network.ts'
import type { Colour } from '../../lattice/colours.ts'
import type { Layer } from '../../lattice/pen.ts'

export interface Grid {
  label: string
  step: Position
  /** How far odd rows shift. */
  stagger: number
}

const square = (step: number): Grid => ({
  label: `Grid ${step}`,
  step: { x: step, y: step },
  stagger: 0,
})

export const GRIDS = {
  whole: square(1),
  half: square(0.5),
  tenth: square(0.1),
  triangular: { label: 'Triangular', step: { x: 1, y: Math.sqrt(3) / 2 }, stagger: 0.5 },
} satisfies Record<string, Grid>
export type GridName = keyof typeof GRIDS

const shiftOf = (grid: Grid, row: number): number => (row % 2 === 0 ? 0 : grid.stagger)
/** Keeps 3 × 0.1 from being stored as 0.30000000000000004. */
const tidy = (value: number): number => Number(value.toPrecision(15)) + 0

/** The nearest grid point. Without a grid, the point rounded to less than a pixel. */
export function snapped(point: Position, grid: Grid | undefined, scale: number): Position {
  grid ??= square(10 ** Math.floor(Math.log10(1 / scale)))
  const row = Math.round(point.y / grid.step.y)
  const column = Math.round((point.x - shiftOf(grid, row)) / grid.step.x)
  return { x: tidy(column * grid.step.x + shiftOf(grid, row)), y: tidy(row * grid.step.y) }
}

const CLOSEST_DOTS = 12

/** Whole units get larger dots, and stand alone where the finer ones would crowd. */
export function gridLayer(fine: Grid, colour: Colour): Layer {
  return (pen) => {
    const grid = [fine, GRIDS.whole].find(({ step }) => step.y * pen.scale >= CLOSEST_DOTS)
    if (!grid || (grid !== fine && fine.stagger)) return
    const { left, right, bottom, top } = pen.visible
    const isWhole = (value: number): boolean => Math.abs(value - Math.round(value)) < 1e-9
    for (let row = Math.ceil(bottom / grid.step.y); row * grid.step.y < top; row++) {
      for (let column = Math.floor(left / grid.step.x); column * grid.step.x < right; column++) {
        const [x, y] = [column * grid.step.x + shiftOf(grid, row), row * grid.step.y]
        pen.dot(x, y, grid.stagger || (isWhole(x) && isWhole(y)) ? 1.5 : 0.8, colour)
      }
    }
  }
}
