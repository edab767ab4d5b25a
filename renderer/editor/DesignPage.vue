<script setup lang="ts">
import {
  Activity,
  ArrowLeft,
  CopyPlus,
  Download,
  Ellipsis,
  Microchip,
  Play,
  Trash2,
} from '@lucide/vue'
import { computed } from 'vue'
import { writeDesign, type DesignFormat } from '../../core/designs/files.ts'
import { useAction } from '../services/actions.ts'
import { fileName, saveFile } from '../services/files.ts'
import { useNavigation } from '../services/navigation.ts'
import { useToasts } from '../services/toasts.ts'
import UiButton from '../ui/UiButton.vue'
import UiIconButton from '../ui/UiIconButton.vue'
import UiMenu from '../ui/UiMenu.vue'
import UiPage from '../ui/UiPage.vue'
import UiTextField from '../ui/UiTextField.vue'
import DesignEditor from './DesignEditor.vue'
import { simulateDesign } from './hand-over.ts'
import { deleteDesign, duplicateDesign } from './library/commands.ts'
import { useOpenDesign } from './library/store.ts'
import { useEditor } from './store.ts'
import { useWorkspace } from './workspace.ts'

const design = useOpenDesign()
const editor = useEditor()
const workspace = useWorkspace()
const navigation = useNavigation()
const toasts = useToasts()

const isReady = computed(() => editor.lattice.from.length > 0 && !workspace.operation)

const simulate = useAction(
  'simulateDesign',
  () => simulateDesign(design.name, design.spacing),
  () => isReady.value,
)

async function exportAs(format: DesignFormat): Promise<void> {
  const name = fileName(design.name, format === 'json' ? 'json' : `${format}.csv`)
  const text = writeDesign(design.name, editor.spec, format, {
    seed: editor.seed,
    spacing: design.spacing,
  })
  const saved = await saveFile(name, text)
  if (saved && format !== 'json' && editor.spec.disorder) {
    toasts.show('CSV holds the lattice before disorder. JSON holds the recipe too.')
  }
}

const EXPORTS = { json: 'Design as JSON', islands: 'Islands as CSV', junctions: 'Junctions as CSV' }
const exportItems = Object.entries(EXPORTS).map(([format, label]) => ({
  label,
  perform: () => toasts.attempt(() => exportAs(format as DesignFormat)),
}))
const moreItems = [
  { label: 'Duplicate', icon: CopyPlus, perform: () => duplicateDesign(design.id!) },
  {
    label: 'Delete',
    icon: Trash2,
    danger: true,
    perform: () => deleteDesign({ id: design.id!, name: design.name }),
  },
]

async function watchLive(): Promise<void> {
  await design.save()
  navigation.go('live', { id: design.id! })
}

async function describeSample(): Promise<void> {
  await design.save()
  navigation.go('samples', { describe: 'new', design: design.id! })
}
</script>

<template>
  <UiPage title="Design" flush>
    <template #before>
      <UiIconButton
        :icon="ArrowLeft"
        label="All designs"
        @click="navigation.go('design', { all: '1' })"
      />
    </template>
    <template #after>
      <UiTextField
        class="name"
        :model-value="design.name"
        label="Design name"
        hide-label
        lazy
        @update:model-value="design.name = $event.trim() || 'Untitled design'"
      />
      <span
        v-if="design.unsaved"
        class="unsaved ui-small ui-truncate"
        role="alert"
        :title="design.unsaved"
      >
        Not saved: {{ design.unsaved }}
      </span>
      <UiButton v-if="design.unsaved" small @click="design.save">Retry</UiButton>
      <span v-else class="ui-muted ui-small">{{ design.saving ? 'Saving…' : 'Saved' }}</span>
    </template>
    <template #actions>
      <UiMenu :items="moreItems"><UiIconButton :icon="Ellipsis" label="More" /></UiMenu>
      <UiMenu :items="exportItems"><UiButton :icon="Download">Export</UiButton></UiMenu>
      <UiButton :icon="Activity" :disabled="!isReady" @click="watchLive">Watch live</UiButton>
      <UiButton :icon="Microchip" :disabled="!isReady" @click="describeSample"
        >Make a sample</UiButton
      >
      <UiButton
        variant="primary"
        :icon="Play"
        :disabled="!isReady"
        :keys="simulate.keys"
        @click="simulate.perform"
      >
        {{ simulate.label }}
      </UiButton>
    </template>
    <DesignEditor :key="design.id" />
  </UiPage>
</template>

<style scoped>
.name {
  flex: 0 1 240px;
  margin-left: 4px;
}
.unsaved {
  color: var(--danger);
}
</style>
