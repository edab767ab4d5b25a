<script setup lang="ts">
import { computed, ref } from 'vue'
import type { Preview } from '../../core/measurements/views/preview.ts'
import { formatNumber } from '../../core/study/units.ts'
import UiBadge from '../ui/UiBadge.vue'
import UiTabs from '../ui/UiTabs.vue'

const { preview } = defineProps<{ preview: Preview }>()

const ROLES = ['x', 'y', 'family', 'error'] as const
const SHOWN_ENTRIES = 1000
const tab = ref<'cells' | 'omitted' | 'metadata'>('cells')
const tabs = computed(() => [
  { value: 'cells' as const, label: 'Table' },
  {
    value: 'omitted' as const,
    label: 'Left out',
    count: preview.omitted.reduce(
      (sum, { from, to }) => sum + to - from + 1,
      preview.leftOut?.length ?? 0,
    ),
  },
  { value: 'metadata' as const, label: 'File header' },
])
const shownRows = computed(() => preview.columns[0].firstCells.length)
const cellText = (cell: number | string | null): string =>
  typeof cell === 'number' ? formatNumber(cell, 12) : (cell ?? '')
const roleOf = (index: number): string | undefined =>
  preview.result?.also.includes(index)
    ? 'y'
    : ROLES.find((role) => preview.result?.[role] === index)
</script>

<template>
  <UiTabs v-model="tab" :tabs="tabs" label="What the file holds">
    <template #actions>
      <span v-if="tab === 'cells'" class="ui-muted ui-small">
        The first {{ shownRows }} rows, unconverted
      </span>
    </template>
    <table v-if="tab === 'cells'" class="ui-table cells">
      <thead>
        <tr>
          <th
            v-for="({ guess, writtenUnit }, index) in preview.columns"
            :key="index"
            class="number"
          >
            <UiBadge v-if="roleOf(index)" tone="accent">{{ roleOf(index) }}</UiBadge>
            {{ guess.name }}
            <template v-if="writtenUnit && guess.label === guess.name"
              >({{ writtenUnit }})</template
            >
          </th>
        </tr>
      </thead>
      <tbody>
        <tr v-for="row in shownRows" :key="row">
          <td
            v-for="({ firstCells }, index) in preview.columns"
            :key="index"
            class="number"
            :class="{ 'ui-muted': !roleOf(index) }"
          >
            {{ cellText(firstCells[row - 1]) }}
          </td>
        </tr>
      </tbody>
    </table>
    <table v-else-if="tab === 'omitted' && preview.omitted.length > 0" class="ui-table">
      <thead>
        <tr>
          <th>Line</th>
          <th>Why</th>
          <th>Text</th>
        </tr>
      </thead>
      <tbody>
        <tr v-for="{ from, to, reason, excerpt } in preview.omitted" :key="from">
          <td>{{ from === to ? from : `${from} to ${to}` }}</td>
          <td>{{ reason }}</td>
          <td>
            <code>{{ excerpt }}</code>
          </td>
        </tr>
      </tbody>
    </table>
    <table v-else-if="tab === 'omitted' && preview.leftOut?.length" class="ui-table">
      <thead>
        <tr>
          <th>In the file</th>
          <th>Why</th>
        </tr>
      </thead>
      <tbody>
        <tr
          v-for="({ name, reason }, index) in preview.leftOut.slice(0, SHOWN_ENTRIES)"
          :key="index"
        >
          <td>{{ name }}</td>
          <td>{{ reason }}</td>
        </tr>
        <tr v-if="preview.leftOut.length > SHOWN_ENTRIES">
          <td colspan="2" class="ui-muted">
            and {{ preview.leftOut.length - SHOWN_ENTRIES }} more
          </td>
        </tr>
      </tbody>
    </table>
    <table v-else-if="tab === 'metadata' && preview.metadata.length > 0" class="ui-table">
      <tbody>
        <tr v-for="({ key, value }, index) in preview.metadata" :key="index">
          <th>{{ key }}</th>
          <td>{{ value }}</td>
        </tr>
      </tbody>
    </table>
    <p v-else class="nothing ui-muted">
      {{ tab === 'omitted' ? 'Nothing was left out.' : 'The file has no header.' }}
    </p>
  </UiTabs>
</template>

<style scoped>
.cells td {
  padding-block: 3px;
  font-size: 12px;
}
.nothing {
  padding: 16px;
}
</style>
