import { defineStore } from 'pinia'
import { shallowRef } from 'vue'

export interface Toast {
  id: number
  text: string
  failed?: boolean
  /** A later toast on the same topic takes this one's place. */
  topic?: string
  action?: { label: string; perform: () => unknown }
}

const MOST_SHOWN = 3

export const messageOf = (thrown: unknown): string =>
  thrown instanceof Error ? thrown.message : String(thrown)

export const useToasts = defineStore('toasts', () => {
  const shown = shallowRef<Toast[]>([])
  let lastId = 0

  function dismiss(id: number): void {
    shown.value = shown.value.filter((toast) => toast.id !== id)
  }

  function dismissTopic(topic: string): void {
    shown.value = shown.value.filter((toast) => toast.topic !== topic)
  }

  function show(text: string, options: Omit<Toast, 'id' | 'text'> = {}): void {
    const id = ++lastId
    const isReplaced = (old: Toast): boolean =>
      old.topic ? old.topic === options.topic : !old.action && old.text === text
    const others = shown.value.filter((toast) => !isReplaced(toast))
    shown.value = [...others, { id, text, ...options }].slice(-MOST_SHOWN)
    // A failure stays until it has been read.
    if (!options.failed) setTimeout(() => dismiss(id), options.action ? 12_000 : 4000)
  }

  function undoable(text: string, undo: () => unknown): void {
    show(text, { action: { label: 'Undo', perform: undo } })
  }

  function error(thrown: unknown): void {
    show(messageOf(thrown), { failed: true })
  }

  /** Does the work, and shows its failure instead of throwing it. */
  async function attempt<T>(work: () => T | Promise<T>): Promise<T | undefined> {
    try {
      return await work()
    } catch (thrown) {
      error(thrown)
    }
  }

  return { shown, show, undoable, error, attempt, dismiss, dismissTopic }
})
