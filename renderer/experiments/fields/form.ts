import { inject, type InjectionKey, provide } from 'vue'
import { useAssessment } from '../assessment.ts'
import type { JsonObject } from '../document.ts'
import { useDraft } from '../draft.ts'

/** The document that fields edit: the study being prepared, unless a page provides another. */
export interface Form {
  document: JsonObject
  get(path: string): unknown
  /** `undefined` removes the key. */
  set(path: string, value: unknown): void
  errorAt(path: string): string | undefined
  /** The value at a path in the other system of units. */
  conversionAt?(path: string): string | undefined
}

const FORM: InjectionKey<Form> = Symbol('form')

export const provideForm = (form: Form): void => provide(FORM, form)

export function useForm(): Form {
  return inject(FORM, studyForm, true)
}

function studyForm(): Form {
  const [draft, assessment] = [useDraft(), useAssessment()]
  return {
    get document() {
      return draft.document
    },
    set document(next) {
      draft.document = next
    },
    get: draft.get,
    set: draft.set,
    errorAt: assessment.errorAt,
    conversionAt: (path) => assessment.latest?.conversions[path],
  }
}
