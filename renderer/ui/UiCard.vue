<script setup lang="ts">
defineProps<{ title?: string; flush?: boolean }>()
</script>

<template>
  <section class="ui-card" :aria-label="title">
    <div v-if="title || $slots.actions" class="ui-card-heading">
      <h2 class="ui-truncate ui-spacer">{{ title }}</h2>
      <slot name="actions" />
    </div>
    <div class="ui-card-body" :class="{ flush }"><slot /></div>
  </section>
</template>

<style scoped>
.ui-card {
  display: flex;
  flex-direction: column;
  min-width: 0;
  border: 1px solid var(--border);
  border-radius: var(--radius-large);
  background: var(--surface);
  overflow: clip;
}
.ui-card-heading {
  display: flex;
  flex: none;
  align-items: center;
  gap: 8px;
  height: 40px;
  padding: 0 8px 0 14px;
  border-bottom: 1px solid var(--border);
}
.ui-card-body {
  position: relative;
  flex: 1;
  min-height: 0;
  padding: 14px;
}
.ui-card-body.flush {
  padding: 0;
}
</style>
