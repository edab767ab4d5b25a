<script setup lang="ts">
import { computed } from 'vue'
import { quantity } from '../../../core/study/quantities.ts'
import { reducedUnitOf } from '../../experiments/facts.ts'
import UiSymbol from '../../ui/UiSymbol.vue'

/** With `si` the values carry their own units, so the heading gives none. */
const {
  name,
  si,
  terminals = true,
} = defineProps<{ name: string; si?: boolean; terminals?: boolean }>()
const about = computed(() => quantity(name))
const symbol = computed(() => (si && about.value.siSymbol) || about.value.symbol)
const unit = computed(() => (si ? '' : reducedUnitOf(name, terminals)))
</script>

<template>
  <span :title="about.help">
    <span class="label">{{ (si && about.siLabel) || about.label }}</span>
    <UiSymbol class="symbol" :text="unit ? `${symbol} (${unit})` : symbol" />
  </span>
</template>

<style scoped>
.label {
  display: block;
  color: var(--text);
  white-space: normal;
}
.symbol {
  display: block;
  min-height: 1lh;
  color: var(--text-muted);
  font-weight: 400;
}
</style>
