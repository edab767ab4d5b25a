<script setup lang="ts">
import { Pause, Play, Square } from '@lucide/vue'
import { computed } from 'vue'
import type { RunListing } from '../../../core/project/types.ts'
import { describeStage } from '../../../core/text/stage.ts'
import { plural } from '../../ui/format.ts'
import UiButton from '../../ui/UiButton.vue'
import UiProgress from '../../ui/UiProgress.vue'
import { control } from '../actions.ts'
import { canResume, isUnderWay, STATUSES } from '../status.ts'
import { timeLeft, useQueue } from './store.ts'

const props = defineProps<{ run: RunListing }>()
const queue = useQueue()
const entry = computed(() => (isUnderWay(props.run) ? queue.entryOf(props.run.id) : undefined))
const state = computed(() => entry.value ?? props.run)
const pointsDone = computed(
  () =>
    `${state.value.pointsDone.toLocaleString('en-GB')} of ${plural(state.value.pointCount, 'point')}`,
)
</script>

<template>
  <div
    class="run-progress ui-row"
    :class="{ stopped: canResume(run) }"
    role="group"
    :aria-label="`Progress of ${run.name}`"
  >
    <slot />
    <UiProgress class="bar" label="Progress" :value="state.progress" />
    <span class="figures ui-muted ui-small">
      {{ entry?.stage ? describeStage(entry.stage) : pointsDone }} ·
      {{ entry ? timeLeft(entry) : STATUSES[run.status].label
      }}{{ entry?.elsewhere ? ', in another process' : '' }}
    </span>
    <UiButton
      v-if="isUnderWay(run)"
      small
      class="toggle"
      :icon="Pause"
      @click="control('pause', run.id)"
      >Pause</UiButton
    >
    <UiButton v-else small class="toggle" :icon="Play" @click="control('resume', run.id)"
      >Resume</UiButton
    >
    <UiButton
      small
      :icon="Square"
      :disabled="run.status === 'cancelled' || run.status === 'failed'"
      title="Stops the run, and keeps the finished points"
      @click="control('cancel', run.id)"
      >Cancel</UiButton
    >
  </div>
</template>

<style scoped>
.bar {
  flex: 1;
}
.stopped {
  --progress-bar: var(--border-strong);
}
.figures {
  min-width: 190px;
  padding: 0 4px;
  font-variant-numeric: tabular-nums;
  white-space: nowrap;
}
.toggle {
  width: 84px;
}
</style>
