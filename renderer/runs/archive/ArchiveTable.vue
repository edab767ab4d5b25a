<script setup lang="ts">
import { ArrowDown, ArrowUp } from '@lucide/vue'
import { computed, shallowRef, useTemplateRef, watch } from 'vue'
import type { RunListing } from '../../../core/project/types.ts'
import { useVirtualRows } from '../../ui/virtual-rows.ts'
import LabelsDialog from '../LabelsDialog.vue'
import { useSampleDifferences } from '../sample-differences.ts'
import ArchiveRow from './ArchiveRow.vue'
import type { SortKey } from './order.ts'
import { useArchive } from './store.ts'

const ROW_HEIGHT = 52
const columns: { label: string; sort?: SortKey; width?: string }[] = [
  { label: 'Name', sort: 'name' },
  { label: 'Experiment', sort: 'experiment', width: '16%' },
  { label: 'Parameters', width: '19%' },
  { label: 'Points', sort: 'points', width: '80px' },
  { label: 'Status', sort: 'status', width: '146px' },
  { label: 'Started', sort: 'started', width: '110px' },
]

const archive = useArchive()
const scroller = useTemplateRef('scroller')
const view = useVirtualRows(scroller, () => archive.shown, ROW_HEIGHT)
const differences = useSampleDifferences(() =>
  view.value.rows.filter(({ summary }) => summary.sample).map(({ id }) => id),
)
const labelling = shallowRef<RunListing>()

watch([() => archive.query, () => archive.order], () => scroller.value?.scrollTo(0, 0), {
  deep: true,
})

function sortBy(key: SortKey): void {
  const { order } = archive
  archive.order = { key, descending: key === order.key ? !order.descending : key === 'started' }
}

function setTicks(runs: RunListing[], ticked: boolean): void {
  for (const { id } of runs) archive.ticked[ticked ? 'add' : 'delete'](id)
}

let lastTicked: string | undefined
/** With Shift, also every run back to the one clicked before. */
function tick(index: number, event: MouseEvent): void {
  const { id } = archive.shown[index]
  const anchor = event.shiftKey ? archive.shown.findIndex((run) => run.id === lastTicked) : -1
  const [first, last] = [index, anchor < 0 ? index : anchor].sort((a, b) => a - b)
  setTicks(archive.shown.slice(first, last + 1), !archive.ticked.has(id))
  lastTicked = id
}

const allTicked = computed(() => archive.shown.every(({ id }) => archive.ticked.has(id)))
</script>

<template>
  <div ref="scroller" class="scroller">
    <table class="ui-table" aria-label="Runs" :aria-rowcount="archive.shown.length + 1">
      <thead>
        <tr>
          <th class="tick">
            <input
              type="checkbox"
              aria-label="Select all runs shown"
              :checked="allTicked"
              @change="setTicks(archive.shown, !allTicked)"
            />
          </th>
          <th
            v-for="{ label, sort, width } in columns"
            :key="label"
            :style="{ width }"
            :class="{ number: sort === 'points' }"
            :aria-sort="
              sort !== archive.order.key
                ? undefined
                : archive.order.descending
                  ? 'descending'
                  : 'ascending'
            "
          >
            <button v-if="sort" @click="sortBy(sort)">
              {{ label }}
              <component
                :is="archive.order.descending ? ArrowDown : ArrowUp"
                v-if="sort === archive.order.key"
                :size="12"
                aria-hidden="true"
              />
            </button>
            <template v-else>{{ label }}</template>
          </th>
          <th class="more"><span class="ui-hidden">Actions</span></th>
        </tr>
      </thead>
      <tbody>
        <tr :style="{ height: `${view.above}px` }" aria-hidden="true" />
        <ArchiveRow
          v-for="(run, offset) in view.rows"
          :key="run.id"
          :run="run"
          :distinction="archive.distinctions[run.id]"
          :differences="differences[run.id]"
          :ticked="archive.ticked.has(run.id)"
          :aria-rowindex="view.first + offset + 2"
          @tick="tick(view.first + offset, $event)"
          @label="labelling = run"
        />
        <tr :style="{ height: `${view.below}px` }" aria-hidden="true" />
      </tbody>
    </table>
    <LabelsDialog v-if="labelling" :run="labelling" @close="labelling = undefined" />
  </div>
</template>

<style scoped>
.scroller {
  flex: 1;
  min-height: 0;
  overflow: auto;
  overflow-anchor: none;
  scroll-padding-top: 36px;
}
table {
  min-width: 720px;
  table-layout: fixed;
}
thead th {
  padding: 7px 10px;
}
thead .tick {
  width: 42px;
  padding: 0 0 0 6px;
  text-align: center;
}
.tick input {
  vertical-align: middle;
}
.more {
  width: 42px;
}
th button {
  display: inline-flex;
  align-items: center;
  gap: 4px;
  padding: 0;
  border: 0;
  background: none;
}
@media (width < 1200px) {
  table :deep(tr > :nth-child(4)) {
    display: none;
  }
}
th button:hover,
th[aria-sort] button {
  color: var(--text);
}
</style>
