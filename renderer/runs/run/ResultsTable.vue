<script setup lang="ts">
import { TriangleAlert } from '@lucide/vue'
import { computed, useTemplateRef } from 'vue'
import type { CurveResult, PointResult } from '../../../core/study/result.ts'
import { resultKeys } from '../../../core/study/result-columns.ts'
import { useVirtualRows } from '../../ui/virtual-rows.ts'
import { formatParameter, formatResult } from './cells.ts'
import QuantityHeading from './QuantityHeading.vue'

const ROW_HEIGHT = 32

const props = defineProps<{
  label: string
  rows: (CurveResult & Pick<PointResult, 'siParameters'>)[]
  parameterKeys: string[]
  laboratory: boolean
  terminals: boolean
}>()

const view = useVirtualRows(useTemplateRef('scroller'), () => props.rows, ROW_HEIGHT)

// A column is in SI only if all of it can be, so that its heading is true of every cell.
const parameters = computed(() =>
  props.parameterKeys.map((key) => ({
    key,
    si: props.laboratory && props.rows.every((row) => row.siParameters?.[key]),
  })),
)
const results = computed(() =>
  resultKeys(props.rows).map((key) => ({
    key,
    si: props.laboratory && props.rows.every(({ results }) => !results[key] || results[key].si),
  })),
)
</script>

<template>
  <div ref="scroller" class="scroller" tabindex="0" role="region" :aria-label="label">
    <table class="ui-table" :aria-rowcount="rows.length + 1">
      <thead>
        <tr>
          <th class="flag"><span class="ui-hidden">Warnings</span></th>
          <th v-for="{ key, si } in [...parameters, ...results]" :key="key" class="number">
            <QuantityHeading :name="key" :si="si" :terminals="terminals" />
          </th>
        </tr>
      </thead>
      <tbody>
        <tr :style="{ height: `${view.above}px` }" aria-hidden="true" />
        <tr
          v-for="(row, offset) in view.rows"
          :key="view.first + offset"
          :aria-rowindex="view.first + offset + 2"
        >
          <td class="flag">
            <span
              v-if="row.warnings.length"
              role="img"
              :aria-label="row.warnings.join(' ')"
              :title="row.warnings.join('\n')"
              ><TriangleAlert :size="13"
            /></span>
          </td>
          <th v-for="{ key, si } in parameters" :key="key" scope="row" class="number">
            {{ formatParameter(row, key, si) }}
          </th>
          <td v-for="{ key, si } in results" :key="key" class="number">
            {{ formatResult(row.results[key], si) }}
          </td>
        </tr>
        <tr :style="{ height: `${view.below}px` }" aria-hidden="true" />
      </tbody>
    </table>
  </div>
</template>

<style scoped>
.scroller {
  height: 100%;
  overflow: auto;
  overflow-anchor: none;
  outline-offset: -2px;
}
thead th {
  vertical-align: bottom;
}
tbody tr > * {
  height: 32px;
  padding-block: 0;
}
tr > .flag {
  width: 26px;
  padding: 0 0 0 12px;
  color: var(--warning);
}
.flag span {
  display: grid;
}
</style>
