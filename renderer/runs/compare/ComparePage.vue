<script setup lang="ts">
import { computed } from 'vue'
import { lab, useLabEvents } from '../../services/lab.ts'
import { coalesced, useLoaded } from '../../services/loading.ts'
import { loadDistinctions } from '../../experiments/distinctions.ts'
import PlotView from '../../plots/PlotView.vue'
import { plural } from '../../ui/format.ts'
import UiPage from '../../ui/UiPage.vue'
import UiState from '../../ui/UiState.vue'
import UiSymbol from '../../ui/UiSymbol.vue'
import BackToRuns from '../BackToRuns.vue'
import StatusBadge from '../StatusBadge.vue'
import { differencesBetween } from './differences.ts'

const { ids } = defineProps<{ ids: string[] }>()
const sources = ids.map((id) => ({ kind: 'run' as const, id }))

const {
  value: runs,
  error,
  reload,
} = useLoaded(() => Promise.all(ids.map((id) => lab.call('runs.get', { id }))))
const refresh = coalesced(reload)
useLabEvents(({ type }) => type === 'runs' && refresh())

const { value: distinctions } = useLoaded(loadDistinctions)
const differences = computed(() => differencesBetween(runs.value ?? []))
</script>

<template>
  <UiPage title="Compare" :subtitle="plural(ids.length, 'run')" flush>
    <template #before><BackToRuns /></template>
    <UiState v-if="error" kind="failed" title="These runs cannot be compared" :message="error" />
    <UiState v-else-if="!runs" kind="busy" />
    <div v-else class="compare">
      <div class="plot"><PlotView :sources="sources" name="Comparison" /></div>
      <div class="differences" tabindex="0" role="region" aria-label="Differences">
        <table class="ui-table" aria-label="Parameters that differ">
          <thead>
            <tr>
              <th>What differs</th>
              <th v-for="run in runs" :key="run.id">
                <div class="ui-row">
                  <a class="ui-truncate" :href="`#/runs?id=${run.id}`" :title="run.name">{{
                    run.name
                  }}</a>
                  <StatusBadge v-if="run.status !== 'done'" :status="run.status" />
                </div>
                <div class="distinction ui-truncate">{{ distinctions?.[run.id] }}</div>
              </th>
            </tr>
          </thead>
          <tbody>
            <tr v-for="{ path, label, values } in differences" :key="path">
              <th scope="row">{{ label }}</th>
              <td v-for="(value, index) in values" :key="index">
                <template v-if="value"
                  >{{ value.text }} <UiSymbol class="ui-muted" :text="value.unit"
                /></template>
                <span v-else class="ui-muted">—</span>
              </td>
            </tr>
            <tr v-if="!differences.length">
              <td :colspan="runs.length + 1" class="ui-muted">
                Nothing: these runs have the same parameters and the same seed.
              </td>
            </tr>
          </tbody>
        </table>
      </div>
    </div>
  </UiPage>
</template>

<style scoped>
.distinction {
  font-weight: 400;
}
.compare {
  display: flex;
  flex-direction: column;
  height: 100%;
  background: var(--surface);
}
.plot {
  flex: 1;
  min-height: 0;
}
.differences {
  flex: none;
  max-height: 30%;
  border-top: 1px solid var(--border);
  overflow: auto;
  outline-offset: -2px;
}
tr > :first-child {
  width: 200px;
  padding-left: 16px;
  white-space: nowrap;
}
a {
  max-width: 260px;
  text-decoration: none;
}
a:hover {
  text-decoration: underline;
}
</style>
