import { computed, type ComputedRef, ref, type Ref, shallowRef, watch } from 'vue'
import { withKindDefaults } from '../../../core/samples/description.ts'
import { SAMPLE_KINDS, type SampleKind } from '../../../core/samples/kinds.ts'
import type { Sheet } from '../../../core/samples/sheet.ts'
import type { StudyProblem } from '../../../core/study/document/parse.ts'
import { lawOf } from '../../../core/study/sample/sample.ts'
import { isIgnoredBy } from '../../../core/study/tables/laws.ts'
import { type JsonObject, plainCopy, valueAt, withValueAt } from '../../experiments/document.ts'
import type { Form } from '../../experiments/fields/form.ts'
import { liesWithin, sentenceOf } from '../../experiments/problem.ts'
import { lab } from '../../services/lab.ts'
import { useLoaded } from '../../services/loading.ts'

export interface Description {
  form: Form
  /** Absent while there are problems. */
  sheet: ComputedRef<Sheet | undefined>
  /** Those that are worth showing. */
  problems: ComputedRef<StudyProblem[]>
  /** Until the user tries to save, a field that is still empty is no fault. */
  insists: Ref<boolean>
  busy: Ref<boolean>
  /** Why the service could not assess it. */
  failure: Ref<string | undefined>
}

const TYPING_PAUSE = 200

/** The description being written, and what the service makes of it. */
export function useDescription(first: JsonObject): Description {
  const document = shallowRef(first)
  const insists = ref(false)

  const settled = shallowRef(first)
  watch(document, (now, _before, onCleanup) => {
    const timer = setTimeout(() => (settled.value = now), TYPING_PAUSE)
    onCleanup(() => clearTimeout(timer))
  })
  const assessed = useLoaded(
    () => lab.call('samples.assess', { description: settled.value }),
    () => settled.value,
  )

  const get = (path: string): unknown => valueAt(document.value, path)
  const problems = computed(() =>
    (assessed.value.value?.problems ?? []).filter(({ field, message }) => {
      const isBlank =
        message.startsWith('is missing') && valueAt(settled.value, field) === undefined
      return insists.value || !isBlank
    }),
  )
  const form: Form = {
    get document() {
      return document.value
    },
    set document(next) {
      document.value = next
    },
    get,
    set: (path, value) => (document.value = withValueAt(document.value, path, value)),
    errorAt(path) {
      const problem = problems.value.find((each) => liesWithin(each, path))
      return problem && sentenceOf(problem)
    },
  }
  const sheet = computed(() => assessed.value.value?.sheet)
  return { form, sheet, problems, insists, busy: assessed.busy, failure: assessed.error }
}

/** A description of another kind. It keeps the numbers typed so far that the kind has a use for. */
export function ofKind(kind: SampleKind, before: JsonObject = {}): JsonObject {
  const { asks } = SAMPLE_KINDS[kind]
  const asked = SAMPLE_KINDS[before.kind as SampleKind]?.asks ?? {}
  const kept = Object.entries(before.sample ?? {})
    .filter(([key]) => !key.startsWith('criticalCurrent') || key === 'criticalCurrent')
    .filter(([key]) => key in asks || !(key in asked))
  const next = plainCopy(
    withKindDefaults({
      kind,
      // Ic and R stay those of what they were typed for.
      measured: valueAt(before, 'sample.resistance')
        ? before.measured
        : { temperature: valueAt(before, 'measured.temperature') },
      sample: Object.fromEntries(kept),
      measurements: before.measurements,
    }),
  )
  const law = lawOf({ ...(next.sample as object), decayTemperature: undefined })
  const sample = Object.entries(next.sample as object).filter(([key]) => !isIgnoredBy(law, key))
  return { ...next, sample: Object.fromEntries(sample) }
}
