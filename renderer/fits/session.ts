/** The fit that is under way or done. */
import { defineStore } from 'pinia'
import { computed, ref, shallowRef, watch, watchEffect } from 'vue'
import { DEFAULT_EFFORT } from '../../core/fitting/fit.ts'
import { nameOf, pathOf } from '../../core/fitting/model/values.ts'
import type { FitReport } from '../../core/fitting/report/report.ts'
import type { FitRequest } from '../../core/fitting/request.ts'
import { gridKindOf } from '../../core/fitting/search/rounds.ts'
import type { StoredFit } from '../../core/lab/archive/fits.ts'
import type { StoredDocument } from '../../core/project/types.ts'
import { formatAmount } from '../../core/study/units.ts'
import { useQueue } from '../runs/queue/store.ts'
import { lab } from '../services/lab.ts'
import { messageOf, useToasts } from '../services/toasts.ts'
import { usePreview } from './preview.ts'
import { useFitSetup } from './setup.ts'

export const useFitSession = defineStore('fit-session', () => {
  const setup = useFitSetup()
  const preview = usePreview()
  const queue = useQueue()
  const toasts = useToasts()
  const working = ref(false)
  const cancelling = ref(false)
  const fault = ref<string>()
  const effort = ref(DEFAULT_EFFORT)
  const result = shallowRef<StoredDocument<StoredFit>>()
  /** The state of the form that `result` belongs to. */
  const fitted = ref<string>()

  const state = computed(() => preview.subject + JSON.stringify([setup.typed, setup.moved]))
  const isFitted = computed(() => !!result.value && fitted.value === state.value)
  const canFit = computed(
    () => !working.value && !!setup.model && !setup.loading && setup.freeNames.length > 0,
  )
  const entry = computed(() =>
    queue.entries.find(({ name, elsewhere }) => !elsewhere && gridKindOf(name)),
  )

  function show(fit: StoredDocument<StoredFit>): void {
    result.value = fit
    fitted.value = state.value
  }

  async function run(request: FitRequest): Promise<void> {
    const asked = state.value
    working.value = true
    fault.value = undefined
    try {
      const done = await lab.call('fits.fit', request)
      // The form may have moved on. The fit is stored all the same.
      if (asked.startsWith(preview.subject)) {
        setup.typed = { ...setup.typed, ...setup.movedTexts, ...fittedTexts(done.body.report) }
        setup.moved = {}
        show(done)
      } else toasts.show(`“${done.name}” is under Stored fits.`)
    } catch (thrown) {
      if (!cancelling.value) fault.value = messageOf(thrown)
    }
    working.value = false
  }

  function fit(): Promise<void> {
    const { freeNames, loss } = setup
    const bounds = Object.fromEntries(
      Object.entries(setup.bounds).filter(([name]) => freeNames.includes(name)),
    )
    return run({ ...setup.request(freeNames), bounds, loss, effort: effort.value })
  }

  /** The same request takes the same course, and so finds the runs that are already there. */
  async function resume(request: FitRequest): Promise<void> {
    setup.restore(request)
    effort.value = request.effort ?? DEFAULT_EFFORT
    await run(request)
  }

  function reopen(stored: StoredDocument<StoredFit>): void {
    setup.restore(stored.body.request, fittedTexts(stored.body.report))
    show(stored)
  }

  watchEffect(() => (preview.resting = working.value || isFitted.value))
  watch(
    () => preview.subject,
    () => (fault.value = undefined),
  )
  // Between two runs there is nothing to cancel, so the wish waits for the next one.
  watchEffect(() => {
    if (!working.value && !preview.busy) cancelling.value = false
    else if (cancelling.value && entry.value)
      void toasts.attempt(() => lab.call('runs.cancel', { id: entry.value!.id }))
  })

  return {
    working,
    cancelling,
    fault,
    effort,
    result,
    isFitted,
    canFit,
    entry,
    fit,
    resume,
    reopen,
  }
})

/** With all digits that matter: 200 periods from zero field, the sixth one turns the phase. */
function fittedTexts({ parameters }: FitReport): Record<string, string> {
  const entries = Object.entries(parameters).map(([name, { value, unit }]) => [
    nameOf(pathOf(name)),
    formatAmount(value, unit, name.endsWith('Area') ? 6 : 5),
  ])
  return Object.fromEntries(entries)
}
