<script setup lang="ts">
defineProps<{ title: string }>()
</script>

<template>
  <section class="ui-section ui-stack" :aria-label="title">
    <div class="ui-row">
      <h2 class="ui-section-title ui-spacer">{{ title }}</h2>
      <slot name="actions" />
    </div>
    <slot />
  </section>
</template>

<style scoped>
.ui-section {
  gap: 10px;
  padding: 14px 16px 16px;
  border-bottom: 1px solid var(--border);
}
.ui-section:last-child {
  border-bottom: 0;
}
.ui-section-title {
  color: var(--text-muted);
  font-size: 11px;
  letter-spacing: 0.05em;
  text-transform: uppercase;
}
</style>
