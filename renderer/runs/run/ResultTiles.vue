<script setup lang="ts">
import type { CurveResult } from '../../../core/study/result.ts'
import { resultKeys } from '../../../core/study/result-columns.ts'
import UiState from '../../ui/UiState.vue'
import { formatResult } from './cells.ts'
import QuantityHeading from './QuantityHeading.vue'

/** The results of a single point or curve, which make a poor table. */
defineProps<{ results: CurveResult['results']; laboratory: boolean; terminals: boolean }>()
</script>

<template>
  <UiState v-if="!Object.keys(results).length" title="No results" message="The warnings say why." />
  <dl v-else class="tiles">
    <div v-for="key in resultKeys([{ results }])" :key="key">
      <dt class="ui-small">
        <QuantityHeading
          :name="key"
          :si="laboratory && Boolean(results[key].si)"
          :terminals="terminals"
        />
      </dt>
      <dd>{{ formatResult(results[key], laboratory) }}</dd>
    </div>
  </dl>
</template>

<style scoped>
.tiles {
  display: grid;
  grid-template-columns: repeat(auto-fill, minmax(230px, 1fr));
  gap: 12px;
  padding: 16px;
}
.tiles > div {
  padding: 12px 14px;
  border: 1px solid var(--border);
  border-radius: var(--radius-large);
  font-weight: 550;
}
dd {
  margin-top: 6px;
  font-size: 17px;
  font-variant-numeric: tabular-nums;
}
</style>
