<script setup lang="ts">
import { Download, Ellipsis, Pencil, Play, Repeat, Trash2, TriangleAlert } from '@lucide/vue'
import { computed } from 'vue'
import type { RunListing } from '../../../core/project/types.ts'
import { axesOf } from '../../../core/search/catalogue.ts'
import { quantity } from '../../../core/study/quantities.ts'
import { EXPERIMENTS } from '../../../core/study/tables/experiments.ts'
import { LATTICES, MODELS, nameOf } from '../../experiments/names.ts'
import { formatAmount, formatDay, formatNumber, formatTime, plural } from '../../ui/format.ts'
import UiBadge from '../../ui/UiBadge.vue'
import UiButton from '../../ui/UiButton.vue'
import UiMenu, { type MenuItem } from '../../ui/UiMenu.vue'
import UiSymbol from '../../ui/UiSymbol.vue'
import { control, deleteRuns, exportCsv, runAgainWithChanges } from '../actions.ts'
import DiffersBadge from '../DiffersBadge.vue'
import { canResume } from '../status.ts'
import StatusBadge from '../StatusBadge.vue'

const { run } = defineProps<{
  run: RunListing
  ticked: boolean
  distinction?: string
  differences?: string[]
}>()
const emit = defineEmits<{ tick: [event: MouseEvent]; label: [] }>()

function span(key: string): string {
  const range = run.summary.ranges[key]
  if (!range) return quantity(key).label.toLowerCase()
  const si = run.summary.siRanges?.[key]
  const ends = si
    ? si.range.map((end) => formatAmount(end, si.unit, 3))
    : range.map((end) => formatNumber(end, 3))
  const { symbol, siSymbol } = quantity(key)
  return `${(si && siSymbol) || symbol || key} = ${[...new Set(ends)].join(' … ')}`
}

const system = computed(() => {
  const { lattice, design, model, ranges, swept } = run.summary
  const sides = ranges.size ? ['size', 'size'] : ['nx', 'ny']
  const fixed = sides.every((key) => ranges[key] && !swept.includes(key))
  const size = fixed ? ` ${sides.map((key) => ranges[key][0]).join(' × ')}` : ''
  return `${design ?? nameOf(LATTICES, lattice)}${size} · ${nameOf(MODELS, model)}`
})
/** Two lines: the first sweep, and then the other sweeps and the main fixed values. */
const parameters = computed(() => {
  const { ranges } = run.summary
  const fixed = ['temperature', 'filling', 'current', 'gradient', 'Q'].filter(
    (key) => ranges[key]?.[0],
  )
  const [first = '', ...others] = [...new Set([...axesOf(run.summary), ...fixed])]
    .filter((key) => key !== 'direction')
    .map(span)
  return [first, others.join(',  ')]
})

const items = computed((): (MenuItem | 'separator')[] => [
  ...(canResume(run)
    ? [{ label: 'Resume', icon: Play, perform: () => control('resume', run.id) }]
    : []),
  { label: 'Run again with changes', icon: Repeat, perform: () => runAgainWithChanges(run.id) },
  { label: 'Name, tags and notes…', icon: Pencil, perform: () => emit('label') },
  {
    label: 'Export CSV…',
    icon: Download,
    disabled: !run.pointsDone,
    perform: () => exportCsv(run.id),
  },
  'separator',
  { label: 'Delete', icon: Trash2, danger: true, perform: () => deleteRuns([run]) },
])
</script>

<template>
  <tr :class="{ selected: ticked }">
    <td class="tick">
      <label
        ><input
          type="checkbox"
          :checked="ticked"
          :aria-label="`Select ${run.name}`"
          @click="emit('tick', $event)"
      /></label>
    </td>
    <td class="name">
      <a
        class="ui-truncate"
        :href="`#/runs?id=${run.id}`"
        :title="distinction ? `${run.name}\n${distinction}` : run.name"
        >{{ run.name }}</a
      >
      <div v-if="distinction || run.tags.length || run.notes" class="ui-row labels">
        <span v-if="distinction" class="distinction ui-small ui-truncate">{{ distinction }}</span>
        <UiBadge v-for="tag in run.tags" :key="tag">{{ tag }}</UiBadge>
        <span class="ui-muted ui-small ui-truncate">{{ run.notes }}</span>
      </div>
    </td>
    <td>
      <div class="ui-truncate">{{ nameOf(EXPERIMENTS, run.summary.experiment) }}</div>
      <div class="ui-muted ui-small ui-truncate" :title="system">{{ system }}</div>
    </td>
    <td>
      <UiSymbol class="line ui-truncate" :text="parameters[0]" />
      <UiSymbol class="line ui-truncate ui-muted ui-small" :text="parameters[1]" />
    </td>
    <td class="number">
      {{ run.pointsDone < run.pointCount ? `${run.pointsDone} / ` : '' }}{{ run.pointCount }}
    </td>
    <td>
      <div class="ui-row status">
        <StatusBadge :status="run.status" :title="run.message" />
        <span
          v-if="run.warnings"
          class="warned"
          role="img"
          :aria-label="`Warnings at ${plural(run.warnings, 'point')}`"
          :title="`Warnings at ${plural(run.warnings, 'point')}`"
        >
          <TriangleAlert :size="14" />
        </span>
      </div>
      <DiffersBadge v-if="differences" class="differs" :differences="differences" />
    </td>
    <td class="started ui-muted ui-small">
      <div>{{ formatDay(run.createdAt) }}</div>
      <div>{{ formatTime(run.createdAt) }}</div>
    </td>
    <td class="more">
      <UiMenu :items="items"
        ><UiButton variant="ghost" small :icon="Ellipsis" :aria-label="`Actions for ${run.name}`"
      /></UiMenu>
    </td>
  </tr>
</template>

<style scoped>
tr > td {
  height: 52px;
  padding: 0 10px;
}
tr > .tick,
tr > .more {
  padding: 0;
}
.tick label {
  display: grid;
  place-items: center;
  height: 50px;
  padding-left: 6px;
}
.name {
  position: relative;
}
a {
  display: block;
  color: inherit;
  font-weight: 570;
  text-decoration: none;
}
/* The whole cell opens the run. */
a::after {
  content: '';
  position: absolute;
  inset: 0;
}
a:hover {
  color: var(--accent-text);
}
.labels {
  gap: 4px;
  margin-top: 1px;
  overflow: hidden;
}
.distinction {
  flex: none;
  max-width: 100%;
  margin-right: 4px;
  color: var(--accent-text);
}
.line {
  display: block;
  white-space: pre;
}
.differs {
  margin-top: 2px;
}
.started {
  white-space: nowrap;
}
.status {
  gap: 5px;
}
.warned {
  display: grid;
  color: var(--warning);
}
</style>
