<script setup lang="ts">
import { computed } from 'vue'
import { quantity } from '../../../core/study/quantities.ts'
import { formatEstimate } from '../../ui/format.ts'
import UiBadge from '../../ui/UiBadge.vue'
import UiSymbol from '../../ui/UiSymbol.vue'
import { formatParameter } from '../run/cells.ts'
import QuantityHeading from '../run/QuantityHeading.vue'
import { type Check, varyingKeys } from './figure.ts'

const props = defineProps<{ check: Check }>()
const keys = computed(() => varyingKeys(props.check))
</script>

<template>
  <table class="ui-table" aria-label="Results side by side">
    <thead>
      <tr>
        <th v-for="key in keys" :key="key" class="number"><QuantityHeading :name="key" /></th>
        <th>Quantity, in reduced units</th>
        <th v-for="run in check.runs" :key="run.id" class="number">{{ run.label }}</th>
        <th>Difference</th>
        <th>Verdict</th>
      </tr>
    </thead>
    <tbody>
      <tr v-for="(row, index) in check.rows" :key="index">
        <td v-for="key in keys" :key="key" class="number">
          {{ formatParameter(row, key, false) }}
        </td>
        <th scope="row">{{ quantity(row.quantity).label }}</th>
        <td v-for="(estimate, run) in row.values" :key="run" class="number">
          {{ estimate ? formatEstimate(estimate.value, estimate.error) : '—' }}
        </td>
        <td class="ui-small">
          <p
            v-for="{ label, value, error, sigmas } in row.differences"
            :key="label"
            class="difference"
          >
            <UiSymbol v-if="check.runs.length > 2" class="ui-muted" :text="`${label}: `" />
            {{ formatEstimate(value, error) }}
            <span v-if="sigmas !== null" class="ui-muted"
              >({{ Math.abs(sigmas).toFixed(1) }} σ)</span
            >
          </p>
        </td>
        <td>
          <UiBadge v-if="row.differences.length" :tone="row.agrees ? 'success' : 'warning'">{{
            row.agrees ? 'Agree' : 'Differ'
          }}</UiBadge>
        </td>
      </tr>
    </tbody>
  </table>
</template>

<style scoped>
.difference {
  font-variant-numeric: tabular-nums;
  white-space: nowrap;
}
</style>
