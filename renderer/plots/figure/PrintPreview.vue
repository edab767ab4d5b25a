<script setup lang="ts">
import type { Figure } from '../../../core/plots/figure.ts'
import { lab } from '../../services/lab.ts'
import { useLoaded } from '../../services/loading.ts'
import UiNotice from '../../ui/UiNotice.vue'
import UiState from '../../ui/UiState.vue'

const props = defineProps<{ figure: Figure }>()
const { value: picture, error } = useLoaded(
  () => lab.call('plots.file', { figure: props.figure, format: 'outlines' }),
  () => props.figure,
)
</script>

<template>
  <UiState v-if="!picture" :kind="error ? 'failed' : 'busy'" :message="error" />
  <div v-else class="preview">
    <img
      :src="`data:image/svg+xml;base64,${picture.base64}`"
      alt="The figure as it will be exported"
    />
    <UiNotice
      v-for="note in [...(figure.notes ?? []), ...picture.notes]"
      :key="note"
      tone="warning"
      >{{ note }}</UiNotice
    >
  </div>
</template>

<style scoped>
.preview {
  display: flex;
  flex-direction: column;
  gap: 8px;
  height: 100%;
  padding: 8px;
}
img {
  flex: 1;
  width: 100%;
  min-height: 0;
  object-fit: contain;
}
</style>
