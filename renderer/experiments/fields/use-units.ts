import { computed, type ComputedRef, ref, watch } from 'vue'
import { inLaboratoryUnits, isReduced, laboratoryUnitOf } from '../laboratory-units.ts'
import { acceptedUnit } from './entry.ts'
import type { Form } from './form.ts'

export interface FieldUnits {
  /** What a bare number means. Undefined while the value is in reduced units. */
  laboratoryUnit: ComputedRef<string | undefined>
  /** Whether the value is in reduced units although the study has a sample. */
  convertible: ComputedRef<boolean>
  convert: () => void
  /** For the field's element. The system of units never changes under the user's fingers. */
  listeners: { focusin: () => void; focusout: () => void }
}

export function useUnits(form: Form, path: () => string): FieldUnits {
  const offered = computed(() => laboratoryUnitOf(form.document, path()))
  const typing = ref(false)
  const reduced = ref(false)
  const own = ref<string>()

  function settle(): void {
    const value = form.get(path())
    reduced.value = isReduced(value)
    own.value = acceptedUnit(value, offered.value)
  }
  watch(
    () => [form.get(path()), typing.value],
    () => typing.value || settle(),
    { immediate: true },
  )

  return {
    laboratoryUnit: computed(() =>
      offered.value && !reduced.value ? (own.value ?? offered.value) : undefined,
    ),
    convertible: computed(() => !!offered.value && reduced.value),
    convert() {
      form.document = inLaboratoryUnits(form.document, [path()])
      settle()
    },
    listeners: { focusin: () => (typing.value = true), focusout: () => (typing.value = false) },
  }
}
