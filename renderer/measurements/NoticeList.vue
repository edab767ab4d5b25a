<script setup lang="ts">
import type { ImportChoices } from '../../core/measurements/choices.ts'
import type { Notice } from '../../core/measurements/measurement.ts'
import UiButton from '../ui/UiButton.vue'
import UiNotice from '../ui/UiNotice.vue'

defineProps<{ notices: Notice[] }>()
const emit = defineEmits<{ mend: [choices: ImportChoices] }>()
</script>

<template>
  <UiNotice v-if="notices.length > 0" tone="warning">
    <p v-for="{ text, remedies } in notices" :key="text" class="notice">
      <span>{{ text }}</span>
      <UiButton
        v-for="{ label, choices } in remedies"
        :key="label"
        small
        @click="emit('mend', choices)"
        >{{ label }}</UiButton
      >
    </p>
    <template #actions><slot /></template>
  </UiNotice>
</template>

<style scoped>
.notice {
  display: flex;
  flex-wrap: wrap;
  align-items: center;
  gap: 4px 6px;
}
.notice + .notice {
  margin-top: 6px;
}
</style>
