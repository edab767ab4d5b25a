import { pathToFileURL } from 'node:url'
import Tinypool from 'tinypool'
import { entries } from '../../package.ts'
import type { WorkerSettings } from './messages.ts'

export const MAX_WORKERS = 1024
/** A thread that has compiled the engine waits this long for the next run, as of a fit. */
const IDLE_MILLISECONDS = 3000

/** Worker threads, started as they are needed. */
export class Pool {
  private threads: Tinypool | undefined
  private readonly jobs = new Set<AbortController>()
  private readonly watched = new WeakSet<object>()

  /** Resolves when the worker has stopped. Aborting `end` ends its thread by force. */
  async work(settings: WorkerSettings, end: AbortController): Promise<void> {
    const threads = (this.threads ??= this.startThreads())
    const job = threads.run(settings, { transferList: [settings.port], signal: end.signal })
    this.reportSilentExits(threads)
    this.jobs.add(end)
    await job.finally(() => this.jobs.delete(end))
  }

  /** The pool can be used again afterwards. */
  async close(): Promise<void> {
    const { threads } = this
    this.threads = undefined
    await threads?.destroy()
  }

  private startThreads(): Tinypool {
    const threads = new Tinypool({
      filename: pathToFileURL(entries.worker).href,
      minThreads: 0,
      maxThreads: MAX_WORKERS,
      idleTimeout: IDLE_MILLISECONDS,
      // A thread that waits on an atomic never gets to close its port, and the run would wait for that.
      useAtomics: false,
      // The caller's flags, such as --eval or --input-type, mean nothing to a worker or break it.
      execArgv: [],
      // Otherwise each thread reserves half a gigabyte of addresses for its machine code.
      resourceLimits: { codeRangeSizeMb: 64 },
    })
    // A thread that dies before it has a job would leave one waiting, and which is not known.
    return threads.on('error', (error) => this.jobs.forEach((job) => job.abort(error)))
  }

  /** Tinypool notices a thread that crashes, but would wait for ever for one that just exits. */
  private reportSilentExits(threads: Tinypool): void {
    for (const thread of threads.threads) {
      if (this.watched.has(thread)) continue
      this.watched.add(thread)
      thread.once('exit', () => {
        if (threads.threads.includes(thread)) {
          thread.emit('error', new Error('A worker thread exited.'))
        }
      })
    }
  }
}
