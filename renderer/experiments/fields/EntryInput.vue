<script setup lang="ts">
import { ref, watch } from 'vue'
import UiSymbol from '../../ui/UiSymbol.vue'
import { readEntry, readList, showEntry, showList } from './entry.ts'

defineOptions({ inheritAttrs: false })
const props = defineProps<{ list?: boolean; prefix?: string; unit?: string }>()
const model = defineModel<unknown>()

const text = ref('')
const read = (): unknown => (props.list ? readList : readEntry)(text.value)

// "0." and "0.10" stay as typed for as long as they mean the model's value.
watch(
  model,
  (value) => {
    if (JSON.stringify(value) !== JSON.stringify(read()))
      text.value = (props.list ? showList : showEntry)(value)
  },
  { immediate: true },
)
</script>

<template>
  <div class="ui-input">
    <span v-if="prefix" class="ui-muted ui-small" aria-hidden="true">{{ prefix }}</span>
    <input
      v-bind="$attrs"
      v-model="text"
      autocomplete="off"
      spellcheck="false"
      @input="model = read()"
    />
    <UiSymbol v-if="unit" :text="unit" class="ui-muted ui-small" />
  </div>
</template>
