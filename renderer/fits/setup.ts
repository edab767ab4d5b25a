/** What is being compared: measurements, a model, and the values that it is given. */
import { defineStore } from 'pinia'
import { computed, ref, shallowRef } from 'vue'
import { InputError } from '../../core/errors.ts'
import type { Dataset } from '../../core/fitting/data/dataset.ts'
import type { Selection } from '../../core/fitting/data/selection.ts'
import { nameOf, pathOf, withValues } from '../../core/fitting/model/values.ts'
import { openSweeps, pinnedStudy, type Picks } from '../../core/fitting/overlay.ts'
import type { Bounds, FitRequest, Loss } from '../../core/fitting/request.ts'
import { prepareModel } from '../../core/fitting/search/prepare.ts'
import { suggestModels } from '../../core/fitting/suggest.ts'
import { parseStudy, type Study, type StudyDocument } from '../../core/study/document/parse.ts'
import { takesCurrent } from '../../core/study/tables/experiments.ts'
import { isSampleKey, SAMPLE_KEYS, SAMPLE_VALUES } from '../../core/study/tables/sample-values.ts'
import { formatAmount } from '../../core/study/units.ts'
import { useDraft } from '../experiments/draft.ts'
import { lab } from '../services/lab.ts'
import { useLoaded } from '../services/loading.ts'
import { attempt } from './attempt.ts'
import { textIn, usualFree, withTexts } from './rows.ts'

/** Where the model comes from. `stored` is the study of a fit that was opened again. */
export type ModelChoice = `suggested:${number}` | 'draft' | 'stored' | `run:${string}`

export const useFitSetup = defineStore('fit-setup', () => {
  const draft = useDraft()
  const selections = ref<Selection[]>([])
  const choice = ref<ModelChoice>('suggested:0')
  const stored = shallowRef<StudyDocument>()
  const picked = ref<Picks>({})
  const loss = ref<Loss>('squares')
  // The following go by the name of a value: its key in the sample, or else its path.
  /** Typed or fitted values, which the sliders are centred on. Empty text removes a value. */
  const typed = ref<Record<string, string>>({})
  /** Where the sliders have moved them since, in SI. */
  const moved = ref<Record<string, number>>({})
  const ticked = ref<Record<string, boolean>>({})
  const bounds = ref<Bounds>({})

  const data = useLoaded(
    () => Promise.all(selections.value.map((selection) => lab.call('fits.dataset', selection))),
    () => JSON.stringify(selections.value),
  )
  const datasets = computed(() => data.value.value ?? [])
  const suggestions = computed(() => (datasets.value[0] ? suggestModels(datasets.value[0]) : []))
  const suggestion = computed(() => {
    const [kind, index] = choice.value.split(':')
    return kind === 'suggested'
      ? (suggestions.value[Number(index)] ?? suggestions.value.at(0))
      : undefined
  })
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
    return choice.value === 'stored' ? stored.value : suggestion.value?.study
  })
  const base = computed(() => attempt(() => document.value && parseStudy(document.value)))
  const sweeps = computed(
    () =>
      attempt(() => base.value.value && openSweeps(base.value.value, datasets.value)).value ?? [],
  )
  const picks = computed(() =>
    Object.fromEntries(sweeps.value.map(({ key }) => [key, picked.value[key] ?? 0])),
  )
  const pinned = computed(() => base.value.value && pinnedStudy(base.value.value, picks.value))
  const centres = computed(() => pinned.value && withTexts(pinned.value, typed.value))

  const firstFree = computed(() => {
    if (choice.value === 'stored' || !pinned.value) return []
    return suggestion.value?.free ?? usualFree(pinned.value, datasets.value)
  })
  const isFree = (name: string): boolean => ticked.value[name] ?? firstFree.value.includes(name)
  /** The values that the list shows: the sample's in their usual order, then the others. */
  const names = computed(() => {
    const touched = [...firstFree.value, ...Object.keys({ ...ticked.value, ...typed.value })]
    const ofSample = SAMPLE_KEYS.filter((key) => touched.includes(key) || textIn(pinned.value, key))
    return [...new Set([...ofSample, ...touched])]
  })
  const freeNames = computed(() => names.value.filter(isFree))
  /** A ticked value that is not set starts from the data. A factor of 0 has no slider. */
  const sliding = computed(() =>
    names.value.filter((name) => {
      if (isFree(name) || !isSampleKey(name)) return true
      const text = textIn(centres.value, name)
      return SAMPLE_VALUES[name].signed ? !!text : !!parseFloat(text.replace(',', '.'))
    }),
  )

  /** Built at the sliders' centres, so that a slider has only to rescale it. */
  const prepared = computed(() =>
    attempt(() => {
      if (base.value.fault) throw base.value.fault
      if (datasets.value.length > 0 && choice.value.startsWith('suggested') && !suggestion.value)
        throw new InputError(
          'No simple model gives such a curve. Set one up under Simulate, and choose it here.',
        )
      if (!centres.value || datasets.value.length === 0) return undefined
      const study = parseStudy(centres.value)
      if (suggestion.value) requireConditions(study, datasets.value)
      return prepareModel({ study, datasets: datasets.value, free: sliding.value })
    }),
  )
  const values = computed(() =>
    (prepared.value.value?.free ?? []).map((parameter) => ({
      ...parameter,
      value: moved.value[parameter.name] ?? parameter.start,
    })),
  )
  const model = computed(
    () => prepared.value.value && withValues(prepared.value.value.model, values.value),
  )
  const movedTexts = computed(() =>
    Object.fromEntries(
      values.value
        .filter(({ name }) => name in moved.value)
        .map(({ name, value, unit }) => [name, formatAmount(value, unit)]),
    ),
  )
  /** With all that the user has changed. */
  const study = computed(() => centres.value && withTexts(centres.value, movedTexts.value))

  function request(free: string[]): FitRequest {
    return { study: study.value, data: selections.value, free }
  }

  function setText(name: string, text: string): void {
    // Other values that sliders have moved stay where they are.
    typed.value = { ...typed.value, [name]: text.trim() }
    moved.value = Object.fromEntries(
      Object.entries(moved.value).filter(([other]) => other !== name),
    )
  }

  function choose(next: ModelChoice): void {
    choice.value = next
    for (const state of [picked, typed, moved, ticked, bounds]) state.value = {}
  }

  function add(measurement: string): void {
    if (selections.value.length === 0 && choice.value === 'stored') choose('suggested:0')
    selections.value.push({ measurement })
  }

  function start(measurement?: string, from: ModelChoice = 'suggested:0'): void {
    selections.value = measurement ? [{ measurement }] : []
    loss.value = 'squares'
    choose(from)
  }

  function restore(asked: FitRequest, texts: Record<string, string> = {}): void {
    const byName = <T>(entries: [string, T][]): Record<string, T> =>
      Object.fromEntries(entries.map(([name, value]) => [nameOf(pathOf(name)), value]))
    start(undefined, 'stored')
    stored.value = asked.study as StudyDocument
    selections.value = JSON.parse(JSON.stringify(asked.data))
    typed.value = byName(Object.entries(texts))
    ticked.value = byName(asked.free.map((name) => [name, true]))
    bounds.value = byName(Object.entries(asked.bounds ?? {}))
    loss.value = asked.loss ?? 'squares'
  }

  return {
    ...{ selections, choice, stored, picked, typed, moved, ticked, bounds, loss },
    ...{ datasets, suggestions, suggestion, sweeps, picks, pinned, centres, study, model },
    ...{ names, freeNames, sliding, values, movedTexts },
    centred: computed(() => prepared.value.value?.model),
    fault: computed(() => prepared.value.fault),
    run: computed(() => (run.value.value?.id === runId.value ? run.value.value : undefined)),
    loadFault: computed(() => data.error.value ?? run.error.value),
    loading: computed(() => data.busy.value || run.busy.value),
    reloadData: data.reload,
    reloadRun: run.reload,
    ...{ request, setText, choose, add, start, restore },
  }
})

/** A suggested model must not pass off a temperature or a current of zero as the user's. */
function requireConditions({ experiment, sample = {} }: Study, datasets: Dataset[]): void {
  const feelsBath = sample.noiseTemperature === undefined || sample.tc !== undefined
  for (const [i, { x, curves }] of datasets.entries()) {
    const { conditions } = curves[0]
    const needed = {
      temperature: feelsBath,
      current: takesCurrent(experiment.kind) && !conditions.excitation,
    }
    const missing = Object.entries(needed).find(
      ([key, isNeeded]) => isNeeded && x.quantity !== key && !(key in conditions),
    )?.[0]
    if (missing)
      throw new InputError(
        `The file does not give its ${missing}. Type it in on the left.`,
        `data[${i}].${missing}`,
      )
  }
}
