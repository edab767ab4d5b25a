import { computed, shallowRef, watch, type ComputedRef } from 'vue'
import { InputError } from '../../../core/errors.ts'
import type { LatticeSpec } from '../../../core/lattice/spec.ts'
import type { StudyProblem } from '../../../core/study/document/parse.ts'
import { problemOf } from '../../../core/study/document/problems.ts'
import { sentenceOf } from '../../experiments/problem.ts'
import { NOTHING, useEditor } from '../store.ts'

export interface Recipe {
  /** The design, or the refused change to it, so that fields keep what was typed. */
  spec: ComputedRef<LatticeSpec>
  change: (label: string, changes: object) => void
  refusal: ComputedRef<StudyProblem | undefined>
}

const RESHAPING = ['kind', 'nx', 'ny', 'size']

/** Changes to a design's recipe that leave a generated lattice generated. */
export function useRecipe(): Recipe {
  const editor = useEditor()
  const refused = shallowRef<StudyProblem & { spec: LatticeSpec }>()
  const spec = computed(() => refused.value?.spec ?? editor.spec)
  watch(
    () => editor.spec,
    () => (refused.value = undefined),
  )

  function change(label: string, changes: object): void {
    const entries = Object.entries({ ...spec.value, ...changes })
    const next = Object.fromEntries(
      entries.filter(([, value]) => value !== undefined),
    ) as unknown as LatticeSpec
    try {
      editor.commit(label, next, next.kind === 'custom' ? editor.selection : NOTHING)
      if (RESHAPING.some((key) => key in changes)) editor.reshaped++
    } catch (thrown) {
      if (!(thrown instanceof InputError)) throw thrown
      const problem = problemOf(thrown)
      refused.value = { spec: next, field: problem.field, message: sentenceOf(problem) }
    }
  }

  return { spec, change, refusal: computed(() => refused.value) }
}
