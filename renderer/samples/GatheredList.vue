<script setup lang="ts" generic="Item extends { id: string; name: string; createdAt: string }">
import type { PageName } from '../services/navigation.ts'
import { formatDate } from '../ui/format.ts'
import UiCard from '../ui/UiCard.vue'

/** A card of what belongs to a sample. Each item leads to its own page. */
defineProps<{ title: string; items: Item[]; page: PageName; empty: string }>()
</script>

<template>
  <UiCard :title="title">
    <template #actions><slot name="actions" /></template>
    <ul v-if="items.length">
      <li v-for="item in items" :key="item.id">
        <div class="ui-row">
          <a :href="`#/${page}?id=${item.id}`" class="ui-truncate">{{ item.name }}</a>
          <span class="date ui-muted ui-small ui-spacer">{{ formatDate(item.createdAt) }}</span>
          <slot :item="item" />
        </div>
        <slot name="below" :item="item" />
      </li>
    </ul>
    <p v-else class="ui-muted ui-small">{{ empty }}</p>
  </UiCard>
</template>

<style scoped>
ul {
  max-height: 260px;
  margin: 0;
  padding: 0;
  overflow: auto;
}
li {
  display: grid;
  grid-template-columns: minmax(0, 1fr);
  align-content: center;
  min-height: 32px;
  padding: 3px 0;
}
li + li {
  border-top: 1px solid var(--border);
}
a {
  text-decoration: none;
}
a:hover {
  text-decoration: underline;
}
.date {
  white-space: nowrap;
}
</style>
