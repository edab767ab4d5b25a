<script setup lang="ts">
import {
  ChevronDown,
  Copy,
  Ellipsis,
  Pencil,
  Save,
  SlidersHorizontal,
  Trash2,
  X,
} from '@lucide/vue'
import { computed } from 'vue'
import { usualPrecision } from '../../core/study/tables/experiments.ts'
import { useDraft } from '../experiments/draft.ts'
import { fileName, saveFile } from '../services/files.ts'
import { lab, useLabEvents } from '../services/lab.ts'
import { coalesced, useLoaded } from '../services/loading.ts'
import { useNavigation } from '../services/navigation.ts'
import { useToasts } from '../services/toasts.ts'
import UiButton from '../ui/UiButton.vue'
import UiCard from '../ui/UiCard.vue'
import UiIconButton from '../ui/UiIconButton.vue'
import UiMenu, { type MenuItem } from '../ui/UiMenu.vue'
import UiState from '../ui/UiState.vue'
import UiTextField from '../ui/UiTextField.vue'
import { fitSample } from './fitting.ts'
import GatheredList from './GatheredList.vue'
import RecipeTiles from './RecipeTiles.vue'
import SampleRuns from './SampleRuns.vue'
import SheetFacts from './SheetFacts.vue'

const { id } = defineProps<{ id: string }>()
const navigation = useNavigation()
const toasts = useToasts()
const draft = useDraft()

const { value: sample, error, reload } = useLoaded(() => lab.call('samples.get', { id }))
const measurements = useLoaded(() => lab.call('documents.list', { kind: 'measurement' }))
const refresh = coalesced(() => Promise.all([reload(), measurements.reload()]))
useLabEvents((event) => {
  if (event.type === 'runs' || (event.type === 'documents' && event.kind !== 'draft'))
    void refresh()
})

const update = (changes: { notes?: string; body?: object }): unknown =>
  toasts.attempt(() => lab.call('documents.update', { id, ...changes }))

const own = computed(() => sample.value?.body.measurements ?? [])
const link = (ids: string[]): unknown =>
  update({ body: { ...sample.value!.body, measurements: ids } })
const linkable = computed((): MenuItem[] =>
  (measurements.value.value ?? [])
    .filter((each) => !own.value.includes(each.id))
    .map((each) => ({ label: each.name, perform: () => link([...own.value, each.id]) })),
)

function openFullForm(): void {
  const { name, sheet, body } = sample.value!
  const conditions = { temperature: body.measured.temperature }
  const sampling = { precision: usualPrecision('current') }
  const parts = { experiment: { kind: 'current' }, conditions, sampling }
  draft.replace({ name, ...sheet.parts, ...parts }, name)
  navigation.go('simulate')
}

function saveDescription(): Promise<boolean> {
  const { name, notes, body } = sample.value!
  const text = JSON.stringify({ name, notes, ...body, measurements: undefined }, null, 2)
  return saveFile(fileName(name, 'sample.json'), `${text}\n`)
}

async function adopt(fit: string): Promise<void> {
  const { body } = sample.value!
  await lab.call('samples.adoptFit', { id, fit })
  toasts.undoable('The sample now has the fitted values.', () => update({ body }))
}

async function remove(): Promise<void> {
  const { name } = sample.value!
  await lab.call('documents.delete', { ids: [id] })
  toasts.undoable(`Deleted “${name}”. Its runs stay.`, () =>
    lab.call('documents.restore', { ids: [id] }),
  )
}

const MORE: (MenuItem | 'separator')[] = [
  {
    label: 'Duplicate…',
    icon: Copy,
    perform: () => navigation.go('samples', { describe: 'copy', id }),
  },
  { label: 'Save description…', icon: Save, perform: () => toasts.attempt(saveDescription) },
  'separator',
  { label: 'Delete', icon: Trash2, danger: true, perform: () => toasts.attempt(remove) },
]
</script>

<template>
  <UiState v-if="error" kind="failed" title="This sample cannot be shown" :message="error">
    <UiButton @click="navigation.go('samples', { describe: 'edit', id })"
      >Edit its description</UiButton
    >
  </UiState>
  <UiState v-else-if="!sample" kind="busy" />
  <div v-else class="detail">
    <div class="main ui-stack">
      <div class="ui-row">
        <h2 class="name ui-truncate ui-spacer">{{ sample.name }}</h2>
        <UiButton :icon="Pencil" @click="navigation.go('samples', { describe: 'edit', id })"
          >Edit</UiButton
        >
        <UiMenu :items="MORE"><UiIconButton :icon="Ellipsis" label="More actions" /></UiMenu>
      </div>
      <UiCard title="Simulate">
        <template #actions>
          <UiButton variant="ghost" small :icon="SlidersHorizontal" @click="openFullForm"
            >Another study</UiButton
          >
        </template>
        <RecipeTiles :name="sample.name" :sheet="sample.sheet" />
      </UiCard>
      <SampleRuns :runs="sample.runs" />
      <GatheredList
        title="Measurements"
        :items="sample.measurements"
        page="measurements"
        empty="None yet. Import a file under Measurements, and add it here."
      >
        <template #actions>
          <UiMenu v-if="linkable.length" :items="linkable">
            <UiButton variant="ghost" small
              >Add a measurement <ChevronDown :size="14" aria-hidden="true"
            /></UiButton>
          </UiMenu>
        </template>
        <template #default="{ item }">
          <UiButton small @click="toasts.attempt(() => fitSample(sample!, item.id))">Fit</UiButton>
          <UiIconButton
            v-if="own.includes(item.id)"
            small
            :icon="X"
            label="Take it off this sample"
            @click="link(own.filter((other) => other !== item.id))"
          />
        </template>
      </GatheredList>
      <GatheredList
        v-slot="{ item }"
        title="Fits"
        :items="sample.fits"
        page="fits"
        empty="None yet. A fit to a measurement finds the values that you do not know."
        ><UiButton v-if="item.isOfSample" small @click="toasts.attempt(() => adopt(item.id))"
          >Use its values</UiButton
        ></GatheredList
      >
      <UiCard title="Notes">
        <UiTextField
          :model-value="sample.notes"
          label="Notes"
          hide-label
          multiline
          lazy
          placeholder="Fabrication, cooldowns, where it is kept"
          @update:model-value="update({ notes: $event })"
        />
      </UiCard>
    </div>
    <aside aria-label="What follows from the description">
      <SheetFacts :sheet="sample.sheet" />
    </aside>
  </div>
</template>

<style scoped>
.detail {
  display: grid;
  grid-template: minmax(0, 1fr) / minmax(0, 1fr) clamp(270px, 33%, 400px);
}
.main {
  padding: 16px;
  overflow: auto;
}
.main > * {
  flex: none;
}
.name {
  font-size: 17px;
}
aside {
  overflow: auto;
  border-left: 1px solid var(--border);
  background: var(--surface);
}
</style>
