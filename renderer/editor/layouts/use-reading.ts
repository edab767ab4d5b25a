import { onBeforeUnmount, ref, shallowRef, watch, type Ref } from 'vue'
import type { LayoutChoices } from '../../../core/layouts/choices.ts'
import { coalesced } from '../../services/loading.ts'
import type { Reading } from './reader.worker.ts'

const TYPING_PAUSE = 300
const STOPPED = { field: '', message: 'The layout could not be read. It may be too large.' }

/** What a layout file gives under the present choices. `stale` holds while that is being found. */
export function useReading(
  bytes: Uint8Array,
  choices: () => LayoutChoices,
): { reading: Ref<Reading>; stale: Ref<boolean> } {
  const worker = new Worker(new URL('./reader.worker.ts', import.meta.url), { type: 'module' })
  const reading = shallowRef<Reading>({})
  const stale = ref(true)
  const written = (): string => JSON.stringify(choices())

  const refresh = coalesced(async () => {
    const asked = written()
    reading.value = await new Promise((resolve) => {
      worker.onmessage = ({ data }) => resolve(data)
      worker.onerror = () => resolve({ problem: STOPPED })
      worker.postMessage({ bytes: reading.value.contents ? undefined : bytes, choices: choices() })
    })
    stale.value = asked !== written()
  })

  watch(written, (_now, _before, onCleanup) => {
    stale.value = true
    const timer = setTimeout(refresh, TYPING_PAUSE)
    onCleanup(() => clearTimeout(timer))
  })
  void refresh()
  onBeforeUnmount(() => worker.terminate())
  return { reading, stale }
}
