<script setup lang="ts">
import { computed } from 'vue'
import type { FitReport } from '../../core/fitting/report/report.ts'
import { isSampleKey, SAMPLE_VALUES } from '../../core/study/tables/sample-values.ts'
import { formatEstimate, formatNumber } from '../../core/study/units.ts'
import { plural } from '../ui/format.ts'
import UiNotice from '../ui/UiNotice.vue'

const { report } = defineProps<{ report: FitReport }>()

const labelOf = (key: string): string => (isSampleKey(key) ? SAMPLE_VALUES[key].label : key)
const rows = computed(() =>
  Object.entries(report.parameters).map(([key, { value, error, unit, simulationError }]) => ({
    key,
    estimate: formatEstimate(value, error, unit),
    share: `${Math.round(100 * (simulationError / error) ** 2)}%`,
    correlations: Object.values(report.correlations[key]).map((amount) =>
      amount.toFixed(2).replace('-0.00', '0.00').replace('-', '−'),
    ),
  })),
)
/** The report names values by their keys, as the command line does. */
const inWords = (text: string): string =>
  text
    .replace(/\b([a-z]+[A-Z][a-z]+|tc)\b/g, (key) =>
      isSampleKey(key) ? labelOf(key).toLowerCase() : key,
    )
    .replace(
      /^(critical|cell|field|series|decay|resistance|capacitance) /,
      (start) => start[0].toUpperCase() + start.slice(1),
    )
</script>

<template>
  <section class="summary" aria-label="Result of the fit">
    <UiNotice v-for="warning in report.warnings" :key="warning" tone="warning" class="remark">{{
      inWords(warning)
    }}</UiNotice>
    <table class="ui-table">
      <thead>
        <tr>
          <th>Parameter</th>
          <th>Fitted value</th>
          <th class="number" title="Its share of the variance">Simulation noise</th>
          <th
            class="number"
            :colspan="rows.length"
            title="A column for each parameter, in the order of the rows"
          >
            Correlation matrix
          </th>
        </tr>
      </thead>
      <tbody>
        <tr v-for="{ key, estimate, share, correlations } in rows" :key="key">
          <th scope="row">{{ labelOf(key) }}</th>
          <td class="estimate">{{ estimate }}</td>
          <td class="number ui-muted">{{ share }}</td>
          <td
            v-for="(amount, column) in correlations"
            :key="column"
            class="number ui-muted correlation"
          >
            {{ amount }}
          </td>
        </tr>
      </tbody>
    </table>
    <p class="remark">
      Reduced χ² is <strong>{{ formatNumber(report.reducedChiSquared, 3) }}</strong> over
      {{ plural(report.pointCount, 'point') }}.
      <span class="ui-muted ui-small">{{ report.notes.map(inWords).join(' ') }}</span>
    </p>
  </section>
</template>

<style scoped>
.summary {
  flex: none;
  max-height: 44%;
  overflow: auto;
  border-top: 1px solid var(--border);
  background: var(--surface);
}
.remark {
  margin: 8px 12px;
}
.correlation {
  width: 52px;
  padding-left: 0;
}
.estimate {
  font-weight: 600;
  font-variant-numeric: tabular-nums;
}
.estimate,
tbody th {
  white-space: nowrap;
}
</style>
