<script setup lang="ts">
import { Layers, Trash2 } from '@lucide/vue'
import { computed, ref } from 'vue'
import { lab } from '../../services/lab.ts'
import { useNavigation } from '../../services/navigation.ts'
import { useToasts } from '../../services/toasts.ts'
import { plural } from '../../ui/format.ts'
import UiButton from '../../ui/UiButton.vue'
import UiTextField from '../../ui/UiTextField.vue'
import { deleteRuns } from '../actions.ts'
import { useArchive } from './store.ts'

const MOST_COMPARED = 24

const archive = useArchive()
const navigation = useNavigation()
const toasts = useToasts()
const tag = ref('')

const count = computed(() => archive.selected.length)
const hidden = computed(
  () => count.value - archive.shown.filter(({ id }) => archive.ticked.has(id)).length,
)
const hint = computed(() => {
  if (count.value === 1) return 'Select another to compare them.'
  return count.value > MOST_COMPARED ? `Up to ${MOST_COMPARED} can be compared.` : ''
})

function compare(): void {
  navigation.go('runs', { compare: archive.selected.map(({ id }) => id).join() })
}

async function addTag(): Promise<void> {
  const added = tag.value.trim()
  if (!added) return
  await toasts.attempt(async () => {
    for (const { id, tags } of archive.selected) {
      if (!tags.includes(added)) await lab.call('runs.update', { id, tags: [...tags, added] })
    }
    tag.value = ''
  })
}

async function remove(): Promise<void> {
  if (await deleteRuns(archive.selected)) archive.ticked.clear()
}
</script>

<template>
  <div class="selection ui-row" role="group" aria-label="Selected runs">
    <strong>{{ plural(count, 'run') }} selected</strong>
    <span v-if="hidden" class="ui-muted">({{ hidden }} hidden by the filters)</span>
    <UiButton variant="ghost" small @click="archive.ticked.clear()">Clear</UiButton>
    <span class="ui-spacer ui-muted ui-truncate">{{ hint }}</span>
    <form @submit.prevent="addTag">
      <UiTextField
        v-model="tag"
        label="Add a tag to the selected runs"
        hide-label
        placeholder="Add a tag ⏎"
      />
    </form>
    <UiButton variant="danger" :icon="Trash2" @click="remove">Delete</UiButton>
    <UiButton variant="primary" :icon="Layers" :disabled="Boolean(hint)" @click="compare"
      >Compare</UiButton
    >
  </div>
</template>

<style scoped>
.selection {
  flex: none;
  padding: 10px 16px;
  border-top: 1px solid var(--border);
  background: var(--surface);
}
strong {
  font-weight: 600;
}
form {
  width: 150px;
}
</style>
