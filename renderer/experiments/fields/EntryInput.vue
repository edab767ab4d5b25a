<script setup lang="ts">
import { computed, ref, watch } from 'vue'
import UiSymbol from '../../ui/UiSymbol.vue'
import {
  acceptedUnit,
  entriesOf,
  readEntry,
  readList,
  sharedUnit,
  showList,
  splitUnit,
  withUnit,
} from './entry.ts'

defineOptions({ inheritAttrs: false })
const props = defineProps<{
  list?: boolean
  prefix?: string
  /** What a bare number means, if it is stored as it is. */
  unit?: string
  /** What a bare number means instead, until the value brings a unit of its own. */
  laboratoryUnit?: string
}>()
const model = defineModel<unknown>()

const text = ref('')
/** The unit of the value as it was last shown. It stands beside the text and not in it. */
const ownUnit = ref<string>()
const storedUnit = computed(() => ownUnit.value ?? props.laboratoryUnit)

const typed = computed(() => (props.list ? readList : readEntry)(text.value))
const meant = computed(() =>
  Array.isArray(typed.value)
    ? typed.value.map((entry) => withUnit(entry, storedUnit.value))
    : withUnit(typed.value, storedUnit.value),
)
const shownUnit = computed(() => {
  const entries = entriesOf(typed.value)
  const allHaveUnits = entries.length > 0 && entries.every((entry) => splitUnit(entry).unit)
  return allHaveUnits ? undefined : (storedUnit.value ?? props.unit)
})

function show(): void {
  const entries = entriesOf(model.value)
  ownUnit.value = acceptedUnit(model.value, props.laboratoryUnit)
  text.value = showList(ownUnit.value ? entries.map((entry) => splitUnit(entry).number) : entries)
}

// "0." and "0.10" stay as typed for as long as they mean the model's value.
watch(
  model,
  (value) => {
    if (JSON.stringify(value) !== JSON.stringify(meant.value)) show()
  },
  { immediate: true },
)

watch(() => !props.laboratoryUnit, show)

/** A unit that was typed moves beside the field, and serves for the next bare number. */
function onLeave(): void {
  if (!shownUnit.value && sharedUnit(model.value)) show()
}
</script>

<template>
  <div class="ui-input">
    <span v-if="prefix" class="ui-muted ui-small" aria-hidden="true">{{ prefix }}</span>
    <input
      v-bind="$attrs"
      v-model="text"
      autocomplete="off"
      spellcheck="false"
      @input="model = meant"
      @blur="onLeave"
    />
    <UiSymbol v-if="shownUnit" :text="shownUnit" class="unit ui-muted ui-small" />
  </div>
</template>

<style scoped>
.unit {
  white-space: nowrap;
}
</style>
