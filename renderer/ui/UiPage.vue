<script setup lang="ts">
defineProps<{ title: string; subtitle?: string; flush?: boolean }>()
</script>

<template>
  <div class="ui-page">
    <header class="ui-page-header">
      <slot name="before" />
      <h1 class="ui-truncate">{{ title }}</h1>
      <slot name="after" />
      <p class="ui-page-subtitle ui-muted ui-truncate">{{ subtitle }}</p>
      <slot name="actions" />
    </header>
    <div class="ui-page-body" :class="{ flush }"><slot /></div>
  </div>
</template>

<style scoped>
.ui-page {
  display: flex;
  flex-direction: column;
  height: 100%;
  min-width: 0;
}
.ui-page-header {
  display: flex;
  flex: none;
  align-items: center;
  gap: 8px;
  height: 52px;
  padding: 0 16px;
  border-bottom: 1px solid var(--border);
  background: var(--surface);
}
h1 {
  font-size: 16px;
  font-weight: 620;
  letter-spacing: -0.01em;
}
.ui-page-subtitle {
  flex: 1 1 0;
  padding: 2px 0 0 4px;
}
.ui-page-body {
  position: relative;
  flex: 1;
  min-height: 0;
  padding: 16px;
  overflow: auto;
}
.ui-page-body.flush {
  padding: 0;
  overflow: hidden;
}
</style>
