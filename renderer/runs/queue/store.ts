import { defineStore } from 'pinia'
import { shallowRef } from 'vue'
import type { QueueEntry } from '../../../core/lab/types.ts'
import { GRID_TAG } from '../../../core/fitting/grid/tag.ts'
import { lab } from '../../services/lab.ts'
import { useNavigation } from '../../services/navigation.ts'
import { useToasts } from '../../services/toasts.ts'
import { formatDuration } from '../../ui/format.ts'

export function timeLeft(entry: QueueEntry): string {
  if (entry.status === 'queued') return 'Waiting'
  return entry.secondsLeft === null ? 'Starting' : `${formatDuration(entry.secondsLeft)} left`
}

/** The runs under way, in the order in which they will finish. */
export const useQueue = defineStore('queue', () => {
  const entries = shallowRef<QueueEntry[]>([])
  const navigation = useNavigation()
  const toasts = useToasts()

  async function announceEnd(id: string): Promise<void> {
    // No toast is needed on a page that already shows how the run ended.
    if (navigation.page === 'runs' || navigation.page === 'fits') return
    // A run also leaves the queue by being deleted.
    const run = await lab.call('runs.get', { id }).catch(() => undefined)
    if (run?.tags.includes(GRID_TAG)) return
    const action = { label: 'Open', perform: () => navigation.go('runs', { id }) }
    if (run?.status === 'done')
      toasts.show(`“${run.name}” has finished.`, { action, topic: 'finished' })
    if (run?.status === 'failed') toasts.show(`“${run.name}” failed.`, { action, failed: true })
  }

  lab.on((event) => {
    if (event.type !== 'queue') return
    const left = entries.value.filter(({ id }) => !event.queue.some((entry) => entry.id === id))
    entries.value = event.queue
    for (const { id } of left) void announceEnd(id)
  })
  // The shell reports a service that does not answer.
  lab.call('queue.list', {}).then(
    (queue) => (entries.value = queue),
    () => undefined,
  )

  const entryOf = (id: string): QueueEntry | undefined =>
    entries.value.find((entry) => entry.id === id)

  return { entries, entryOf }
})
