import { pathToFileURL } from 'node:url'
import Tinypool from 'tinypool'
import { entries } from '../package.ts'
import type { WorkerSettings } from './messages.ts'

export const MAX_WORKERS = 1024
/** A thread that has compiled the engine waits this long for the next run, as of a fit. */
const IDLE_MILLISECONDS = 3000

/** Worker threads, started as they are needed. */
export class Pool {
  private threads: Tinypool | undefined
  private readonly watched = new WeakSet<object>()

  /** Resolves when the worker has stopped. Aborting `signal` ends its thread by force. */
  async work(settings: WorkerSettings, signal: AbortSignal): Promise<void> {
    const threads = (this.threads ??= startThreads())
    const job = threads.run(settings, { transferList: [settings.port], signal })
    this.reportSilentExits(threads)
    await job
  }

  /** The pool can be used again afterwards. */
  async close(): Promise<void> {
    const { threads } = this
    this.threads = undefined
    await threads?.destroy()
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

function startThreads(): Tinypool {
  const threads = new Tinypool({
    filename: pathToFileURL(entries.worker).href,
    minThreads: 0,
    maxThreads: MAX_WORKERS,
    idleTimeout: IDLE_MILLISECONDS,
    // The caller's flags, such as --eval or --input-type, mean nothing to a worker or break it.
    execArgv: [],
    // Otherwise each thread reserves half a gigabyte of addresses for its machine code.
    resourceLimits: { codeRangeSizeMb: 64 },
  })
  // The error of a thread at work goes to its job. One that dies idle is simply not used again.
  return threads.on('error', () => {})
}
