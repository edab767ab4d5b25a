<script setup lang="ts">
import { X } from '@lucide/vue'
import UiIconButton from '../../ui/UiIconButton.vue'

defineProps<{ label: string; problem?: string }>()
defineEmits<{ remove: [] }>()
</script>

<template>
  <div class="ui-row chip ui-small">
    <strong>{{ label }}</strong>
    <slot />
    <span v-if="problem" class="problem" role="alert">{{ problem }}</span>
    <UiIconButton
      small
      :icon="X"
      :label="`Remove the filter on ${label}`"
      @click="$emit('remove')"
    />
  </div>
</template>

<style scoped>
.chip {
  --control-height: 24px;
  gap: 6px;
  padding: 4px 4px 4px 10px;
  border-radius: 8px;
  background: var(--accent-soft);
}
strong {
  font-weight: 550;
}
.problem {
  color: var(--danger);
}
</style>
