<script setup lang="ts">
import { ClipboardPaste, FileUp } from '@lucide/vue'
import { computed, ref } from 'vue'
import { useAction } from '../services/actions.ts'
import { lab, useLabEvents } from '../services/lab.ts'
import { useLoaded } from '../services/loading.ts'
import { useNavigation } from '../services/navigation.ts'
import { plural } from '../ui/format.ts'
import UiBadge from '../ui/UiBadge.vue'
import UiButton from '../ui/UiButton.vue'
import UiPage from '../ui/UiPage.vue'
import UiSearch from '../ui/UiSearch.vue'
import UiState from '../ui/UiState.vue'
import ImportDialog from './ImportDialog.vue'
import { useIncoming } from './incoming.ts'
import MeasurementDetail from './MeasurementDetail.vue'
import PasteDialog from './PasteDialog.vue'

const navigation = useNavigation()
const { current, waiting, busy, pick, drop, paste, next } = useIncoming()
const { value: all, error, reload } = useLoaded(() => lab.call('measurements.list', {}))
useLabEvents((event) => {
  if (event.type === 'documents' && (event.kind ?? 'measurement') === 'measurement') void reload()
})

const importing = useAction('importFiles', pick)
const search = ref('')
const pasting = ref(false)
const dragging = ref(false)
const listed = computed(() => {
  const words = search.value.toLowerCase().split(/\s+/)
  return (all.value ?? []).filter(({ name, fileName, tags, notes, x, y }) => {
    const text = [name, fileName, ...tags, notes, x.name, y.name].join(' ').toLowerCase()
    return words.every((word) => text.includes(word))
  })
})
const shown = computed(
  () => listed.value.find(({ id }) => id === navigation.params.id) ?? listed.value[0],
)

function onDragOver(event: DragEvent): void {
  dragging.value = !!event.dataTransfer?.types.includes('Files')
  if (dragging.value) event.preventDefault()
}

function onDrop(event: DragEvent): void {
  if (!event.dataTransfer?.files.length) return
  event.preventDefault()
  dragging.value = false
  void drop(event)
}

function onPasted(text: string): void {
  pasting.value = false
  paste(text)
}

async function show(id: string): Promise<void> {
  search.value = ''
  await reload()
  navigation.go('measurements', { id })
}

async function onStored(id: string): Promise<void> {
  await show(id)
  await next()
}
</script>

<template>
  <UiPage
    title="Measurements"
    :subtitle="all?.length ? plural(all.length, 'measurement') : undefined"
    flush
    @dragover="onDragOver"
    @dragleave="dragging = false"
    @drop="onDrop"
  >
    <template #actions>
      <UiButton :icon="ClipboardPaste" @click="pasting = true">Paste a table</UiButton>
      <UiButton variant="primary" :icon="FileUp" :busy="busy" :keys="importing.keys" @click="pick"
        >Import files</UiButton
      >
    </template>

    <UiState v-if="error" kind="failed" title="The measurements could not be read" :message="error"
      ><UiButton @click="reload">Try again</UiButton></UiState
    >
    <UiState v-else-if="!all" kind="busy" />
    <UiState
      v-else-if="all.length === 0"
      :icon="FileUp"
      title="Drop a measurement here"
      message="Text, Excel, HDF5, MATLAB and NumPy files, and those from a PPMS, QCoDeS, Labber, Quantify, qkit, QTLab, Spyview, LabVIEW, PyMeasure or Nanonis. You see the curve and check its units before anything is stored."
    >
      <UiButton @click="pick">Choose a file</UiButton>
    </UiState>
    <div v-else class="split">
      <nav class="list" aria-label="Measurements">
        <div class="search">
          <UiSearch
            v-model="search"
            label="Search measurements"
            placeholder="Name, tag or column"
          />
        </div>
        <ul class="ui-list">
          <li v-for="item in listed" :key="item.id">
            <button
              class="ui-list-item"
              :aria-current="item.id === shown?.id"
              @click="navigation.go('measurements', { id: item.id })"
            >
              <span class="name ui-truncate">{{ item.name }}</span>
              <span class="ui-muted ui-small ui-truncate"
                >{{ item.y.label }} against {{ item.x.label }}</span
              >
              <span v-if="item.tags.length > 0" class="tags"
                ><UiBadge v-for="tag in item.tags" :key="tag">{{ tag }}</UiBadge></span
              >
            </button>
          </li>
        </ul>
      </nav>
      <MeasurementDetail v-if="shown" :key="shown.id" :measurement="shown" @stored="show" />
      <UiState v-else title="No measurement matches" />
    </div>

    <div v-if="dragging" class="drop">Drop to import</div>
    <PasteDialog v-if="pasting" @close="pasting = false" @pasted="onPasted" />
    <ImportDialog
      v-if="current"
      :key="current.upload"
      :source="{ upload: current.upload }"
      :file-name="current.fileName"
      :waiting="waiting.length"
      @close="next"
      @stored="onStored"
    />
  </UiPage>
</template>

<style scoped>
.split {
  display: grid;
  grid-template: minmax(0, 1fr) / 256px minmax(0, 1fr);
  height: 100%;
}
.list {
  overflow: auto;
  border-right: 1px solid var(--border);
  background: var(--surface);
}
.search {
  padding: 12px 12px 4px;
}
.ui-list-item > span {
  display: block;
}
.name {
  font-weight: 550;
}
.ui-list-item > .tags {
  display: flex;
  flex-wrap: wrap;
  gap: 4px;
  margin-top: 4px;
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
