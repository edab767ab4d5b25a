import { defineStore } from 'pinia'
import { computed, ref, shallowRef, watch } from 'vue'
import type { StudyProblem } from '../../core/study/document/parse.ts'
import { lab, LabError } from '../services/lab.ts'
import { coalesced } from '../services/loading.ts'
import type { Assessment } from './assess.ts'
import { useDraft } from './draft.ts'
import { problemOf } from '../../core/study/document/problems.ts'
import { liesWithin, sentenceOf } from './problem.ts'

/** Long enough that a value is not called wrong while it is being typed. */
const TYPING_PAUSE = 200

/** What is known of the draft. A worker finds it, since a sweep may have 100,000 points. */
export const useAssessment = defineStore('assessment', () => {
  const draft = useDraft()
  const latest = shallowRef<Assessment>()
  const duration = shallowRef<{ seconds: number; workers: number; longestSeconds?: number }>()
  /** What only the engine can find, such as an unstable time step. */
  const refusal = shallowRef<StudyProblem>()
  /** The draft has changed since. */
  const stale = ref(true)

  const worker = new Worker(new URL('./assess.worker.ts', import.meta.url), { type: 'module' })

  function askWorker(study: object): Promise<Assessment> {
    return new Promise((resolve) => {
      worker.onmessage = ({ data }) => resolve(data)
      worker.onerror = () => resolve({ problems: [], conversions: {} })
      worker.postMessage(JSON.stringify(study))
    })
  }

  const refresh = coalesced(async () => {
    const study = draft.document
    const assessment = await askWorker(study)
    if (study !== draft.document) return
    latest.value = assessment
    const estimate =
      assessment.plan &&
      (await lab.call('studies.estimate', { study }).catch((error: LabError) => error))
    if (study !== draft.document) return
    const refused = estimate instanceof LabError
    duration.value = refused ? undefined : estimate
    refusal.value = refused && estimate.field ? problemOf(estimate) : undefined
    stale.value = false
  })

  watch(
    () => draft.document,
    (_study, _before, onCleanup) => {
      stale.value = true
      const timer = setTimeout(refresh, TYPING_PAUSE)
      onCleanup(() => clearTimeout(timer))
    },
  )
  void refresh()

  const problems = computed(() =>
    latest.value?.problems.length ? latest.value.problems : refusal.value ? [refusal.value] : [],
  )

  function errorAt(path: string): string | undefined {
    const problem = problems.value.find((candidate) => liesWithin(candidate, path))
    return problem && sentenceOf(problem)
  }

  return { latest, duration, stale, problems, errorAt, refresh }
})
