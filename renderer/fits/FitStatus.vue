<script setup lang="ts">
import { computed } from 'vue'
import { lab } from '../services/lab.ts'
import { useToasts } from '../services/toasts.ts'
import { timeLeft, useQueue } from '../runs/queue/store.ts'
import { formatDuration } from '../ui/format.ts'
import UiButton from '../ui/UiButton.vue'
import UiNotice from '../ui/UiNotice.vue'
import UiProgress from '../ui/UiProgress.vue'
import { withoutField } from './attempt.ts'
import { useFitSession } from './session.ts'
import { useFitSetup } from './setup.ts'

const setup = useFitSetup()
const session = useFitSession()
const queue = useQueue()
const toasts = useToasts()

const entry = computed(() =>
  queue.entries.find(({ name, elsewhere }) => !elsewhere && /^(Survey|Grid) for /.test(name)),
)
const activity = computed(() => {
  if (!entry.value) return session.working === 'fit' ? 'Fitting' : 'Preparing'
  const grid = entry.value.name.startsWith('Grid')
    ? 'a fine grid around the best values'
    : 'a wide grid'
  return `Simulating ${grid}: ${timeLeft(entry.value).toLowerCase()}`
})
const incomplete = computed(() => {
  const { fault } = setup.model
  return fault?.field?.startsWith('data[') ? withoutField(fault) : undefined
})
const fault = computed(() => setup.loadFault ?? setup.model.fault?.message ?? session.fault)
const gap = computed(() => {
  if (session.isFitted || session.surveySeconds === undefined) return undefined
  if (!session.hasGrid) return session.gridFault ?? 'The sliders need a simulated grid to move on.'
  return session.comparison.warnings[0]
})
const cancel = (id: string): unknown => toasts.attempt(() => lab.call('runs.cancel', { id }))
</script>

<template>
  <div class="status">
    <div v-if="session.working" class="ui-row" role="status">
      <span class="activity">{{ activity }}</span>
      <UiProgress class="ui-spacer" label="Progress" :value="entry?.progress" />
      <UiButton small :disabled="!entry" @click="cancel(entry!.id)">Cancel</UiButton>
    </div>
    <UiNotice v-else-if="incomplete">{{ incomplete }}</UiNotice>
    <UiNotice v-else-if="fault" tone="danger">{{ fault }}</UiNotice>
    <UiNotice v-else-if="gap" :tone="session.hasGrid ? 'warning' : 'info'">
      {{ gap }}
      <template #actions>
        <UiButton small @click="session.simulate"
          >Simulate ({{ formatDuration(session.surveySeconds!) }})</UiButton
        >
      </template>
    </UiNotice>
    <p v-else-if="session.isFitted" class="ui-muted">The fit is kept under Stored fits.</p>
    <p v-else class="ui-muted">
      Move the sliders, tick the values to vary, and press Fit, which simulates a finer grid.
      <span class="ui-small">{{ setup.model.value?.notes.join(' ') }}</span>
    </p>
  </div>
</template>

<style scoped>
/* Of one height in most states, so that the figure does not jump under a slider. */
.status {
  display: grid;
  flex: none;
  align-items: center;
  min-height: 62px;
  padding: 8px 12px 0;
}
.activity {
  min-width: 360px;
  font-variant-numeric: tabular-nums;
}
</style>
