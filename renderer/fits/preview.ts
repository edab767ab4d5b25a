/** The model over the data before a fit. A slider rescales it at once, and a new shape follows. */
import { defineStore } from 'pinia'
import { computed, ref, shallowRef, watch } from 'vue'
import { Response, type Sheet } from '../../core/fitting/grid/response.ts'
import { pinnedGrid, responseOfRun } from '../../core/fitting/overlay.ts'
import { compare, dataAlone, type Comparison } from '../../core/fitting/report/comparison.ts'
import { lab } from '../services/lab.ts'
import { coalesced } from '../services/loading.ts'
import { messageOf } from '../services/toasts.ts'
import { attempt } from './attempt.ts'
import { textIn } from './rows.ts'
import { useFitSetup } from './setup.ts'

export const usePreview = defineStore('fit-preview', () => {
  const setup = useFitSetup()
  const simulated = shallowRef<{ response: Response; subject: string; shape: string }>()
  /** How long a simulation would take, where it is too long to start unasked. */
  const seconds = ref<number>()
  const busy = ref(false)
  const fault = ref<string>()
  /** Set while a fit is shown or under way, which needs no preview. */
  const resting = ref(false)

  const subject = computed(() =>
    JSON.stringify([setup.choice, { ...setup.pinned, sample: null }, setup.selections]),
  )
  /** The values that rescaling cannot stand in for. */
  const shape = computed(() =>
    JSON.stringify(
      setup.names.flatMap((name) => {
        const slid = setup.values.find((value) => value.name === name)
        const value = slid ? slid.reshapes && slid.value : textIn(setup.study, name)
        return value ? [name, value] : []
      }),
    ),
  )
  const own = computed(() =>
    simulated.value?.subject === subject.value ? simulated.value : undefined,
  )

  // A run's grid stays as it is under a slider, so it is read with the model at their centres.
  const ofRun = computed(() =>
    attempt(
      () =>
        setup.run &&
        setup.centred &&
        responseOfRun(setup.centred, pinnedGrid(setup.run, setup.picks)),
    ),
  )
  const response = computed(() => own.value?.response ?? ofRun.value.value)
  const comparison = computed((): Comparison => {
    const [model, grid] = [setup.loading ? undefined : setup.model, response.value]
    return (model && grid && attempt(() => compare(model, grid)).value) ?? dataAlone(setup.datasets)
  })
  const isStale = computed(() => !!own.value && own.value.shape !== shape.value)
  const isLacking = computed(
    () => !response.value || isStale.value || comparison.value.warnings.length > 0,
  )

  async function ask(
    call: () => Promise<{ sheets: Sheet[] | null; seconds?: number }>,
  ): Promise<void> {
    const wanted = { subject: subject.value, shape: shape.value }
    busy.value = true
    fault.value = undefined
    try {
      const answer = await call()
      if (answer.sheets) simulated.value = { ...wanted, response: new Response(answer.sheets) }
      seconds.value = answer.sheets ? undefined : answer.seconds
    } catch (thrown) {
      if (wanted.subject === subject.value) fault.value = messageOf(thrown)
    }
    busy.value = false
  }

  const refresh = coalesced(async () => {
    // A chosen run is the model for as long as the user does not ask for another simulation.
    const showsRun = setup.run && !own.value
    if (!setup.model || setup.loading || resting.value || !isLacking.value || showsRun) return
    await ask(() => lab.call('fits.findSurvey', setup.request(setup.sliding)))
  })
  watch(() => [setup.model, setup.loading, resting.value], refresh, { immediate: true })
  watch(subject, () => (seconds.value = fault.value = undefined))

  return {
    ...{ subject, comparison, seconds, busy, fault, resting, isStale, isLacking },
    runFault: computed(() => ofRun.value.fault?.message),
    simulate: () => ask(() => lab.call('fits.survey', setup.request(setup.sliding))),
  }
})
