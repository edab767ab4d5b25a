import { restoredPlan, storedPlan, type Task } from '../experiments/engine.ts'
import { pack, type Store } from './store.ts'

export interface TaskProgress {
  done: boolean
  progress: number
}

/** What lets one run go on: its planned tasks, their saved states, and the harvests they gave. */
export class Work {
  private readonly store: Store
  private readonly run: number

  constructor(store: Store, run: number) {
    this.store = store
    this.run = run
  }

  /** The first plan, then one for each extension. Only the last can be unfinished. */
  plans(): Task[][] {
    return this.store
      .column<Buffer>('SELECT tasks FROM plans WHERE run = ? ORDER BY first_task', this.run)
      .map((blob) => restoredPlan(this.store.parse(this.store.unpack(blob).toString())))
  }

  /** A task takes over the state that it continues, so that no trajectory is continued twice. */
  addPlan(tasks: Task[]): void {
    this.store.write(() => {
      const blob = pack(JSON.stringify(storedPlan(tasks)), 1)
      this.store.run('INSERT INTO plans VALUES (?, ?, ?)', this.run, tasks[0].index, blob)
      for (const { index, continues } of tasks) {
        if (continues === undefined) continue
        const sql = 'UPDATE states SET task = ? WHERE run = ? AND task = ?'
        this.store.run(sql, index, this.run, continues)
      }
    })
  }

  /** Of the tasks that have saved anything. */
  progress(): Map<number, TaskProgress> {
    const sql = 'SELECT task, done, progress FROM tasks WHERE run = ?'
    const rows = this.store.all<{ task: number; done: number; progress: number }>(sql, this.run)
    return new Map(rows.map(({ task, done, progress }) => [task, { done: done === 1, progress }]))
  }

  saveTask(task: number, { done, progress }: TaskProgress, state?: Uint8Array): void {
    const { store, run } = this
    store.run('INSERT OR REPLACE INTO tasks VALUES (?, ?, ?, ?)', run, task, Number(done), progress)
    store.run('DELETE FROM states WHERE run = ? AND task = ?', run, task)
    // Thermal states do not compress, so level 0 adds just the checksum.
    if (state) store.run('INSERT INTO states VALUES (?, ?, ?)', run, task, pack(state, 0))
  }

  state(task: number): Uint8Array | undefined {
    const sql = 'SELECT data FROM states WHERE run = ? AND task = ?'
    const [blob] = this.store.column<Buffer>(sql, this.run, task)
    return blob && this.bytes(blob)
  }

  hasState(task: number): boolean {
    const sql = 'SELECT 1 FROM states WHERE run = ? AND task = ?'
    return this.store.get(sql, this.run, task) !== undefined
  }

  dropStates(): void {
    this.store.run('DELETE FROM states WHERE run = ?', this.run)
  }

  /** In the order of their tasks. */
  harvests(point: number): Uint8Array[] {
    const sql = 'SELECT data FROM samples WHERE run = ? AND point = ? ORDER BY task'
    return this.store.column<Buffer>(sql, this.run, point).map((blob) => this.bytes(blob))
  }

  hasHarvest(point: number, task: number): boolean {
    const sql = 'SELECT 1 FROM samples WHERE run = ? AND point = ? AND task = ?'
    return this.store.get(sql, this.run, point, task) !== undefined
  }

  addHarvest(point: number, task: number, data: Uint8Array): void {
    this.store.run('INSERT INTO samples VALUES (?, ?, ?, ?)', this.run, point, task, pack(data, 1))
  }

  /** Puts one harvest in the place of all that a point has, ahead of any that it gets later. */
  replaceHarvests(point: number, data: Uint8Array): void {
    this.store.run('DELETE FROM samples WHERE run = ? AND point = ?', this.run, point)
    this.store.run('INSERT INTO samples VALUES (?, ?, -1, ?)', this.run, point, pack(data, 9))
  }

  /** A copy that starts its own buffer, so that the engine may lay typed arrays over it. */
  private bytes(blob: Buffer): Uint8Array {
    return new Uint8Array(this.store.unpack(blob))
  }
}
