import { ref, type Ref, shallowRef, watch } from 'vue'
import { messageOf } from './toasts.ts'

export interface Loaded<T> {
  value: Ref<T | undefined>
  busy: Ref<boolean>
  error: Ref<string | undefined>
  reload: () => Promise<void>
}

/** Loads now and whenever `dependency` changes. An answer that a later one has overtaken is dropped. */
export function useLoaded<T>(load: () => Promise<T>, dependency?: () => unknown): Loaded<T> {
  const value = shallowRef<T>()
  const busy = ref(false)
  const error = ref<string>()
  let latest = 0

  async function reload(): Promise<void> {
    const request = ++latest
    busy.value = true
    try {
      const answer = await load()
      if (request !== latest) return
      value.value = answer
      error.value = undefined
    } catch (thrown) {
      if (request !== latest) return
      // What was loaded before may belong to something else.
      value.value = undefined
      error.value = messageOf(thrown)
    }
    busy.value = false
  }

  if (dependency) watch(dependency, reload)
  void reload()
  return { value, busy, error, reload }
}

/** Runs `work` one at a time. Calls that arrive meanwhile become one more run, after it. */
export function coalesced(work: () => Promise<unknown>): () => Promise<void> {
  let running = false
  let wanted = false
  return async () => {
    wanted = true
    if (running) return
    running = true
    try {
      while (wanted) {
        wanted = false
        await work()
      }
    } finally {
      running = false
    }
  }
}
