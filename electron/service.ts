import { type ChildProcess, fork } from 'node:child_process'
import type { ChildMessage, LabEvent, ProjectInfo } from '../core/lab/types.ts'
import type { LabReply } from './bridge.ts'

export interface ServiceListeners {
  onEvent(event: LabEvent): void
  /** The process ended without being asked to. */
  onCrash(): void
}

const STOPPED: LabReply = { error: { message: 'The lab service is not running.' } }
/** Runs are checkpointed as they go, so a service that will not stop can be ended safely. */
const PATIENCE_MS = 15_000

/** The lab service in a process of its own, so that neither SQLite nor a fault stalls the window. */
export class Service {
  private child?: ChildProcess
  private nextId = 1
  private readonly pending = new Map<number, (reply: LabReply) => void>()
  private readonly entry: string
  private readonly listeners: ServiceListeners

  constructor(entry: string, listeners: ServiceListeners) {
    this.entry = entry
    this.listeners = listeners
  }

  /** Creates the project file if it is missing, and rejects with the reason if it cannot open it. */
  start(file: string): Promise<ProjectInfo> {
    const child = fork(this.entry, [file], {
      execPath: process.env.JJLAB_NODE || process.execPath,
      execArgv: [],
      env: { ...process.env, ELECTRON_RUN_AS_NODE: '1' },
    })
    return new Promise((resolve, reject) => {
      child.on('message', (message: ChildMessage) => {
        if ('ready' in message) {
          this.child = child
          resolve(message.ready)
        } else if ('failed' in message) reject(new Error(message.failed.message))
        else if ('event' in message) this.listeners.onEvent(message.event)
        else {
          const { id, ...reply } = message
          this.pending.get(id)?.('error' in reply ? reply : { result: reply.result })
          this.pending.delete(id)
        }
      })
      child.on('error', reject)
      // Unlike 'exit', this comes after the last message.
      child.on('disconnect', () => {
        reject(new Error('The lab service stopped while it was starting.'))
        for (const answer of this.pending.values()) answer(STOPPED)
        this.pending.clear()
        if (this.child !== child) return
        this.child = undefined
        this.listeners.onCrash()
      })
    })
  }

  call(name: string, input: unknown): Promise<LabReply> {
    const { child } = this
    if (!child?.connected) return Promise.resolve(STOPPED)
    return new Promise((resolve) => {
      const id = this.nextId++
      child.send({ id, name, input })
      this.pending.set(id, resolve)
    })
  }

  /** Resolves once the service has checkpointed its runs and closed the project. */
  async stop(): Promise<void> {
    const { child } = this
    this.child = undefined
    if (!child?.connected) return
    const exited = new Promise((resolve) => child.once('exit', resolve))
    const timer = setTimeout(() => child.kill('SIGKILL'), PATIENCE_MS)
    child.disconnect()
    await exited
    clearTimeout(timer)
  }
}
