<script setup lang="ts">
import { onBeforeUnmount, ref, watch } from 'vue'
import type { FieldProps } from './field.ts'
import UiField from './UiField.vue'

const props = defineProps<
  FieldProps & {
    unit?: string
    placeholder?: string
    multiline?: boolean
    /** Reports the text on Enter and on leaving, instead of at every key. */
    lazy?: boolean
  }
>()
const model = defineModel<string>({ default: '' })

// Held here, so that a redraw of the parent does not undo unreported typing.
const text = ref(model.value)
watch(model, (value) => (text.value = value))

function report(event: Event): void {
  text.value = (event.target as HTMLInputElement).value
  if (event.type === (props.lazy ? 'change' : 'input')) model.value = text.value
}

/** A note has no Enter that ends it, so Esc and the closing of its page keep what was typed. */
function keepNote(): void {
  if (props.multiline && props.lazy && text.value !== model.value) model.value = text.value
}
onBeforeUnmount(keepNote)
</script>

<template>
  <UiField v-slot="{ control }" v-bind="{ label, help, error, hideLabel, disabled }">
    <textarea
      v-if="multiline"
      v-bind="control"
      class="ui-input"
      rows="3"
      :value="text"
      :placeholder="placeholder"
      @input="report"
      @change="report"
      @keydown.esc="keepNote"
    />
    <div v-else class="ui-input">
      <input
        v-bind="control"
        autocomplete="off"
        spellcheck="false"
        :value="text"
        :placeholder="placeholder"
        @input="report"
        @change="report"
      />
      <span v-if="unit" class="ui-muted ui-small">{{ unit }}</span>
    </div>
  </UiField>
</template>
