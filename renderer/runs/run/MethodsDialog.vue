<script setup lang="ts">
/** The methods paragraph of a run or a fit. */
import { Copy } from '@lucide/vue'
import { type Methods, methodsText } from '../../../core/notebook/references.ts'
import { copy } from '../../services/clipboard.ts'
import { useLoaded } from '../../services/loading.ts'
import UiButton from '../../ui/UiButton.vue'
import UiDialog from '../../ui/UiDialog.vue'
import UiNotice from '../../ui/UiNotice.vue'
import UiState from '../../ui/UiState.vue'

const { load } = defineProps<{ load: () => Promise<Methods> }>()
const emit = defineEmits<{ close: [] }>()
const { value: methods, error } = useLoaded(load)

async function copyText(): Promise<void> {
  if (await copy('the methods paragraph', { 'text/plain': methodsText(methods.value!) }))
    emit('close')
}
</script>

<template>
  <UiDialog
    open
    title="Methods"
    description="A paragraph for your notebook or your paper."
    :width="720"
    @update:open="emit('close')"
  >
    <UiState v-if="!methods" :kind="error ? 'failed' : 'busy'" :message="error" />
    <div v-else class="ui-stack">
      <UiNotice v-if="methods.cautions.length" tone="warning">
        <div v-for="caution in methods.cautions" :key="caution">{{ caution }}</div>
      </UiNotice>
      <article class="text" aria-label="Methods paragraph">{{ methodsText(methods) }}</article>
    </div>
    <template #actions>
      <UiButton variant="primary" :icon="Copy" :disabled="!methods" @click="copyText"
        >Copy</UiButton
      >
    </template>
  </UiDialog>
</template>

<style scoped>
.text {
  line-height: 1.55;
  overflow-wrap: anywhere;
  white-space: pre-wrap;
  user-select: text;
}
</style>
