import type { PointDetails, PointResult } from '../study/result.ts'
import { pack, type Store } from './store.ts'
import type { StoredPoint } from './types.ts'

interface PointRow {
  point: number
  parameters: string
  si_parameters: string | null
  results: string
  warnings: string
  sampling: string
}

/** The finished points of one run. */
export class Points {
  private readonly store: Store
  private readonly run: number

  constructor(store: Store, run: number) {
    this.store = store
    this.run = run
  }

  /** In the order of the sweep, without their details. */
  all(): StoredPoint[] {
    const { store } = this
    const sql = 'SELECT * FROM points WHERE run = ? ORDER BY point'
    return store.all<PointRow>(sql, this.run).map((row) => ({
      index: row.point,
      parameters: store.parse(row.parameters),
      ...(row.si_parameters !== null && { siParameters: store.parse(row.si_parameters) }),
      warnings: store.parse(row.warnings),
      results: store.parse(row.results),
      sampling: store.parse(row.sampling),
    }))
  }

  indices(): number[] {
    return this.store.column('SELECT point FROM points WHERE run = ?', this.run)
  }

  details(index: number): PointDetails | undefined {
    const sql = 'SELECT data FROM details WHERE run = ? AND point = ?'
    const [blob] = this.store.column<Buffer>(sql, this.run, index)
    return blob && this.store.parse(this.store.unpack(blob).toString())
  }

  /** Stores a point, in place of what it was before an extension. */
  put(index: number, point: PointResult): void {
    const { store, run } = this
    store.write(() => {
      const sql = `SELECT warnings <> '[]' FROM points WHERE run = ? AND point = ?`
      const [warnedBefore] = store.column<number>(sql, run, index)
      const { parameters, siParameters, results, warnings, sampling } = point
      const columns = [parameters, siParameters, results, warnings, sampling]
      store.run(
        'INSERT OR REPLACE INTO points VALUES (?, ?, ?, ?, ?, ?, ?)',
        ...[run, index, ...columns.map((column) => JSON.stringify(column) ?? null)],
      )
      store.run(
        `UPDATE runs SET points_done = points_done + ?, points_warned = points_warned + ?
         WHERE key = ?`,
        warnedBefore === undefined ? 1 : 0,
        Number(warnings.length > 0) - (warnedBefore ?? 0),
        run,
      )
      if (point.details) this.putDetails(index, point.details)
    })
  }

  putDetails(index: number, details: PointDetails): void {
    const blob = pack(JSON.stringify(details))
    this.store.run('INSERT OR REPLACE INTO details VALUES (?, ?, ?)', this.run, index, blob)
  }
}
