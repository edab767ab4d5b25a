<script setup lang="ts">
/** Shows an edit on the canvas while its fields are being set, and keeps it on Apply. */
import { computed, onBeforeUnmount, onMounted, useTemplateRef, watch } from 'vue'
import type { Network } from '../../../core/lattice/edit/network.ts'
import { messageOf } from '../../services/toasts.ts'
import UiButton from '../../ui/UiButton.vue'
import UiNotice from '../../ui/UiNotice.vue'
import UiSection from '../../ui/UiSection.vue'
import { NOTHING, useEditor } from '../store.ts'
import { useWorkspace } from '../workspace.ts'

const props = defineProps<{
  title: string
  help: string
  change: (network: Network) => Network
  /** Whether the canvas zooms to show the whole result. */
  reshapes?: boolean
}>()

const editor = useEditor()
const workspace = useWorkspace()
const form = useTemplateRef('form')

const outcome = computed((): { network?: Network; error?: string } => {
  try {
    return { network: props.change(editor.network) }
  } catch (thrown) {
    return { error: messageOf(thrown) }
  }
})

function show(network: Network | undefined): void {
  editor.preview = network
  if (props.reshapes) editor.reshaped++
}

function apply(): void {
  if (!outcome.value.network) return
  const { network } = outcome.value
  workspace.pickTool('select')
  editor.edit(props.title, () => network, NOTHING)
  workspace.panel = 'lattice'
}

watch(() => outcome.value.network, show, { immediate: true })
onMounted(() => form.value?.querySelector('input')?.focus())
onBeforeUnmount(() => show(undefined))
</script>

<template>
  <div ref="form" class="operation" @keydown.esc="workspace.operation = undefined">
    <UiSection :title="title">
      <p class="ui-muted">{{ help }}</p>
      <slot />
      <UiNotice v-if="outcome.error" tone="danger">{{ outcome.error }}</UiNotice>
      <div class="ui-columns buttons">
        <UiButton @click="workspace.operation = undefined">Cancel</UiButton>
        <UiButton variant="primary" :disabled="!outcome.network" @click="apply">Apply</UiButton>
      </div>
    </UiSection>
  </div>
</template>

<style scoped>
.operation {
  overflow: auto;
}
.buttons {
  margin-top: 6px;
}
</style>
