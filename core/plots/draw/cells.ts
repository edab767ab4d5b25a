import type { Axis } from '../figure.ts'

type Along = Pick<Axis, 'log'>

/** The bounds of the cells around rising centres: halfway between them, however uneven. */
export function cellEdges(centres: number[], { log }: Along = {}): number[] {
  if (log) return cellEdges(centres.map(Math.log)).map(Math.exp)
  const last = centres.length - 1
  if (last < 0) return []
  if (last === 0) {
    const half = (Math.abs(centres[0]) * 0.1 || 1) / 2
    return [centres[0] - half, centres[0] + half]
  }
  const inner = centres.slice(1).map((centre, i) => (centres[i] + centre) / 2)
  return [2 * centres[0] - inner[0], ...inner, 2 * centres[last] - inner[last - 1]]
}

/** The index of the cell that holds `value`, or -1. */
export function cellAt(centres: number[], value: number, axis?: Along): number {
  const edges = cellEdges(centres, axis)
  return centres.findIndex((_, i) => value >= edges[i] && value <= edges[i + 1])
}
