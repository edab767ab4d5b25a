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
      <li v-for="item in items" :key="item.id" class="ui-row">
        <a :href="`#/${page}?id=${item.id}`" class="ui-truncate">{{ item.name }}</a>
        <span class="date ui-muted ui-small ui-spacer">{{ formatDate(item.createdAt) }}</span>
        <slot :item="item" />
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
  min-height: 32px;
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
