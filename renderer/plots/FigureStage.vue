<script setup lang="ts">
/** A figure with its toolbar, its print preview, and its settings beside it. */
import { Printer, RotateCcw, SlidersHorizontal, X, ZoomOut } from '@lucide/vue'
import { computed, ref } from 'vue'
import type { Figure, Zoom } from '../../core/plots/figure.ts'
import type { PanelStyle } from '../../core/plots/style/schema.ts'
import { useAction } from '../services/actions.ts'
import UiButton from '../ui/UiButton.vue'
import UiIconButton from '../ui/UiIconButton.vue'
import ExportMenu from './figure/ExportMenu.vue'
import PrintPreview from './figure/PrintPreview.vue'
import FigureView from './FigureView.vue'

const props = defineProps<{
  /** Without one, the `empty` slot says why. */
  figure?: Figure
  /** The name that exported files get. */
  name: string
  /** Fetches every number, where `figure` has been thinned. */
  csv?: () => Promise<string>
  editable: boolean
  zoomed: boolean
  /** It has edits that "Reset" would undo. */
  resettable?: boolean
}>()
const emit = defineEmits<{
  zoom: [zoom: Zoom]
  showAll: []
  restyle: [panel: number, changes: PanelStyle]
  reset: []
}>()
const editing = defineModel<boolean>('editing', { default: false })

const previewing = ref(false)
const edit = useAction(
  'editPlot',
  () => (editing.value = !editing.value),
  () => props.editable,
)

const panels = computed(() => props.figure?.panels ?? [])
const firstCutMap = computed(() =>
  panels.value.findIndex(
    (panel) => panel.kind === 'map' && panel.maps.some(({ cuts }) => cuts?.length),
  ),
)
const hint = computed(() => {
  if (!props.figure || previewing.value) return ''
  if (firstCutMap.value >= 0) return 'Click to move the cut, Shift-click to add one'
  const hasMap = panels.value.some(({ kind }) => kind === 'map')
  return hasMap ? 'Click for line cuts, drag to zoom' : 'Drag to zoom, Shift-drag to pan'
})
</script>

<template>
  <div class="figure-stage">
    <div class="main">
      <div class="ui-row toolbar" role="toolbar" aria-label="Plot">
        <UiButton
          small
          :icon="SlidersHorizontal"
          :keys="edit.keys"
          :aria-expanded="editing"
          :disabled="!editable"
          @click="edit.perform"
        >
          {{ editing ? 'Hide settings' : edit.label }}
        </UiButton>
        <slot name="views" />
        <UiButton v-if="zoomed" small :icon="ZoomOut" @click="emit('showAll')">Show all</UiButton>
        <UiButton
          v-if="firstCutMap >= 0"
          small
          :icon="X"
          @click="emit('restyle', firstCutMap, { cuts: undefined })"
          >Remove cuts</UiButton
        >
        <span class="hint ui-muted ui-small ui-truncate">{{ hint }}</span>
        <UiIconButton
          :icon="Printer"
          label="Print preview"
          :active="previewing"
          :disabled="!figure"
          @click="previewing = !previewing"
        />
        <slot name="actions" />
        <ExportMenu small :figure="figure" :name="name" :csv="csv" />
      </div>
      <slot name="notice" />
      <div class="stage">
        <slot v-if="!figure" name="empty" />
        <PrintPreview v-else-if="previewing" :figure="figure" />
        <FigureView
          v-else
          controlled
          :figure="figure"
          @zoom="emit('zoom', $event)"
          @reset="emit('showAll')"
          @restyle="(panel, changes) => emit('restyle', panel, changes)"
        />
      </div>
    </div>
    <aside v-if="editing && editable" class="editor" aria-label="Plot settings">
      <slot name="settings" />
      <UiButton v-if="resettable" small class="reset" :icon="RotateCcw" @click="emit('reset')"
        >Reset the plot</UiButton
      >
    </aside>
  </div>
</template>

<style scoped>
.figure-stage {
  display: flex;
  height: 100%;
  min-width: 0;
  background: var(--surface);
  /* Long settings scroll, and never stretch the page round the figure. */
  contain: size;
}
.main {
  display: flex;
  flex: 1;
  flex-direction: column;
  min-width: 0;
  container-type: inline-size;
}
.toolbar {
  flex: none;
  flex-wrap: wrap;
  padding: 8px 12px 4px;
}
/* A few letters of a hint would only puzzle. */
@container (width < 640px) {
  .hint {
    visibility: hidden;
  }
}
.hint {
  flex: 1 1 0;
  min-width: 0;
}
.stage {
  flex: 1;
  min-height: 0;
  padding: 4px 4px 8px;
}
.reset {
  margin: 0 16px 16px;
}
.editor {
  position: relative;
  flex: none;
  width: 288px;
  overflow: auto;
  border-left: 1px solid var(--border);
}
</style>
