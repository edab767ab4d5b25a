<script setup lang="ts">
import { Search } from '@lucide/vue'

defineProps<{ label: string; placeholder?: string }>()
const model = defineModel<string>({ default: '' })
</script>

<template>
  <div class="ui-input">
    <Search :size="14" class="ui-muted" aria-hidden="true" />
    <input
      v-model="model"
      type="search"
      spellcheck="false"
      :aria-label="label"
      :placeholder="placeholder ?? label"
    />
  </div>
</template>
