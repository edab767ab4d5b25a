import { InputError } from '../errors.ts'
import type { KernelName } from '../kernel/backend.ts'
import { version } from '../package.ts'
import type { Study } from '../study/document/parse.ts'
import type { SampleDocument } from '../study/sample/sample.ts'
import type { Owners } from './owners.ts'
import { newId, now, pickId, type Store } from './store.ts'
import type {
  Labels,
  PrecisionGoal,
  RunListing,
  RunStatus,
  RunSummary,
  RunTiming,
} from './types.ts'

interface RunRow {
  key: number
  id: string
  name: string
  tags: string
  notes: string
  status: RunStatus
  message: string | null
  version: string
  seed: number
  summary: string
  point_count: number
  points_done: number
  points_warned: number
  progress: number
  seconds: number
  created_at: string
  finished_at: string | null
  goal: string | null
  job_folder: string | null
  owner: string | null
}

export interface NewRun extends Labels {
  id?: string
  /** Of the program that planned it, if that was another. */
  version?: string
  study: Study
  seed: number
  pointCount: number
  summary: RunSummary
}

export type StopStatus = 'paused' | 'cancelled' | 'interrupted'

/** The archive of runs, and which process works on which. A run has at most one living owner. */
export class Runs {
  private readonly store: Store
  private readonly owners: Owners
  private readonly changed: () => void
  private readonly unrecordedFailures = new Map<string, string>()

  constructor(store: Store, owners: Owners, changed: () => void) {
    this.store = store
    this.owners = owners
    this.changed = changed
  }

  create(run: NewRun): string {
    const id = run.id ?? newId()
    this.store.write(() => {
      const { lastInsertRowid } = this.store.run(
        `INSERT INTO runs (id, name, tags, notes, status, version, seed, summary, point_count,
           created_at) VALUES (?, ?, ?, ?, 'interrupted', ?, ?, ?, ?, ?)`,
        ...[id, run.name, JSON.stringify(run.tags), run.notes, run.version ?? version, run.seed],
        ...[JSON.stringify(run.summary), run.pointCount, now()],
      )
      const study = JSON.stringify(run.study)
      this.store.run('INSERT INTO studies VALUES (?, ?)', lastInsertRowid, study)
    })
    this.changed()
    return id
  }

  /** Newest first. */
  list(): RunListing[] {
    return this.listWhere('deleted_at IS NULL ORDER BY created_at DESC, key DESC')
  }

  listDeleted(): RunListing[] {
    return this.listWhere('deleted_at IS NOT NULL')
  }

  /** The runs that other living processes have queued or under way. */
  listElsewhere(): RunListing[] {
    return this.listWhere('owner IS NOT NULL AND owner <> ?', this.owners.self).filter(isActive)
  }

  /** Runs in the trash are found too, so that a plot of one stays whole. */
  get(id: string): RunListing {
    return this.listWhere('key = ?', this.key(id))[0]
  }

  get any(): boolean {
    return this.store.get('SELECT 1 FROM runs WHERE deleted_at IS NULL') !== undefined
  }

  has(id: string): boolean {
    return this.store.get('SELECT 1 FROM runs WHERE id = ?', id) !== undefined
  }

  /** The id of the run that a user means by an id, the start of one, or a name. */
  find(text: string): string {
    const sql = 'SELECT id, name FROM runs WHERE (deleted_at IS NOT NULL) = ?'
    return pickId(text, 'run', this.store.all(sql, 0), this.store.all(sql, 1))
  }

  /** What the other tables know the run by. */
  key(id: string): number {
    return this.row(id).key
  }

  study(id: string): Study {
    const [json] = this.store.column<string>(
      'SELECT study FROM studies WHERE run = ?',
      this.key(id),
    )
    return this.store.parse(json)
  }

  /** Of the runs whose study has a `sample`. */
  idsWithSample(): string[] {
    return this.store.column(
      `SELECT id FROM runs WHERE deleted_at IS NULL AND summary ->> 'hasSample'`,
    )
  }

  /** That part of the study alone, since a drawn network beside it may take megabytes. */
  sample(id: string): SampleDocument {
    const sql = `SELECT study -> 'sample' FROM studies JOIN runs ON run = key WHERE id = ?`
    return this.store.parse(this.store.column<string | null>(sql, id)[0] ?? '{}')
  }

  update(id: string, { name, tags, notes }: Partial<Labels>): RunListing {
    this.change(
      id,
      'name = coalesce(?, name), tags = coalesce(?, tags), notes = coalesce(?, notes)',
      ...[name ?? null, tags ? JSON.stringify(tags) : null, notes ?? null],
    )
    return this.get(id)
  }

  delete(ids: string[]): void {
    this.store.write(() => ids.forEach((id) => this.change(id, 'deleted_at = ?', now())))
  }

  restore(ids: string[]): void {
    this.store.write(() => ids.forEach((id) => this.change(id, 'deleted_at = NULL')))
  }

  /** Removes a run for good. */
  erase(id: string): void {
    this.store.run('DELETE FROM runs WHERE id = ?', id)
    this.changed()
  }

  /** Makes this process the run's owner, unless it has a living one. It leaves the trash. */
  claim(id: string): void {
    this.store.write(() => {
      const run = this.get(id)
      if (isActive(run)) throw new InputError(`The run "${run.name}" is already ${run.status}.`)
      this.owners.enter()
      const claimed = `owner = ?, status = 'queued', request = NULL, message = NULL,
        deleted_at = NULL`
      this.change(id, claimed, this.owners.self)
    })
    this.unrecordedFailures.delete(id)
  }

  markRunning(id: string): void {
    this.change(id, `status = 'running'`)
  }

  /** Ends this process's claim, or sets the status of a run that nobody works on. */
  release(id: string, status: RunStatus, message?: string): void {
    const finished = status === 'done' ? ', progress = 1, goal = NULL' : ''
    this.change(
      id,
      `owner = NULL, request = NULL, status = ?, message = ?, finished_at = ?${finished}`,
      ...[status, message ?? null, status === 'done' ? now() : null],
    )
  }

  /** Ends a claim when the file cannot even be told so, as on a full disk. */
  abandon(id: string, message: string): void {
    this.unrecordedFailures.set(id, message)
    this.changed()
  }

  /** Asks the run's owner, another process, to stop. */
  requestStop(id: string, status: StopStatus): void {
    this.change(id, 'request = ?', status)
  }

  /** What other processes have asked of this one. */
  stopRequests(): { id: string; status: StopStatus }[] {
    const sql = 'SELECT id, request AS status FROM runs WHERE owner = ? AND request IS NOT NULL'
    return this.store.all(sql, this.owners.self)
  }

  addProgress(id: string, progress: number, seconds: number): void {
    const sql = 'UPDATE runs SET progress = ?, seconds = seconds + ? WHERE id = ?'
    this.store.run(sql, progress, seconds, id)
  }

  addKernel(id: string, kernel: KernelName): void {
    const { kernels = [] } = this.store.parse<RunSummary>(this.row(id).summary)
    if (kernels.includes(kernel)) return
    this.amendSummary(id, { kernels: [...kernels, kernel] })
    this.changed()
  }

  setTiming(id: string, timing: RunTiming): void {
    this.amendSummary(id, { timing })
  }

  /** Those of the project's last few runs that were taken on this machine. */
  latestTimings(machine: string): RunTiming[] {
    return this.store
      .column<string>('SELECT summary FROM runs ORDER BY key DESC LIMIT 20')
      .flatMap((json) => this.store.parse<RunSummary>(json).timing ?? [])
      .filter((timing) => timing.machine === machine)
  }

  goal(id: string): PrecisionGoal | undefined {
    const { goal } = this.row(id)
    return goal === null ? undefined : this.store.parse(goal)
  }

  setGoal(id: string, goal: PrecisionGoal): void {
    this.change(id, 'goal = ?', JSON.stringify(goal))
  }

  setJobFolder(id: string, folder: string): void {
    this.change(id, 'job_folder = ?', folder)
  }

  private amendSummary(id: string, changes: Partial<RunSummary>): void {
    const sql = 'UPDATE runs SET summary = json_patch(summary, ?) WHERE id = ?'
    this.store.run(sql, JSON.stringify(changes), id)
  }

  private change(id: string, assignments: string, ...values: unknown[]): void {
    this.store.run(`UPDATE runs SET ${assignments} WHERE key = ?`, ...values, this.key(id))
    this.changed()
  }

  private row(id: string): RunRow {
    const row = this.store.get<RunRow>('SELECT * FROM runs WHERE id = ?', id)
    if (!row) throw new InputError(`The project has no run ${JSON.stringify(id)}.`)
    return row
  }

  private listWhere(condition: string, ...values: unknown[]): RunListing[] {
    // In one read, so that an owner cannot finish and leave between its row and its lock.
    return this.store.read(() => {
      const rows = this.store.all<RunRow>(`SELECT * FROM runs WHERE ${condition}`, ...values)
      const owners = [...new Set(rows.map((row) => row.owner))]
      const dead = owners.filter((owner) => owner !== null && !this.owners.isAlive(owner))
      return rows.map((row) => this.toListing(row, dead.includes(row.owner)))
    })
  }

  private toListing(row: RunRow, abandoned: boolean): RunListing {
    const failure = row.owner === this.owners.self ? this.unrecordedFailures.get(row.id) : undefined
    return {
      id: row.id,
      name: row.name,
      status: failure ? 'failed' : abandoned ? 'interrupted' : row.status,
      message: failure ?? row.message ?? undefined,
      tags: this.store.parse(row.tags),
      notes: row.notes,
      createdAt: row.created_at,
      finishedAt: row.finished_at ?? undefined,
      version: row.version,
      seed: row.seed,
      pointCount: row.point_count,
      pointsDone: row.points_done,
      warnings: row.points_warned,
      progress: row.progress,
      seconds: row.seconds,
      summary: this.store.parse(row.summary),
      jobFolder: row.job_folder ?? undefined,
    }
  }
}

export function isActive({ status }: Pick<RunListing, 'status'>): boolean {
  return status === 'queued' || status === 'running'
}
