import type { Project } from '../project/project.ts'
import type { ProjectChange } from '../project/types.ts'
import type { LabEvent, QueueEntry } from './types.ts'
import { ProjectWatch } from './watch.ts'

export type LabListener = (event: LabEvent) => void

interface Source {
  readonly project: Project
  listQueue(): QueueEntry[]
}

const WATCH_MILLISECONDS = 500

/** Tells listeners what has changed: outside any transaction, and a burst of changes only once. */
export class LabEvents {
  private readonly source: Source
  private readonly listeners = new Set<LabListener>()
  private readonly waiting = new Map<string, () => LabEvent>()
  private watcher: NodeJS.Timeout | undefined

  constructor(source: Source) {
    this.source = source
  }

  on(listener: LabListener): () => void {
    this.listeners.add(listener)
    if (!this.watcher) this.watch()
    return () => void this.listeners.delete(listener)
  }

  emit(event: LabEvent): void {
    for (const listener of this.listeners) listener(event)
  }

  projectChanged(change: ProjectChange): void {
    this.soon(JSON.stringify(change), () => change)
  }

  queueChanged(): void {
    this.soon('queue', () => ({ type: 'queue', queue: this.source.listQueue() }))
  }

  pointsChanged(id: string): void {
    this.soon(id, () => {
      const { pointsDone } = this.source.project.runs.get(id)
      return { type: 'points', id, pointsDone }
    })
  }

  /** Starts to report what other processes do to the source's current project. */
  watch(): void {
    this.rest()
    const watch = new ProjectWatch(this.source.project)
    this.watcher = setInterval(() => {
      const changes = unlessUnreadable(() => watch.look())
      if (changes?.runs) this.projectChanged({ type: 'runs' })
      if (changes?.documents) this.projectChanged({ type: 'documents' })
      if (changes?.queue) this.queueChanged()
      changes?.points.forEach((id) => this.pointsChanged(id))
    }, WATCH_MILLISECONDS).unref()
  }

  /** Stops touching the project, which is about to close. */
  rest(): void {
    this.deliver()
    clearInterval(this.watcher)
  }

  private soon(key: string, describe: () => LabEvent): void {
    if (this.listeners.size === 0) return
    if (this.waiting.size === 0) setImmediate(() => this.deliver())
    this.waiting.set(key, describe)
  }

  private deliver(): void {
    const waiting = [...this.waiting.values()]
    this.waiting.clear()
    for (const describe of waiting) {
      const event = unlessUnreadable(describe)
      if (event) this.emit(event)
    }
  }
}

/** A timer has nobody to tell of a fault in the file. The next call that meets it reports it. */
function unlessUnreadable<T>(read: () => T): T | undefined {
  try {
    return read()
  } catch {
    return undefined
  }
}
