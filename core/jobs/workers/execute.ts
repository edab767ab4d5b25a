import type { Task } from '../../experiments/engine.ts'
import { Backlog } from './backlog.ts'
import { Contact, type Assignment } from './contact.ts'
import type { Workload } from './workload.ts'

const MAX_DEATHS_PER_TASK = 3
/** A task moves to an idle worker once that has waited this long, beyond what the move costs. */
const PATIENCE_SECONDS = 0.3

/** Runs tasks on workers until all are done, the signal aborts, or one fails. */
export async function executeTasks(assignment: Assignment): Promise<void> {
  const { workload } = assignment
  const backlog = new Backlog(workload)
  const contacts = new Set<Contact>()
  const failure = new AbortController()
  const stop = AbortSignal.any([assignment.signal, failure.signal])
  const deaths = new Map<Task, number>()

  function direct(): void {
    const all = [...contacts]
    if (!stop.aborted) deal(backlog, all)
    if (stop.aborted || all.every(({ held }) => held.length === 0)) {
      for (const contact of all) contact.stop()
    } else if (backlog.size === 0) shareOut(workload, all)
  }

  async function keepWorker(): Promise<void> {
    do {
      const contact = new Contact(assignment, backlog, direct)
      contacts.add(contact)
      // The first deal waits for the other workers, which are to get their share.
      await Promise.resolve().then(direct).catch(failure.abort.bind(failure))
      const cause = await contact.ended.finally(() => contacts.delete(contact))
      if (!cause || stop.aborted || contact.held.length === 0) return
      const [task] = contact.held
      deaths.set(task, (deaths.get(task) ?? 0) + 1)
      if (deaths.get(task) === MAX_DEATHS_PER_TASK) {
        throw new Error(`A worker died ${MAX_DEATHS_PER_TASK} times on one task. ${cause}`)
      }
      backlog.putBack(contact.held)
    } while (backlog.size > 0)
  }

  stop.addEventListener('abort', direct)
  const workers = Array.from({ length: workload.workers }, keepWorker)
  await Promise.all(workers.map((worker) => worker.catch((error) => failure.abort(error))))
  stop.removeEventListener('abort', direct)
  failure.signal.throwIfAborted()
}

/** Idle workers are served first. */
function deal(backlog: Backlog, contacts: Contact[]): void {
  if (backlog.size === 0) return
  const holdings = {
    tasks: contacts.reduce((count, { held }) => count + held.length, 0),
    idleWorkers: contacts.filter(({ held }) => held.length === 0).length,
  }
  for (const contact of contacts.toSorted((a, b) => a.held.length - b.held.length)) {
    const tasks = backlog.take(contact.held, holdings)
    if (contact.held.length === 0) holdings.idleWorkers--
    holdings.tasks += tasks.length
    contact.give(tasks)
  }
}

/** When a core is idle at the end, the worker that holds the most gives up half. */
function shareOut(workload: Workload, contacts: Contact[]): void {
  const idle = contacts.find(({ held }) => held.length === 0)
  const busiest = contacts.reduce((a, b) => (b.held.length > a.held.length ? b : a))
  if (!idle || busiest.held.length < 2 || contacts.some(({ recalling }) => recalling)) return
  const tasks = busiest.held.slice(Math.ceil(busiest.held.length / 2))
  const { buildSeconds, factorSeconds, taskSeconds } = workload.preparationOf(tasks[0])
  const waited = (performance.now() - idle.busyAt) / 1000
  if (waited > PATIENCE_SECONDS + buildSeconds + factorSeconds + taskSeconds) busiest.recall(tasks)
}
