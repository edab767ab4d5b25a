import { pointsForward } from './delaunay.ts'
import type { Sites } from './geometry.ts'

/**
 * Visits once each pair of sites at most `distance` apart, across periodic boundaries too. The
 * distance must not be much more than a period.
 */
export function forEachPairWithin(
  { x, y, box, periodic }: Sites,
  distance: number,
  visit: (from: number, to: number, wrap: [number, number]) => void,
): void {
  const axis = (isPeriodic: boolean, period: number): { count: number; width: number } => {
    const count = isPeriodic ? Math.max(1, Math.floor(period / distance)) : 0
    return { count, width: isPeriodic ? period / count : distance }
  }
  const [columns, rows] = [axis(periodic.x, box.x), axis(periodic.y, box.y)]
  const periodOf = (cell: number, count: number): number => count && Math.floor(cell / count)
  const keyOf = (column: number, row: number): string =>
    `${column - columns.count * periodOf(column, columns.count)} ` +
    `${row - rows.count * periodOf(row, rows.count)}`
  const columnOf = x.map((value) => Math.floor(value / columns.width))
  const rowOf = y.map((value) => Math.floor(value / rows.width))

  const cells = new Map<string, number[]>()
  for (let i = 0; i < x.length; i++) {
    const key = keyOf(columnOf[i], rowOf[i])
    if (!cells.get(key)?.push(i)) cells.set(key, [i])
  }

  for (let from = 0; from < x.length; from++) {
    for (let step = 0; step < 9; step++) {
      const column = columnOf[from] + (step % 3) - 1
      const row = rowOf[from] + Math.floor(step / 3) - 1
      for (const to of cells.get(keyOf(column, row)) ?? []) {
        const wrapX = periodOf(column, columns.count) - periodOf(columnOf[to], columns.count)
        const wrapY = periodOf(row, rows.count) - periodOf(rowOf[to], rows.count)
        const dx = x[to] - x[from] + wrapX * box.x
        const dy = y[to] - y[from] + wrapY * box.y
        if (dx * dx + dy * dy > distance * distance) continue
        if (dx === 0 && dy === 0 ? from < to : pointsForward(dx, dy))
          visit(from, to, [wrapX, wrapY])
      }
    }
  }
}
