<script setup lang="ts">
import { computed } from 'vue'
import { gridKindOf, type GridKind } from '../../core/fitting/search/rounds.ts'
import { formatDuration } from '../ui/format.ts'
import UiButton from '../ui/UiButton.vue'
import UiMessage from '../ui/UiMessage.ts'
import UiNotice from '../ui/UiNotice.vue'
import UiProgress from '../ui/UiProgress.vue'
import { withoutField } from './attempt.ts'
import { usePreview } from './preview.ts'
import { useFitSession } from './session.ts'
import { useFitSetup } from './setup.ts'

const setup = useFitSetup()
const preview = usePreview()
const session = useFitSession()

const ACTIVITIES: Record<GridKind, string> = {
  trial: 'Simulating the model',
  slope: 'Simulating how it changes with each value',
  final: 'Simulating the best values finely',
}
const activity = computed(() => {
  if (session.cancelling) return 'Cancelling'
  if (!session.entry) return 'Comparing with the data'
  const { name, secondsLeft } = session.entry
  const left = secondsLeft && secondsLeft > 3 ? `: ${formatDuration(secondsLeft)} left` : ''
  return ACTIVITIES[gridKindOf(name)!] + left
})
const incomplete = computed(() =>
  setup.fault?.field?.startsWith('data[') ? withoutField(setup.fault) : undefined,
)
const fault = computed(
  () => setup.loadFault ?? setup.fault?.message ?? session.fault ?? preview.fault,
)
const gap = computed(() => {
  const waits = preview.seconds !== undefined || !!setup.run
  if (session.isFitted || !preview.isLacking || !waits || setup.loading) return undefined
  if (preview.isStale) return 'The model is rescaled, but still has the shape of earlier values.'
  return (
    preview.runFault ??
    preview.comparison.warnings[0] ??
    'The model has to be simulated before it can be shown.'
  )
})
</script>

<template>
  <div class="status">
    <div v-if="session.working || (preview.busy && session.entry)" class="ui-row" role="status">
      <span class="activity">{{ activity }}</span>
      <UiProgress
        class="ui-spacer"
        label="Progress"
        :value="session.entry?.secondsLeft! > 3 ? session.entry?.progress : undefined"
      />
      <UiButton small :disabled="session.cancelling" @click="session.cancelling = true"
        >Cancel</UiButton
      >
    </div>
    <UiNotice v-else-if="incomplete">{{ incomplete }}</UiNotice>
    <UiNotice v-else-if="fault" tone="danger">{{ fault }}</UiNotice>
    <UiNotice
      v-else-if="gap"
      :tone="preview.comparison.sets[0]?.curves[0].model ? 'warning' : 'info'"
    >
      {{ gap }}
      <template #actions>
        <UiButton small @click="preview.simulate">
          Simulate{{ preview.seconds ? ` (${formatDuration(preview.seconds)})` : '' }}
        </UiButton>
      </template>
    </UiNotice>
    <p v-else-if="session.isFitted" class="ui-muted">The fit is kept under Stored fits.</p>
    <p v-else-if="preview.isLacking" class="ui-muted" role="status">Simulating the model…</p>
    <p v-else class="ui-muted">
      Tick the values to vary, and press Fit. The sliders set where it starts.
      <span class="ui-small"
        ><UiMessage plain>{{ setup.model?.notes.join(' ') }}</UiMessage></span
      >
    </p>
  </div>
</template>

<style scoped>
/* Of one height in most states, so that the figure does not jump under a slider. */
.status {
  display: grid;
  flex: none;
  align-items: center;
  min-height: 52px;
  padding: 6px 12px;
}
.activity {
  min-width: 360px;
  font-variant-numeric: tabular-nums;
}
</style>
