// After a buffered sweep, QCoDeS writes all rows of one measured parameter, then all of the next.
import type { FileColumn } from '../table/file-table.ts'

/** Whether at least two kinds of stored row each come several in a row, rather than in turns. */
export function isBuffered(kinds: Iterable<unknown>): boolean {
  const repeated = new Set<unknown>()
  let previous: unknown
  for (const kind of kinds) {
    if (kind === previous && repeated.add(kind).size > 1) return true
    previous = kind
  }
  return false
}

/** The n-th reading of each parameter at the same setpoints belongs in one row. */
export function joinBuffers(columns: FileColumn[]): FileColumn[] {
  const setpoints = columns.filter(({ declared }) => declared === 'setpoint')
  const measured = columns.filter(({ declared }) => declared !== 'setpoint')
  const isFilled = ({ values, text }: FileColumn, row: number): boolean =>
    text ? text[row] !== null : !Number.isNaN(values[row])
  if (setpoints.length === 0) return columns

  /** The joined rows at each place of the sweep, and how many of them each parameter has filled. */
  const places = new Map<string, { rows: number[]; filled: number[] }>()
  let length = 0
  const targets = Uint32Array.from(columns[0].values, (_, row) => {
    const key = setpoints.map(({ values, text }) => text?.[row] ?? values[row]).join('\n')
    if (!places.has(key)) places.set(key, { rows: [], filled: measured.map(() => 0) })
    const { rows, filled } = places.get(key)!
    const own = measured.flatMap((column, i) => (isFilled(column, row) ? i : []))
    const visit = Math.max(0, ...own.map((i) => filled[i]))
    for (const i of own) filled[i] = visit + 1
    return (rows[visit] ??= length++)
  })
  return columns.map((column) => {
    const values = new Float64Array(length).fill(NaN)
    const text = column.text && Array<string | null>(length).fill(null)
    targets.forEach((target, row) => {
      if (!isFilled(column, row)) return
      values[target] = column.values[row]
      if (text) text[target] = column.text![row]
    })
    return { ...column, values, text }
  })
}
