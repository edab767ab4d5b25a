import { setImmediate as nextTurn } from 'node:timers/promises'
import { InputError } from '../../errors.ts'
import { useBackend } from '../../kernel/kernel.ts'
import { backendOf } from '../../native/load.ts'
import { watchFactoring } from '../../simulation/factor.ts'
import { Desk } from './desk.ts'
import type { FromWorker, ToWorker, WorkerSettings } from './messages.ts'

/** Runs the tasks that arrive on the port, until it is told to stop. */
export default async function work(settings: WorkerSettings): Promise<void> {
  const { port } = settings
  const send = (message: FromWorker): void => port.postMessage(message)
  const desk = new Desk(settings)
  const inbox: ToWorker[] = []
  let wake = (): void => {}
  port.on('message', (message: ToWorker) => {
    inbox.push(message)
    wake()
  })

  try {
    useBackend(backendOf(settings.kernel))
    watchFactoring((share) => send({ type: 'factoring', share }))
    for (let message = inbox.shift(); message?.type !== 'stop'; message = inbox.shift()) {
      if (message?.type === 'orders') for (const order of message.orders) desk.add(order)
      else if (message) send({ type: 'returned', ...desk.handBack(message.tasks) })
      else if (desk.empty) await new Promise<void>((resolve) => (wake = resolve))
      else {
        send({ type: 'report', ...desk.work() })
        await nextTurn()
      }
    }
    send({ type: 'stopped', checkpoints: desk.handBack(desk.tasks).checkpoints })
  } catch (thrown) {
    const error = thrown instanceof Error ? thrown : new Error(String(thrown))
    send({ type: 'failed', error, ...(error instanceof InputError && { input: { ...error } }) })
  }
  port.close()
}
