<script setup lang="ts">
import { computed } from 'vue'
import { describeStage } from '../../../core/text/stage.ts'
import { useNavigation } from '../../services/navigation.ts'
import UiProgress from '../../ui/UiProgress.vue'
import { timeLeft, useQueue } from './store.ts'

const queue = useQueue()
const navigation = useNavigation()
const first = computed(() => queue.entries.at(0))
const others = computed(() => queue.entries.length - 1)
</script>

<template>
  <button v-if="first" class="queue" aria-label="Show the queue" @click="navigation.go('runs')">
    <span class="ui-truncate">{{ first.name }}</span>
    <UiProgress label="Progress of the queue’s first run" :value="first.progress" />
    <span v-if="first.stage" class="detail">{{ describeStage(first.stage) }}</span>
    <span class="detail">{{ timeLeft(first) }}{{ others ? ` · ${others} more` : '' }}</span>
  </button>
  <p v-else class="idle detail">No run under way</p>
</template>

<style scoped>
.queue {
  --progress-track: rgb(255 255 255 / 14%);
  --progress-bar: var(--chrome-accent);
  display: grid;
  grid-template-columns: minmax(0, 1fr);
  gap: 6px;
  padding: 10px;
  border: 0;
  border-radius: 8px;
  background: var(--chrome-raised);
  font-size: 12px;
  font-weight: 500;
  text-align: left;
}
.detail {
  color: var(--chrome-muted);
  font-size: 11.5px;
  font-weight: 400;
}
.idle {
  padding: 4px 10px;
}
</style>
