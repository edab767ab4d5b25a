<script setup lang="ts">
import type { FilterChoice } from '../../../core/plots/catalogue.ts'
import { passes } from '../../../core/plots/resolve/groups.ts'
import type { Filter } from '../../../core/plots/spec.ts'
import UiNumberField from '../../ui/UiNumberField.vue'

defineProps<{ choices: FilterChoice[] }>()
const filter = defineModel<Filter | undefined>()

const kept = (key: string, value: number | string): boolean =>
  !filter.value?.[key] || passes(filter.value[key], value)

function set(key: string, rule: Filter[string] | undefined): void {
  const others = Object.entries(filter.value ?? {}).filter(([other]) => other !== key)
  filter.value = Object.fromEntries(rule ? [...others, [key, rule]] : others)
}

/** The first click singles a value out; later ones add and remove. None left means all again. */
function toggle({ key, values = [] }: FilterChoice, clicked: number | string): void {
  const all = values.map(({ value }) => value)
  const chosen = filter.value?.[key]
    ? all.filter((value) => kept(key, value) !== (value === clicked))
    : [clicked]
  set(key, chosen.length > 0 && chosen.length < all.length ? chosen : undefined)
}

function rangeOf(key: string): { min?: number; max?: number } {
  const rule = filter.value?.[key] ?? {}
  if (!Array.isArray(rule)) return rule
  return { min: Math.min(...rule.map(Number)), max: Math.max(...rule.map(Number)) }
}

function limit(key: string, change: { min?: number; max?: number }): void {
  const range = { ...rangeOf(key), ...change }
  set(key, (range.min ?? range.max) === undefined ? undefined : range)
}
</script>

<template>
  <fieldset v-for="choice in choices" :key="choice.key">
    <legend class="ui-small">{{ choice.label }}</legend>
    <div v-if="choice.values" class="chips">
      <button
        type="button"
        :aria-pressed="!filter?.[choice.key]"
        @click="set(choice.key, undefined)"
      >
        All
      </button>
      <button
        v-for="{ value, label } in choice.values"
        :key="value"
        type="button"
        :aria-pressed="!!filter?.[choice.key] && kept(choice.key, value)"
        @click="toggle(choice, value)"
      >
        {{ label }}
      </button>
    </div>
    <div v-else class="ui-columns">
      <UiNumberField
        v-for="(label, end) in { min: 'from', max: 'to' }"
        :key="end"
        :model-value="rangeOf(choice.key)[end]"
        :label="`${choice.label} ${label}`"
        :placeholder="label"
        :unit="choice.unit"
        hide-label
        optional
        @update:model-value="limit(choice.key, { [end]: $event })"
      />
    </div>
  </fieldset>
</template>

<style scoped>
fieldset {
  min-width: 0;
  margin: 0;
  padding: 0;
  border: 0;
}
legend {
  padding: 0 0 4px;
  font-weight: 500;
}
.chips {
  display: flex;
  flex-wrap: wrap;
  gap: 4px;
}
button {
  padding: 1px 8px;
  border: 1px solid var(--border-strong);
  border-radius: 11px;
  background: none;
  font-size: 12px;
}
button[aria-pressed='true'] {
  border-color: var(--accent-text);
  background: var(--accent-soft);
  color: var(--accent-text);
}
</style>
