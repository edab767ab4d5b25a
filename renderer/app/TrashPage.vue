<script setup lang="ts">
import { Trash2, Undo2 } from '@lucide/vue'
import { computed, ref, shallowRef } from 'vue'
import type { TrashItem } from '../../core/project/types.ts'
import { lab, useLabEvents } from '../services/lab.ts'
import { coalesced, useLoaded } from '../services/loading.ts'
import { useToasts } from '../services/toasts.ts'
import { loadDistinctions } from '../experiments/distinctions.ts'
import { plural } from '../ui/format.ts'
import UiButton from '../ui/UiButton.vue'
import UiDialog from '../ui/UiDialog.vue'
import UiPage from '../ui/UiPage.vue'
import UiSearch from '../ui/UiSearch.vue'
import UiState from '../ui/UiState.vue'
import { fold, wordPattern } from '../../core/search/words.ts'
import TrashTable from './TrashTable.vue'

const toasts = useToasts()
const { value: items, error, reload } = useLoaded(() => lab.call('trash.list', {}))
const { value: distinctions } = useLoaded(loadDistinctions, () => items.value)
const refresh = coalesced(reload)
useLabEvents(({ type }) => (type === 'runs' || type === 'documents') && refresh())

const search = ref('')
const ticked = ref(new Set<string>())
/** What the user is being asked whether to erase. */
const doomed = shallowRef<TrashItem[]>()

const shown = computed(() => {
  const patterns = search.value.split(/\s+/).map(wordPattern)
  return (items.value ?? []).filter(({ id, kind, name }) => {
    const words = fold([kind, name, distinctions.value?.[id]].join('\n'))
    return patterns.every((pattern) => pattern.test(words))
  })
})
const selected = computed(() => shown.value.filter(({ id }) => ticked.value.has(id)))

const idsOf = (chosen: TrashItem[]): string[] => chosen.map(({ id }) => id)
const nameAll = (names: string[]): string =>
  names.length === 1 ? `“${names[0]}”` : plural(names.length, 'item')

async function restore(chosen: TrashItem[]): Promise<void> {
  const names = await toasts.attempt(() => lab.call('trash.restore', { ids: idsOf(chosen) }))
  if (names) toasts.show(`Restored ${nameAll(names)}.`, { topic: 'restored' })
  for (const { id } of chosen) ticked.value.delete(id)
}

async function erase(): Promise<void> {
  const ids = idsOf(doomed.value!)
  doomed.value = undefined
  await toasts.attempt(() => lab.call('trash.erase', { ids }))
}
</script>

<template>
  <UiPage title="Trash" :subtitle="items?.length ? plural(items.length, 'item') : ''" flush>
    <template v-if="items?.length" #actions>
      <div class="search"><UiSearch v-model="search" label="Search the trash" /></div>
      <UiButton variant="danger" :icon="Trash2" @click="doomed = items">Empty the trash…</UiButton>
    </template>
    <UiState v-if="error" kind="failed" title="The trash could not be read" :message="error">
      <UiButton @click="reload">Try again</UiButton>
    </UiState>
    <UiState v-else-if="!items" kind="busy" />
    <UiState
      v-else-if="!items.length"
      :icon="Trash2"
      title="The trash is empty"
      message="Runs, samples, designs, plots, measurements and fits that you delete wait here, until you restore them or empty the trash."
    />
    <UiState v-else-if="!shown.length" title="Nothing in the trash matches" />
    <div v-else class="trash">
      <TrashTable
        v-model:ticked="ticked"
        :items="shown"
        :distinctions="distinctions"
        @restore="restore([$event])"
      />
      <div v-if="selected.length" class="selection ui-row" role="group" aria-label="Selected items">
        <strong class="ui-spacer">{{ plural(selected.length, 'item') }} selected</strong>
        <UiButton variant="danger" :icon="Trash2" @click="doomed = selected"
          >Delete for good…</UiButton
        >
        <UiButton variant="primary" :icon="Undo2" @click="restore(selected)">Restore</UiButton>
      </div>
    </div>
    <UiDialog
      v-if="doomed"
      open
      :title="`Delete ${nameAll(doomed.map(({ name }) => name))} for good?`"
      @update:open="doomed = undefined"
    >
      This cannot be undone. A saved plot loses the curves of a run or a measurement that is gone.
      <template #actions>
        <UiButton @click="doomed = undefined">Cancel</UiButton>
        <UiButton variant="danger" @click="erase">Delete for good</UiButton>
      </template>
    </UiDialog>
  </UiPage>
</template>

<style scoped>
.search {
  width: 240px;
}
.trash {
  display: flex;
  flex-direction: column;
  height: 100%;
  background: var(--surface);
}
.selection {
  flex: none;
  padding: 10px 16px;
  border-top: 1px solid var(--border);
}
strong {
  font-weight: 600;
}
</style>
