<script setup lang="ts" generic="Value extends string">
import { TabsContent, TabsList, TabsRoot, TabsTrigger } from 'reka-ui'

defineProps<{ label: string; tabs: readonly { value: Value; label: string; count?: number }[] }>()
const model = defineModel<Value>({ required: true })
</script>

<template>
  <TabsRoot v-model="model" class="ui-tabs">
    <div class="ui-tabs-bar">
      <TabsList class="ui-tabs-list" :aria-label="label">
        <TabsTrigger v-for="tab in tabs" :key="tab.value" :value="tab.value" class="ui-tab">
          {{ tab.label }}
          <span v-if="tab.count" class="ui-tab-count">{{ tab.count }}</span>
        </TabsTrigger>
      </TabsList>
      <slot name="actions" />
    </div>
    <TabsContent :key="model" :value="model" class="ui-tabs-panel"><slot /></TabsContent>
  </TabsRoot>
</template>

<style>
.ui-tabs {
  display: flex;
  flex-direction: column;
  min-width: 0;
  min-height: 0;
}
.ui-tabs-bar {
  display: flex;
  flex: none;
  align-items: center;
  gap: 8px;
  padding: 0 12px 0 6px;
  border-bottom: 1px solid var(--border);
}
.ui-tabs-list {
  display: flex;
  flex: 1;
}
.ui-tab {
  display: flex;
  align-items: center;
  gap: 6px;
  height: 40px;
  margin-bottom: -1px;
  padding: 0 10px;
  border: 0;
  border-bottom: 2px solid transparent;
  background: none;
  color: var(--text-muted);
  font-weight: 500;
  white-space: nowrap;
  outline-offset: -4px;
}
.ui-tab:hover {
  color: var(--text);
}
.ui-tab[data-state='active'] {
  border-color: var(--accent-text);
  color: var(--text);
}
.ui-tab-count {
  padding: 0 6px;
  border-radius: 8px;
  background: var(--surface-hover);
  font-size: 11px;
}
.ui-tabs-panel {
  position: relative;
  flex: 1;
  min-height: 0;
  overflow: auto;
  outline-offset: -2px;
}
</style>
