/** The grid that the sliders move on, and the fit that is under way or done. */
import { defineStore } from 'pinia'
import { computed, ref, shallowRef, watch } from 'vue'
import { compare, dataAlone, type Comparison } from '../../core/fitting/report/comparison.ts'
import { DEFAULT_EFFORT } from '../../core/fitting/fit.ts'
import { pinnedGrid } from '../../core/fitting/overlay.ts'
import { surfacesOf } from '../../core/fitting/grid/prediction.ts'
import type { FitReport } from '../../core/fitting/report/report.ts'
import type { StoredFit } from '../../core/lab/archive/fits.ts'
import type { RunView } from '../../core/lab/types.ts'
import type { StoredDocument } from '../../core/project/types.ts'
import { readSample } from '../../core/study/sample/sample.ts'
import { formatAmount } from '../../core/study/units.ts'
import { lab } from '../services/lab.ts'
import { messageOf } from '../services/toasts.ts'
import { attempt } from './attempt.ts'
import { useFitSetup } from './setup.ts'
import { freeAtFirst, offeredKeys, sliderFor } from './sliders.ts'

/** A survey that takes no longer than this starts unasked. */
const QUICK_SECONDS = 5

export const useFitSession = defineStore('fit-session', () => {
  const setup = useFitSetup()
  const survey = shallowRef<RunView>()
  const surveySeconds = ref<number>()
  const working = ref<'survey' | 'fit'>()
  const fault = ref<string>()
  const effort = ref(DEFAULT_EFFORT)
  const result = shallowRef<StoredDocument<StoredFit>>()
  /** The state of the form that `result` belongs to. */
  const fitted = ref<string>()

  const rows = computed(() => {
    const { value: model, fault } = setup.model
    const missing = fault?.field?.match(/^sample\.(\w+)/)?.[1] ?? ''
    const keys = offeredKeys(setup.pinned, setup.datasets, [...Object.keys(setup.centres), missing])
    return keys.map((key) => {
      const slider = model && sliderFor(model, key)
      const first = setup.choice !== 'stored' && freeAtFirst(key, setup.datasets)
      return { key, slider, free: !!slider && (setup.free[key] ?? first) }
    })
  })
  const freeKeys = computed(() => rows.value.filter(({ free }) => free).map(({ key }) => key))

  const subject = computed(() =>
    JSON.stringify([{ ...setup.pinned, sample: null }, setup.choice, setup.selections]),
  )
  const state = computed(() => subject.value + JSON.stringify(setup.sample))
  const isFitted = computed(() => !!result.value && fitted.value === state.value)

  const surfaces = computed(() =>
    attempt(() => {
      const grid = survey.value ?? (setup.run && pinnedGrid(setup.run, setup.picks))
      return grid && setup.model.value && surfacesOf(setup.model.value, grid)
    }),
  )
  const comparison = computed((): Comparison => {
    if (isFitted.value) return { sets: result.value!.body.report.sets, warnings: [] }
    const [model, onGrid] = [setup.model.value, surfaces.value.value]
    const compared =
      model && onGrid && attempt(() => compare(model, onGrid, readSample(setup.sample)))
    return compared?.value ?? dataAlone(setup.datasets)
  })

  const sliding = (): string[] => rows.value.filter(({ slider }) => slider).map(({ key }) => key)

  async function work(kind: 'survey' | 'fit', task: () => Promise<void>): Promise<void> {
    working.value = kind
    fault.value = undefined
    try {
      await task()
    } catch (thrown) {
      fault.value = messageOf(thrown)
    }
    working.value = undefined
  }

  async function adopt(id: string, wantedFor: string): Promise<void> {
    const run = await lab.call('runs.get', { id })
    if (wantedFor === subject.value) survey.value = run
  }

  async function simulate(): Promise<void> {
    const wantedFor = subject.value
    await work('survey', async () => {
      const { run } = await lab.call('fits.survey', setup.request(setup.centres, sliding()))
      await adopt(run, wantedFor)
    })
    if (wantedFor !== subject.value) await findSurvey()
  }

  async function findSurvey(): Promise<void> {
    if (!setup.model.value || setup.loading || working.value) return
    const wantedFor = subject.value
    const found = await lab
      .call('fits.findSurvey', setup.request(setup.centres, sliding()))
      .catch((thrown) => {
        fault.value = messageOf(thrown)
      })
    if (!found || wantedFor !== subject.value) return
    surveySeconds.value = found.seconds
    if (setup.run && !survey.value) return
    if (found.run) await adopt(found.run, wantedFor)
    else if (found.seconds <= QUICK_SECONDS && !working.value && !isFitted.value) await simulate()
  }

  function show(fit: StoredDocument<StoredFit>): void {
    result.value = fit
    fitted.value = state.value
  }

  async function fit(): Promise<void> {
    const wantedFor = subject.value
    await work('fit', async () => {
      const done = await lab.call('fits.fit', {
        ...setup.request(setup.sample, freeKeys.value),
        effort: effort.value,
      })
      // The form may have moved on. The fit is stored all the same.
      if (wantedFor !== subject.value) return
      setup.typed = { ...setup.typed, ...setup.moved, ...fittedTexts(done.body.report) }
      setup.moved = {}
      show(done)
    })
  }

  function reopen(fit: StoredDocument<StoredFit>): void {
    setup.restore(fit.body.request, fittedTexts(fit.body.report))
    show(fit)
  }

  watch(subject, () => {
    survey.value = surveySeconds.value = fault.value = undefined
    if (!fitted.value?.startsWith(subject.value)) result.value = undefined
  })
  watch(() => [setup.model, setup.loading], findSurvey)

  return {
    ...{ working, fault, effort, result, isFitted, surveySeconds, rows, freeKeys, comparison },
    hasGrid: computed(() => !!surfaces.value.value),
    gridFault: computed(() => surfaces.value.fault?.message),
    ...{ simulate, fit, reopen },
  }
})

function fittedTexts({ parameters }: FitReport): Record<string, string> {
  return Object.fromEntries(
    Object.entries(parameters).map(([key, { value, unit }]) => [key, formatAmount(value, unit, 5)]),
  )
}
