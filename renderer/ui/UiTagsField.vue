<script setup lang="ts">
import { X } from '@lucide/vue'
import { ref } from 'vue'
import type { FieldProps } from './field.ts'
import UiField from './UiField.vue'

defineProps<FieldProps>()
const tags = defineModel<string[]>({ required: true })
const text = ref('')

function add(): void {
  const tag = text.value.trim()
  text.value = ''
  if (tag && !tags.value.includes(tag)) tags.value = [...tags.value, tag]
}
</script>

<template>
  <UiField v-slot="{ control }" v-bind="{ label, help, error, hideLabel, disabled }">
    <div class="ui-input tags">
      <span v-for="tag in tags" :key="tag" class="tag">
        <span class="ui-truncate">{{ tag }}</span>
        <button
          type="button"
          :aria-label="`Remove the tag ${tag}`"
          @click="tags = tags.filter((other) => other !== tag)"
        >
          <X :size="12" aria-hidden="true" />
        </button>
      </span>
      <input
        v-bind="control"
        v-model="text"
        placeholder="Add a tag"
        autocomplete="off"
        @keydown.enter.prevent="add"
        @blur="add"
      />
    </div>
  </UiField>
</template>

<style scoped>
div.tags {
  flex-wrap: wrap;
  gap: 4px;
  height: auto;
  min-height: var(--control-height);
  padding: 3px 4px;
}
div.tags > input {
  flex: 1 1 70px;
  width: 70px;
  height: 22px;
  padding-left: 5px;
}
.tag {
  display: inline-flex;
  align-items: center;
  max-width: 100%;
  height: 22px;
  padding-left: 7px;
  border-radius: 4px;
  background: var(--accent-soft);
  color: var(--accent-text);
  font-size: 12px;
}
button {
  display: grid;
  padding: 4px;
  border: 0;
  background: none;
}
</style>
