<script setup lang="ts">
import { Undo2 } from '@lucide/vue'
import { computed, useTemplateRef } from 'vue'
import type { TrashItem } from '../../core/project/types.ts'
import { formatDate } from '../ui/format.ts'
import { spelledOut } from '../../core/study/labels.ts'
import UiButton from '../ui/UiButton.vue'
import { useVirtualRows } from '../ui/virtual-rows.ts'

const ROW_HEIGHT = 46

const { items } = defineProps<{ items: TrashItem[]; distinctions?: Record<string, string> }>()
const ticked = defineModel<Set<string>>('ticked', { required: true })
defineEmits<{ restore: [item: TrashItem] }>()

const view = useVirtualRows(useTemplateRef('scroller'), () => items, ROW_HEIGHT)
const allTicked = computed(() => items.every(({ id }) => ticked.value.has(id)))
</script>

<template>
  <div ref="scroller" class="scroller">
    <table class="ui-table" aria-label="Trash" :aria-rowcount="items.length + 1">
      <thead>
        <tr>
          <th class="tick">
            <input
              type="checkbox"
              aria-label="Select all items shown"
              :checked="allTicked"
              @change="ticked = new Set(allTicked ? [] : items.map(({ id }) => id))"
            />
          </th>
          <th>Name</th>
          <th class="kind">Kind</th>
          <th class="date">Created</th>
          <th class="date">Deleted</th>
          <th class="action"><span class="ui-hidden">Actions</span></th>
        </tr>
      </thead>
      <tbody>
        <tr :style="{ height: `${view.above}px` }" aria-hidden="true" />
        <tr
          v-for="(item, offset) in view.rows"
          :key="item.id"
          :class="{ selected: ticked.has(item.id) }"
          :style="{ height: `${ROW_HEIGHT}px` }"
          :aria-rowindex="view.first + offset + 2"
        >
          <td class="tick">
            <input
              v-model="ticked"
              type="checkbox"
              :value="item.id"
              :aria-label="`Select ${item.name}`"
            />
          </td>
          <td>
            <div class="name ui-truncate" :title="item.name">
              <a v-if="item.kind === 'run'" :href="`#/runs?id=${item.id}`">{{ item.name }}</a>
              <template v-else>{{ item.name }}</template>
            </div>
            <div class="ui-muted ui-small ui-truncate">{{ distinctions?.[item.id] }}</div>
          </td>
          <td>{{ spelledOut(item.kind) }}</td>
          <td class="ui-muted ui-small">{{ formatDate(item.createdAt) }}</td>
          <td class="ui-muted ui-small">{{ formatDate(item.deletedAt) }}</td>
          <td>
            <UiButton
              small
              :icon="Undo2"
              :aria-label="`Restore ${item.name}`"
              @click="$emit('restore', item)"
              >Restore</UiButton
            >
          </td>
        </tr>
        <tr :style="{ height: `${view.below}px` }" aria-hidden="true" />
      </tbody>
    </table>
  </div>
</template>

<style scoped>
.scroller {
  flex: 1;
  min-height: 0;
  overflow: auto;
  overflow-anchor: none;
}
table {
  min-width: 760px;
  table-layout: fixed;
}
tbody td {
  padding-block: 0;
}
.tick {
  width: 42px;
}
input {
  vertical-align: middle;
}
.kind {
  width: 120px;
}
.date {
  width: 160px;
}
.action {
  width: 114px;
}
.name {
  font-weight: 570;
}
a {
  color: inherit;
  text-decoration: none;
}
a:hover {
  color: var(--accent-text);
}
</style>
