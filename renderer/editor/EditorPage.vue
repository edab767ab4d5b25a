<script setup lang="ts">
/** The project's designs, or the one that the address names, or else the one last open. */
import { computed, onUnmounted, ref, watch } from 'vue'
import { useLoaded } from '../services/loading.ts'
import { useNavigation } from '../services/navigation.ts'
import UiButton from '../ui/UiButton.vue'
import UiPage from '../ui/UiPage.vue'
import UiState from '../ui/UiState.vue'
import DesignPage from './DesignPage.vue'
import LayoutImport from './layouts/LayoutImport.vue'
import { importDesign, incomingLayout } from './library/commands.ts'
import DesignLibrary from './library/DesignLibrary.vue'
import { useOpenDesign } from './library/store.ts'

const navigation = useNavigation()
const design = useOpenDesign()

const wanted = computed(() =>
  navigation.params.all ? undefined : (navigation.params.id ?? design.id),
)
const { error } = useLoaded(
  async () => {
    const id = navigation.page === 'design' ? wanted.value : undefined
    if (id && id !== design.id) await design.open(id)
  },
  () => wanted.value,
)
const showAll = (): void => navigation.go('design', { all: '1' })
watch(
  () => design.id,
  (id) => id || showAll(),
)

const dragging = ref(false)
/** Counts the layouts, so that each starts with fresh choices. */
const arrivals = ref(0)
const closeLayout = (): void => (incomingLayout.value = undefined)
watch(incomingLayout, () => arrivals.value++)
watch(() => navigation.params, closeLayout)
onUnmounted(closeLayout)

function onDragOver(event: DragEvent): void {
  dragging.value = !!event.dataTransfer?.types.includes('Files')
  if (dragging.value) event.preventDefault()
}

function onDrop(event: DragEvent): void {
  dragging.value = false
  if (!event.dataTransfer?.files.length) return
  event.preventDefault()
  void importDesign([...event.dataTransfer.files])
}
</script>

<template>
  <div class="editor-page" @dragover="onDragOver" @dragleave="dragging = false" @drop="onDrop">
    <LayoutImport
      v-if="incomingLayout"
      :key="arrivals"
      :file="incomingLayout"
      @close="closeLayout"
    />
    <DesignLibrary v-else-if="!wanted" />
    <DesignPage v-else-if="wanted === design.id" />
    <UiPage v-else title="Design">
      <UiState v-if="error" kind="failed" title="This design cannot be opened" :message="error">
        <template v-if="design.unsaved">
          <UiButton @click="navigation.go('design')">Back to it</UiButton>
          <UiButton variant="danger" @click="design.forget">Discard its changes</UiButton>
        </template>
        <UiButton v-else @click="showAll">All designs</UiButton>
      </UiState>
      <UiState v-else kind="busy" />
    </UiPage>
    <div v-if="dragging" class="drop">Drop a mask, a picture or a design</div>
  </div>
</template>

<style scoped>
.editor-page {
  position: relative;
  min-width: 0;
  height: 100%;
}
.drop {
  position: absolute;
  inset: 12px;
  z-index: 5;
  display: grid;
  place-items: center;
  border: 2px dashed var(--accent-text);
  border-radius: var(--radius-large);
  background: var(--accent-soft);
  color: var(--accent-text);
  font-size: 16px;
  font-weight: 600;
  pointer-events: none;
}
</style>
