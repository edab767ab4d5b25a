<script setup lang="ts">
import { computed } from 'vue'
import type { RunListing, RunStatus } from '../../../core/project/types.ts'
import RunProgress from './RunProgress.vue'

const WAITING: RunStatus[] = ['running', 'queued', 'paused', 'interrupted']
const MOST_SHOWN = 50

const props = defineProps<{ runs: RunListing[] }>()
// By age and not by status, so that a row does not move away as its button is pressed.
const waiting = computed(() =>
  props.runs
    .filter(({ status }) => WAITING.includes(status))
    .slice(0, MOST_SHOWN)
    .reverse(),
)
</script>

<template>
  <section v-if="waiting.length" class="queue-panel" aria-label="Queue">
    <h2>Queue</h2>
    <div class="entries">
      <RunProgress v-for="run in waiting" :key="run.id" :run="run">
        <a class="ui-truncate" :href="`#/runs?id=${run.id}`">{{ run.name }}</a>
      </RunProgress>
    </div>
  </section>
</template>

<style scoped>
.queue-panel {
  display: flex;
  flex: none;
  gap: 16px;
  padding-left: 16px;
  border-bottom: 1px solid var(--border);
  background: var(--background);
}
h2 {
  padding-top: 14px;
  color: var(--text-muted);
  font-size: 11px;
  letter-spacing: 0.05em;
  text-transform: uppercase;
}
.entries {
  display: grid;
  flex: 1;
  gap: 6px;
  max-height: 156px;
  padding: 8px 16px 8px 4px;
  overflow: auto;
}
a {
  width: 280px;
  color: inherit;
  font-weight: 550;
  text-decoration: none;
}
a:hover {
  text-decoration: underline;
}
</style>
