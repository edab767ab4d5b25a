/** What is being compared: measurements, a model, and the sample that rescales it. */
import { defineStore } from 'pinia'
import { computed, ref, shallowRef } from 'vue'
import { InputError } from '../../core/errors.ts'
import type { Dataset } from '../../core/fitting/data/dataset.ts'
import { buildModel } from '../../core/fitting/model/build.ts'
import { openSweeps, pinnedStudy, type Picks } from '../../core/fitting/overlay.ts'
import type { Selection } from '../../core/fitting/data/selection.ts'
import type { FitRequest } from '../../core/fitting/request.ts'
import { suggestStudies } from '../../core/fitting/suggest.ts'
import { parseStudy, type Study, type StudyDocument } from '../../core/study/document/parse.ts'
import type { SampleKey } from '../../core/study/tables/sample-values.ts'
import { takesCurrent } from '../../core/study/tables/experiments.ts'
import { lab } from '../services/lab.ts'
import { useLoaded } from '../services/loading.ts'
import { useDraft } from '../experiments/draft.ts'
import { attempt } from './attempt.ts'

/** Where the model comes from. `stored` is the study of a fit that was opened again. */
export type ModelChoice = `suggested:${number}` | 'draft' | 'stored' | `run:${string}`

type Texts = Partial<Record<SampleKey, string>>

export const useFitSetup = defineStore('fit-setup', () => {
  const draft = useDraft()
  const selections = ref<Selection[]>([])
  const choice = ref<ModelChoice>('suggested:0')
  const stored = shallowRef<StudyDocument>()
  const picked = ref<Picks>({})
  /** Typed or fitted values, which the sliders are centred on. Empty text removes a value. */
  const typed = ref<Texts>({})
  /** Where the sliders have moved them since. */
  const moved = ref<Texts>({})
  const free = ref<Partial<Record<SampleKey, boolean>>>({})

  const data = useLoaded(
    () => Promise.all(selections.value.map((selection) => lab.call('fits.dataset', selection))),
    () => JSON.stringify(selections.value),
  )
  const datasets = computed(() => data.value.value ?? [])
  const suggestions = computed(() => (datasets.value[0] ? suggestStudies(datasets.value[0]) : []))
  const runId = computed(() =>
    choice.value.startsWith('run:') ? choice.value.slice(4) : undefined,
  )
  const run = useLoaded(
    async () => (runId.value ? lab.call('runs.get', { id: runId.value }) : undefined),
    () => runId.value,
  )

  const document = computed((): StudyDocument | undefined => {
    if (runId.value) return run.value.value?.id === runId.value ? run.value.value.study : undefined
    if (choice.value === 'draft') return draft.document as StudyDocument
    if (choice.value === 'stored') return stored.value
    return suggestions.value[Number(choice.value.split(':')[1])] ?? suggestions.value[0]
  })
  const base = computed(() => attempt(() => document.value && parseStudy(document.value)))
  const sweeps = computed(() =>
    base.value.value
      ? (attempt(() => openSweeps(base.value.value!, datasets.value)).value ?? [])
      : [],
  )
  const picks = computed(() =>
    Object.fromEntries(sweeps.value.map(({ key }) => [key, picked.value[key] ?? 0])),
  )

  /** A study in reduced units has no sample, so it borrows the values read off the data. */
  function sampleWith(changes: Texts): Texts {
    const own = base.value.value?.sample ?? suggestions.value[0]?.sample
    return Object.fromEntries(Object.entries({ ...own, ...changes }).filter(([, text]) => text))
  }
  const centres = computed(() => sampleWith(typed.value))
  const sample = computed(() => sampleWith({ ...typed.value, ...moved.value }))
  const pinned = computed(() => base.value.value && pinnedStudy(base.value.value, picks.value))

  /** Built at the sliders' centres, so that a slider has only to rescale it. */
  const model = computed(() =>
    attempt(() => {
      if (base.value.fault) throw base.value.fault
      if (!pinned.value || datasets.value.length === 0) return undefined
      if (choice.value.startsWith('suggested')) requireConditions(pinned.value, datasets.value)
      return buildModel(parseStudy({ ...pinned.value, sample: centres.value }), datasets.value)
    }),
  )

  function request(texts: Texts, keys: string[]): FitRequest {
    return { study: { ...pinned.value, sample: texts }, data: selections.value, free: keys }
  }

  function choose(next: ModelChoice): void {
    choice.value = next
    picked.value = {}
    typed.value = {}
    moved.value = {}
  }

  function add(measurement: string): void {
    if (selections.value.length === 0 && choice.value === 'stored') choose('suggested:0')
    selections.value.push({ measurement })
  }

  function start(measurement?: string, model: ModelChoice = 'suggested:0'): void {
    selections.value = measurement ? [{ measurement }] : []
    free.value = {}
    choose(model)
  }

  function restore({ study, data, free: keys }: FitRequest, values: Texts): void {
    start(undefined, 'stored')
    stored.value = study as StudyDocument
    selections.value = JSON.parse(JSON.stringify(data))
    typed.value = values
    free.value = Object.fromEntries(keys.map((key) => [key, true]))
  }

  return {
    ...{ selections, choice, stored, picked, typed, moved, free },
    ...{ datasets, suggestions, sweeps, picks, centres, sample, pinned, model },
    run: computed(() => (run.value.value?.id === runId.value ? run.value.value : undefined)),
    loadFault: computed(() => data.error.value ?? run.error.value),
    loading: computed(() => data.busy.value || run.busy.value),
    reloadData: data.reload,
    reloadRun: run.reload,
    ...{ request, choose, add, start, restore },
  }
})

/** A suggested model must not pass off a temperature or a current of zero as the user's. */
function requireConditions(study: Study, datasets: Dataset[]): void {
  const needed = takesCurrent(study.experiment.kind) ? ['temperature', 'current'] : ['temperature']
  for (const [i, { x, curves }] of datasets.entries()) {
    const missing = needed.find((key) => x.quantity !== key && !(key in curves[0].conditions))
    if (missing)
      throw new InputError(
        `The file does not give its ${missing}. Type it in on the left.`,
        `data[${i}].${missing}`,
      )
  }
}
