<script setup lang="ts" generic="Value extends string">
import { useId } from 'vue'
import type { Option } from './field.ts'
import UiSymbol from './UiSymbol.vue'

/** A choice among a few things that each need a line of explanation. */
defineProps<{ label: string; options: readonly (Option<Value> & { hint: string })[] }>()
const model = defineModel<Value>()
const group = useId()
</script>

<template>
  <div class="tiles" role="radiogroup" :aria-label="label">
    <label v-for="option in options" :key="option.value">
      <input
        v-model="model"
        type="radio"
        class="ui-cover"
        :name="group"
        :value="option.value"
        :aria-label="option.label"
      />
      <component :is="option.icon" :size="18" aria-hidden="true" />
      <strong>{{ option.label }}</strong>
      <UiSymbol :text="option.hint" class="hint ui-muted" />
    </label>
  </div>
</template>

<style scoped>
.tiles {
  display: grid;
  grid-template-columns: repeat(3, minmax(0, 1fr));
  gap: 8px;
}
label {
  position: relative;
  display: grid;
  grid-template-columns: auto 1fr;
  align-items: center;
  gap: 0 9px;
  padding: 8px 8px 8px 10px;
  border: 1px solid var(--border);
  border-radius: 8px;
}
svg {
  grid-row: span 2;
  color: var(--text-muted);
}
strong {
  font-weight: 570;
}
.hint {
  font-size: 11px;
}

label:hover {
  border-color: var(--border-strong);
}
label:has(:checked) {
  border-color: var(--accent);
  background: var(--accent-soft);
}
label:has(:checked) :is(svg, strong) {
  color: var(--accent-text);
}
label:has(:focus-visible) {
  outline: 2px solid var(--accent-text);
}
</style>
