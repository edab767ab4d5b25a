<script setup lang="ts">
import { Copy, ScrollText } from '@lucide/vue'
import { computed, ref } from 'vue'
import { pathOf } from '../../core/fitting/model/values.ts'
import { formatFitted, type FitReport } from '../../core/fitting/report/report.ts'
import { fitTable, formatCorrelation } from '../../core/notebook/fitted-tables.ts'
import type { Methods } from '../../core/notebook/references.ts'
import { nameOfPath } from '../../core/study/stated.ts'
import { formatAmount, formatNumber } from '../../core/study/units.ts'
import MethodsDialog from '../runs/run/MethodsDialog.vue'
import { copyTable } from '../services/clipboard.ts'
import { lab } from '../services/lab.ts'
import { plural } from '../ui/format.ts'
import { labelOfPath } from '../../core/study/labels.ts'
import UiButton from '../ui/UiButton.vue'
import UiMessage from '../ui/UiMessage.ts'
import UiNotice from '../ui/UiNotice.vue'
import UiSymbol from '../ui/UiSymbol.vue'

const { id, report } = defineProps<{ id: string; report: FitReport }>()

const showsMethods = ref(false)
async function methods(): Promise<Methods> {
  const own = await lab.call('fits.methods', { id })
  return { ...own, cautions: own.cautions.map(withPaths) }
}

const rows = computed(() =>
  Object.entries(report.parameters).map(([name, fitted]) => ({
    name,
    label: labelOfPath(pathOf(name)),
    symbol: nameOfPath(pathOf(name)).symbol,
    estimate: formatFitted(fitted),
    share: `${Math.round(100 * (fitted.simulationError / fitted.error) ** 2)}%`,
    correlations: Object.values(report.correlations[name]).map((amount) =>
      formatCorrelation(amount).replace('-', '−'),
    ),
  })),
)
const grids = computed(() => report.grids ?? [report.grid])

/** A report names a value of the sample by its key, and `resistance` alone would pass for a word. */
function withPaths(text: string): string {
  const names = Object.keys(report.parameters).filter((name) => !name.includes('.'))
  const named = new RegExp(
    `(?<=^|trades off against )(${names.join('|')})(?= is not| ended|\\.)`,
    'g',
  )
  return names.length > 0 ? text.replace(named, pathOf) : text
}
</script>

<template>
  <section class="summary" aria-label="Result of the fit">
    <UiNotice v-if="report.warnings.length > 0" tone="warning" class="remark">
      <div v-for="warning in report.warnings" :key="warning">{{ withPaths(warning) }}</div>
    </UiNotice>
    <table class="ui-table">
      <thead>
        <tr class="over">
          <td colspan="3">
            <div class="ui-row">
              <UiButton small :icon="Copy" @click="copyTable('the fitted values', fitTable(report))"
                >Copy table</UiButton
              >
              <UiButton small :icon="ScrollText" @click="showsMethods = true">Methods</UiButton>
            </div>
          </td>
          <th class="number" :colspan="rows.length" scope="colgroup">Correlation with</th>
        </tr>
        <tr>
          <th>Parameter</th>
          <th>Fitted value</th>
          <th class="number" title="Its share of the variance">Simulation noise</th>
          <th
            v-for="{ name, label, symbol } in rows"
            :key="name"
            class="number correlation"
            :title="label"
            :aria-label="label"
          >
            <UiSymbol :text="symbol ?? label" />
          </th>
        </tr>
      </thead>
      <tbody>
        <tr v-for="{ name, label, symbol, estimate, share, correlations } in rows" :key="name">
          <th scope="row">
            {{ label }}
            <UiSymbol v-if="symbol" class="ui-muted" :text="symbol" aria-hidden="true" />
          </th>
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
      <template v-if="report.rmsResidual !== undefined">
        The rms residual is {{ formatAmount(report.rmsResidual, report.sets[0].y.unit, 3) }}.
      </template>
      It rests on
      <template v-for="(run, index) in grids" :key="run">
        <a :href="`#/runs?id=${run}`">{{ grids.length > 1 ? `run ${index + 1}` : 'this run' }}</a>{{
          index + 1 < grids.length ? ', ' : '.'
        }}
      </template>
    </p>
    <p class="remark ui-muted ui-small">
      <UiMessage plain>{{ report.notes.join(' ') }}</UiMessage>
    </p>
    <MethodsDialog v-if="showsMethods" :load="methods" @close="showsMethods = false" />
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
.over > * {
  position: static;
  padding-block: 4px;
  border-bottom: none;
  background: none;
  vertical-align: bottom;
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
