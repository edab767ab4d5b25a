import { boundsOf, meanLinkLength, spanX, spanY, type Graph } from './geometry.ts'

export interface Crossing {
  /** The two links, first ≤ second. */
  first: number
  second: number
  /** Where they meet, on the first as it leaves its `from` island. */
  x: number
  y: number
}

/** Nearer than this fraction of a link's length counts as touching. */
const TOUCH = 1e-9

/** Cells along one direction. In a periodic one, cell k + count is cell k of the next period. */
interface Axis {
  origin: number
  width: number
  count: number
}

function gridAxis(low: number, high: number, period: number | undefined, width: number): Axis {
  // An odd offset keeps the links of a regular lattice off the cells' borders.
  const origin = low - 0.382 * width
  if (period === undefined) return { origin, width, count: Math.floor((high - origin) / width) + 2 }
  const count = Math.max(1, Math.floor(period / width))
  return { origin, width: period / count, count }
}

const cellOf = (axis: Axis, position: number): number =>
  Math.floor((position - axis.origin) / axis.width)

/** Every link, filed under each cell that its bounding box touches, with the period it is in. */
function fileLinks(graph: Graph): { start: Int32Array; entries: Int32Array } {
  const { left, right, bottom, top } = boundsOf(graph)
  const links = graph.from.length
  const sizeX = graph.periodic.x ? graph.box.x : right - left
  const sizeY = graph.periodic.y ? graph.box.y : top - bottom
  const width = Math.max(
    1.5 * meanLinkLength(graph),
    Math.sqrt((sizeX * sizeY) / (4 * links)),
    (sizeX + sizeY) / (4 * links),
  )
  const columns = gridAxis(left, right, graph.periodic.x ? sizeX : undefined, width)
  const rows = gridAxis(bottom, top, graph.periodic.y ? sizeY : undefined, width)

  // The first and last column and row of each link, which may lie in other periods.
  const pad = TOUCH * width
  const boxes = new Int32Array(4 * links)
  for (let e = 0, at = 0; e < links; e++, at += 4) {
    const x = graph.x[graph.from[e]]
    const y = graph.y[graph.from[e]]
    boxes[at] = cellOf(columns, x + Math.min(spanX(graph, e), 0) - pad)
    boxes[at + 1] = cellOf(columns, x + Math.max(spanX(graph, e), 0) + pad)
    boxes[at + 2] = cellOf(rows, y + Math.min(spanY(graph, e), 0) - pad)
    boxes[at + 3] = cellOf(rows, y + Math.max(spanY(graph, e), 0) + pad)
  }

  const start = new Int32Array(columns.count * rows.count + 1)
  forEachCell(boxes, columns.count, rows.count, (cell) => (start[cell + 1] += 3))
  for (let cell = 1; cell < start.length; cell++) start[cell] += start[cell - 1]
  const entries = new Int32Array(start[start.length - 1])
  const next = start.slice()
  forEachCell(boxes, columns.count, rows.count, (cell, e, px, py) => {
    entries[next[cell]++] = e
    entries[next[cell]++] = px
    entries[next[cell]++] = py
  })
  return { start, entries }
}

function forEachCell(
  boxes: Int32Array,
  columns: number,
  rows: number,
  visit: (cell: number, e: number, px: number, py: number) => void,
): void {
  for (let e = 0, at = 0; at < boxes.length; e++, at += 4) {
    for (let row = boxes[at + 2]; row <= boxes[at + 3]; row++) {
      const py = Math.floor(row / rows)
      for (let column = boxes[at]; column <= boxes[at + 1]; column++) {
        const px = Math.floor(column / columns)
        visit(column - px * columns + columns * (row - py * rows), e, px, py)
      }
    }
  }
}

const isInside = (fraction: number): boolean => fraction > TOUCH && fraction < 1 - TOUCH
const isOn = (fraction: number): boolean => fraction > -TOUCH && fraction < 1 + TOUCH

/**
 * How far along the segment from the origin to a it meets the one from p to p + b, other than end
 * to end; −1 if it does not. Segments that coincide are doubled, not crossed.
 */
function meeting(ax: number, ay: number, px: number, py: number, bx: number, by: number): number {
  const aa = ax * ax + ay * ay
  const bb = bx * bx + by * by
  if (aa === 0 || bb === 0) return -1
  const turn = ax * by - ay * bx
  if (turn * turn > TOUCH * TOUCH * aa * bb) {
    const s = (px * by - py * bx) / turn
    const t = (px * ay - py * ax) / turn
    return (isInside(s) && isOn(t)) || (isOn(s) && isInside(t)) ? Math.max(s, 0) : -1
  }
  if (Math.abs(px * ay - py * ax) > TOUCH * aa) return -1
  const near = (px * ax + py * ay) / aa
  const far = near + (bx * ax + by * ay) / aa
  const low = Math.min(near, far)
  const high = Math.max(near, far)
  const coincide = Math.abs(low) < TOUCH && Math.abs(high - 1) < TOUCH
  if (coincide || high < TOUCH || low > 1 - TOUCH) return -1
  return (Math.max(low, 0) + Math.min(high, 1)) / 2
}

/** Pairs of links that cross, overlap, or where one runs through the other's end. */
export function findCrossings(graph: Graph, limit = Infinity): Crossing[] {
  if (graph.from.length === 0) return []
  const { x, y, from, box } = graph
  const { start, entries } = fileLinks(graph)
  const found = new Map<number, Crossing>()
  for (let cell = 0; cell + 1 < start.length; cell++) {
    for (let a = start[cell]; a < start[cell + 1]; a += 3) {
      const first = entries[a]
      const ax = spanX(graph, first)
      const ay = spanY(graph, first)
      for (let b = a + 3; b < start[cell + 1]; b += 3) {
        const second = entries[b]
        const px = x[from[second]] - x[from[first]] + (entries[a + 1] - entries[b + 1]) * box.x
        const py = y[from[second]] - y[from[first]] + (entries[a + 2] - entries[b + 2]) * box.y
        const along = meeting(ax, ay, px, py, spanX(graph, second), spanY(graph, second))
        if (along < 0) continue
        const place = { x: x[from[first]] + along * ax, y: y[from[first]] + along * ay }
        found.set(first * from.length + second, { first, second, ...place })
        if (found.size >= limit) return [...found.values()]
      }
    }
  }
  return [...found.values()]
}
