<script setup lang="ts">
import {
  ChartSpline,
  Copy,
  Ellipsis,
  FileJson,
  Pencil,
  Plus,
  Save,
  Trash2,
  Undo2,
} from '@lucide/vue'
import { computed, ref, watch } from 'vue'
import { parsePlotSpec } from '../../core/plots/spec.ts'
import { useAction } from '../services/actions.ts'
import { fileName, saveFile } from '../services/files.ts'
import { lab, useLabEvents } from '../services/lab.ts'
import { useLoaded } from '../services/loading.ts'
import { useNavigation } from '../services/navigation.ts'
import { useToasts } from '../services/toasts.ts'
import UiBadge from '../ui/UiBadge.vue'
import UiButton from '../ui/UiButton.vue'
import UiIconButton from '../ui/UiIconButton.vue'
import UiMenu from '../ui/UiMenu.vue'
import UiPage from '../ui/UiPage.vue'
import UiState from '../ui/UiState.vue'
import PlotView from './PlotView.vue'
import SavePlotDialog from './SavePlotDialog.vue'
import SourceDialog from './SourceDialog.vue'
import { NEW_PLOT, usePlots } from './store.ts'

const [plots, navigation, toasts] = [usePlots(), useNavigation(), useToasts()]
const dialog = ref<'sources' | 'save' | 'rename'>()
const editing = ref(false)

const {
  value: saved,
  error: listError,
  reload: reloadList,
} = useLoaded(() => lab.call('documents.list', { kind: 'plot' }))
const entries = computed(() => [
  ...(plots.drafts.has(NEW_PLOT) ? [{ id: NEW_PLOT, name: 'New plot', notes: '' }] : []),
  ...(saved.value ?? []).toSorted((a, b) => a.name.localeCompare(b.name, 'en', { numeric: true })),
])
const current = computed(
  () => entries.value.find(({ id }) => id === plots.openId) ?? entries.value.at(0),
)
const isNew = computed(() => current.value?.id === NEW_PLOT)
// A saved plot is opened to be looked at, and a new one to be set up.
watch(isNew, (fresh) => (editing.value ||= fresh), { immediate: true })
const edited = computed(() => !!current.value && plots.drafts.has(current.value.id))

const {
  value: stored,
  error,
  reload,
} = useLoaded(
  async () => {
    if (!current.value || isNew.value) return undefined
    const { id, body } = await lab.call('documents.get', { id: current.value.id })
    return { id, spec: parsePlotSpec(body) }
  },
  () => current.value?.id,
)
const spec = computed({
  get: () =>
    plots.drafts.get(current.value?.id ?? '') ??
    (stored.value?.id === current.value?.id ? stored.value?.spec : undefined),
  set: (changed) => plots.drafts.set(current.value!.id, changed!),
})

useLabEvents((event) => {
  if (event.type === 'documents' && (event.kind ?? 'plot') === 'plot')
    void Promise.all([reloadList(), reload()])
})
watch(
  () => navigation.params.id,
  (id) => id && navigation.page === 'plots' && plots.open(id),
  { immediate: true },
)

function open(id: string): void {
  plots.open(id)
  navigation.go('plots', { id })
}

async function save(): Promise<void> {
  if (isNew.value) return void (dialog.value = 'save')
  const [{ id, name }, draft] = [current.value!, spec.value!]
  if (!(await toasts.attempt(() => lab.call('plots.save', { id, name, spec: draft })))) return
  await reload()
  if (plots.drafts.get(id) === draft) plots.drafts.delete(id)
  toasts.show(`Saved “${name}”`)
}

const saveAction = useAction('savePlot', save, () => edited.value)

async function showSaved(id: string): Promise<void> {
  const from = current.value!.id
  await reloadList()
  if (id !== from) plots.drafts.delete(from)
  open(id)
}

function discard(): void {
  const [{ id }, draft] = [current.value!, spec.value!]
  plots.drafts.delete(id)
  toasts.undoable('Discarded the changes', () => plots.drafts.set(id, draft))
}

async function remove(): Promise<void> {
  const { id, name } = current.value!
  await lab.call('documents.delete', { ids: [id] })
  toasts.undoable(`Deleted “${name}”`, () => lab.call('documents.restore', { ids: [id] }))
}

const actions = computed(() => [
  {
    label: 'Rename…',
    icon: Pencil,
    disabled: isNew.value || !spec.value,
    perform: () => (dialog.value = 'rename'),
  },
  {
    label: 'Save a copy…',
    icon: Copy,
    disabled: isNew.value || !spec.value,
    perform: () => (dialog.value = 'save'),
  },
  {
    label: 'Export the settings as JSON',
    icon: FileJson,
    disabled: !spec.value,
    perform: () =>
      saveFile(fileName(current.value!.name, 'plot.json'), JSON.stringify(spec.value, null, 2)),
  },
  'separator' as const,
  { label: 'Discard changes', icon: Undo2, disabled: !edited.value, perform: discard },
  {
    label: 'Delete',
    icon: Trash2,
    danger: true,
    disabled: isNew.value,
    perform: () => toasts.attempt(remove),
  },
])
</script>

<template>
  <UiPage title="Plots" :subtitle="current?.name" flush>
    <template #actions>
      <template v-if="current">
        <UiBadge v-if="edited" tone="warning">Not saved</UiBadge>
        <UiButton
          :variant="edited ? 'primary' : 'secondary'"
          :icon="Save"
          :keys="saveAction.keys"
          :disabled="!edited"
          @click="save"
          >Save plot</UiButton
        >
        <UiButton :icon="Plus" @click="dialog = 'sources'">New plot</UiButton>
        <UiMenu :items="actions"
          ><UiIconButton :icon="Ellipsis" label="More about this plot"
        /></UiMenu>
      </template>
    </template>

    <UiState v-if="listError" kind="failed" title="The plots could not be read" :message="listError"
      ><UiButton @click="reloadList">Try again</UiButton></UiState
    >
    <UiState v-else-if="!saved" kind="busy" />
    <UiState
      v-else-if="!current"
      :icon="ChartSpline"
      title="No saved plots yet"
      message="Plot any quantity of your runs and measurements against any other, and export a figure fit for a paper."
    >
      <UiButton variant="primary" :icon="Plus" @click="dialog = 'sources'">New plot</UiButton>
    </UiState>
    <div v-else class="split">
      <div class="ui-list saved" role="group" aria-label="Saved plots">
        <button
          v-for="{ id, name } in entries"
          :key="id"
          class="ui-list-item"
          :aria-current="id === current.id"
          @click="open(id)"
        >
          {{ name }}<span v-if="plots.drafts.has(id)" class="ui-muted"> (not saved)</span>
        </button>
      </div>
      <div v-if="spec" class="plot">
        <PlotView
          :key="current.id"
          v-model:spec="spec"
          v-model:editing="editing"
          :name="current.name"
        />
        <p v-if="current.notes" class="notes ui-muted">{{ current.notes }}</p>
      </div>
      <UiState v-else :kind="error ? 'failed' : 'busy'" :message="error" />
    </div>

    <SourceDialog
      v-if="dialog === 'sources'"
      :chosen="[]"
      @choose="plots.create"
      @close="dialog = undefined"
    />
    <SavePlotDialog
      v-else-if="dialog && current && spec"
      :spec="spec"
      :name="isNew ? '' : current.name"
      :renamed="dialog === 'rename' ? current.id : undefined"
      @saved="showSaved"
      @close="dialog = undefined"
    />
  </UiPage>
</template>

<style scoped>
.split {
  display: grid;
  grid-template: minmax(0, 1fr) / 220px minmax(0, 1fr);
  height: 100%;
}
.saved {
  overflow: auto;
  border-right: 1px solid var(--border);
  overflow-wrap: anywhere;
}
.plot {
  display: grid;
  grid-template: minmax(0, 1fr) auto / minmax(0, 1fr);
}
.notes {
  max-height: 96px;
  padding: 8px 16px;
  overflow: auto;
  border-top: 1px solid var(--border);
  background: var(--surface);
  white-space: pre-wrap;
}
</style>
