import { setImmediate as nextTurn } from 'node:timers/promises'
import { InputError } from '../errors.ts'
import { startTask } from '../experiments/engine.ts'
import type { LatticeSpec } from '../lattice/spec.ts'
import type { Point } from '../study/point.ts'
import type { FromWorker, Order, ToWorker, WorkerSettings } from './messages.ts'

/** How long the worker is deaf to a stop, and how often it reports progress. */
const SLICE_MILLISECONDS = 200

/** Runs the tasks that arrive on the port, one after another, until it is told to stop. */
export default async function work(settings: WorkerSettings): Promise<void> {
  const { port, checkpointSeconds, finalStateBytes } = settings
  const send = (message: FromWorker): void => port.postMessage(message)
  const orders: Order[] = []
  let stopping = false
  let wake = (): void => {}
  let lattice: LatticeSpec

  port.on('message', (message: ToWorker) => {
    if (message === 'stop') stopping = true
    else orders.push(...message)
    wake()
  })

  async function perform({ task, points, saved }: Order): Promise<void> {
    const byIndex = new Map<number, Point>()
    for (const point of points) {
      lattice = point.lattice ?? lattice
      byIndex.set(point.index, { ...point, lattice })
    }
    const run = startTask(task, (index) => byIndex.get(index)!, saved)
    let savedAt = performance.now()
    let last = false
    while (!last) {
      run.advance(Math.min(SLICE_MILLISECONDS, 1000 * checkpointSeconds))
      const { done, progress } = run
      if (!done) await nextTurn()
      last = done || stopping
      const harvests = run.takeHarvests()
      if (last || harvests.length > 0 || performance.now() - savedAt > checkpointSeconds * 1000) {
        let state = !done || (task.extendable && finalStateBytes > 0) ? run.checkpoint() : undefined
        if (done && state && state.byteLength > finalStateBytes) state = undefined
        const checkpoint = { task: task.index, progress, done, harvests, state }
        send({ type: 'checkpoint', checkpoint })
        savedAt = performance.now()
      } else {
        send({ type: 'progress', task: task.index, progress })
      }
    }
  }

  try {
    while (!stopping) {
      const order = orders.shift()
      if (order) await perform(order).then(() => nextTurn())
      else await new Promise<void>((resolve) => (wake = resolve))
    }
    send({ type: 'stopped' })
  } catch (thrown) {
    const error = thrown instanceof Error ? thrown : new Error(String(thrown))
    send({ type: 'failed', error, ...(error instanceof InputError && { input: { ...error } }) })
  }
  port.close()
}
