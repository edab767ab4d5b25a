<script setup lang="ts">
import { Pause, Play, RotateCcw } from '@lucide/vue'
import { computed, ref } from 'vue'
import { describeDesign, type DesignBody } from '../../core/designs/design.ts'
import { lab, useLabEvents } from '../services/lab.ts'
import { useLoaded } from '../services/loading.ts'
import { useNavigation } from '../services/navigation.ts'
import { useDraft } from '../experiments/draft.ts'
import { studySeed } from '../experiments/study-seed.ts'
import UiButton from '../ui/UiButton.vue'
import UiPage from '../ui/UiPage.vue'
import UiSelect from '../ui/UiSelect.vue'
import UiState from '../ui/UiState.vue'
import LiveStage from './LiveStage.vue'
import { useLiveControls } from './store.ts'
import { subjectOf } from './subject.ts'

const navigation = useNavigation()
const draft = useDraft()
const controls = useLiveControls()
const paused = ref(false)
const restarts = ref(0)

/** Empty for the lattice of the study being prepared. */
const designId = computed({
  get: () => (navigation.page === 'live' && navigation.params.id) || '',
  set: (id) => navigation.go('live', id ? { id } : {}),
})
const designs = useLoaded(() => lab.call('designs.list', {}))
const choices = computed(() => [
  { value: '', label: 'The study on the Simulate page' },
  ...(designs.value.value ?? []).map(({ id, name }) => ({ value: id, label: name })),
])

async function writtenLattice(): Promise<unknown> {
  if (!designId.value) return draft.get('lattice')
  return ((await lab.call('documents.get', { id: designId.value })).body as DesignBody).lattice
}

const { value: subject, error } = useLoaded(
  async () => {
    const next = subjectOf(await writtenLattice(), studySeed())
    controls.open(designId.value ? undefined : draft.document)
    // Another subject gets a stage of its own.
    return { ...next, key: Symbol() }
  },
  // After a reload of the window, the draft arrives later than this page.
  () => [designId.value, draft.generation],
)
useLabEvents(({ type }) => {
  if (type === 'project') designId.value = ''
  if (type === 'project' || type === 'documents') void designs.reload()
})
</script>

<template>
  <UiPage title="Live" :subtitle="subject && describeDesign(subject.spec)" flush>
    <template #after>
      <UiSelect v-model="designId" class="choice" label="Lattice" hide-label :options="choices" />
    </template>
    <template #actions>
      <UiButton :icon="RotateCcw" :disabled="!subject" @click="restarts++">Restart</UiButton>
      <UiButton
        variant="primary"
        :icon="paused ? Play : Pause"
        :disabled="!subject"
        @click="paused = !paused"
      >
        {{ paused ? 'Resume' : 'Pause' }}
      </UiButton>
    </template>
    <UiState v-if="error" kind="failed" title="This lattice cannot be shown" :message="error">
      <UiButton
        @click="designId ? navigation.go('design', { id: designId }) : navigation.go('simulate')"
      >
        Change it
      </UiButton>
    </UiState>
    <LiveStage
      v-else-if="subject"
      :key="subject.key"
      :subject="subject"
      :seed="restarts + 1"
      :paused="paused"
    />
    <UiState v-else kind="busy" />
  </UiPage>
</template>

<style scoped>
.choice {
  flex: 0 1 250px;
  margin-left: 4px;
}
</style>
