<script setup lang="ts">
/** Stands above a run's page, and says what has become of the run or its sample since it ran. */
import { lab, useLabEvents } from '../services/lab.ts'
import { useLoaded } from '../services/loading.ts'
import { useToasts } from '../services/toasts.ts'
import UiButton from '../ui/UiButton.vue'
import UiNotice from '../ui/UiNotice.vue'
import { useSampleDifferences } from './sample-differences.ts'

const MOST_NAMED = 3

const { id } = defineProps<{ id: string }>()
const toasts = useToasts()
const differences = useSampleDifferences(() => [id])
const { value: isInTrash, reload } = useLoaded(() => lab.call('trash.has', { id }))
useLabEvents(({ type }) => type === 'runs' && reload())

const restore = (): unknown => toasts.attempt(() => lab.call('trash.restore', { ids: [id] }))
</script>

<template>
  <UiNotice v-if="isInTrash" tone="warning" class="banner">
    This run is in the trash.
    <template #actions><UiButton small @click="restore">Restore</UiButton></template>
  </UiNotice>
  <UiNotice v-else-if="differences[id]" tone="warning" class="banner">
    This run differs from its sample. {{ differences[id].slice(0, MOST_NAMED).join(' ') }}
    <template v-if="differences[id].length > MOST_NAMED"
      >It differs in {{ differences[id].length - MOST_NAMED }} more.</template
    >
  </UiNotice>
</template>

<style scoped>
div.banner {
  flex: none;
  align-items: center;
  padding: 6px 16px;
  border-radius: 0;
}
</style>
