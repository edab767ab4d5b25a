import { computed, ref, type ComputedRef, type Ref } from 'vue'
import type { FileSource } from '../../core/lab/archive/measurements.ts'
import type { PreviewReply } from '../../core/lab/methods/measurements.ts'
import type { ImportChoices } from '../../core/measurements/choices.ts'
import type { Preview } from '../../core/measurements/views/preview.ts'
import { lab } from '../services/lab.ts'
import { useLoaded } from '../services/loading.ts'
import { messageOf } from '../services/toasts.ts'

export interface Fault {
  message: string
  /** The choice that is at fault, where one is. */
  field?: string
}

export interface Previewing {
  preview: ComputedRef<Preview | undefined>
  result: ComputedRef<Preview['result']>
  /** The file cannot be read as it was asked for. */
  refused: ComputedRef<
    (Fault & Pick<Extract<PreviewReply, { refusal: string }>, 'readings'>) | undefined
  >
  /** The file was read, but the choices give no curve. */
  problem: ComputedRef<Fault | undefined>
  busy: Ref<boolean>
  storing: Ref<boolean>
  /** Runs a call that stores the choices. If it fails, that becomes the problem. */
  store: (call: () => Promise<{ id: string }>) => Promise<string | undefined>
}

/** Without the key that a message begins with, since the window shows the choice itself. */
function plainFault({ message, field }: Fault): Fault {
  const text = message.replace(field ? `${field}: ` : /^choices[\w.[\]]*: /, '')
  return { message: text[0].toUpperCase() + text.slice(1), field }
}

/** What a file gives with some choices, kept up to date as they change. */
export function usePreview(
  source: FileSource,
  choices: Ref<ImportChoices>,
  asCurves = ref(false),
): Previewing {
  const fault = ref<string>()
  const storing = ref(false)

  // A choice that the service rejects, such as a gain of 0, must leave the form there to mend it.
  let lastReply: PreviewReply | undefined
  const { value: reply, busy } = useLoaded(
    async () => {
      try {
        const input = { source, choices: choices.value, asCurves: asCurves.value }
        lastReply = await lab.call('measurements.preview', input)
        fault.value = undefined
      } catch (thrown) {
        fault.value = messageOf(thrown)
      }
      return lastReply
    },
    () => [choices.value, asCurves.value],
  )

  const preview = computed(() =>
    reply.value && 'preview' in reply.value ? reply.value.preview : undefined,
  )
  return {
    preview,
    busy,
    storing,
    result: computed(() => (fault.value ? undefined : preview.value?.result)),
    refused: computed(() => {
      if (!reply.value || !('refusal' in reply.value)) return undefined
      const { refusal: message, field, readings } = reply.value
      return { ...plainFault({ message, field }), readings }
    }),
    problem: computed(() => {
      const found = fault.value ? { message: fault.value } : preview.value?.problem
      return found && plainFault(found)
    }),
    async store(call) {
      storing.value = true
      try {
        return (await call()).id
      } catch (thrown) {
        fault.value = messageOf(thrown)
      } finally {
        storing.value = false
      }
    },
  }
}
