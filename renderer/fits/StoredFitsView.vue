<script setup lang="ts">
import { SlidersHorizontal, Trash2 } from '@lucide/vue'
import { computed } from 'vue'
import type { DocumentListing } from '../../core/project/types.ts'
import { lab } from '../services/lab.ts'
import { useLoaded } from '../services/loading.ts'
import { useNavigation } from '../services/navigation.ts'
import { useToasts } from '../services/toasts.ts'
import { formatDate } from '../ui/format.ts'
import UiButton from '../ui/UiButton.vue'
import UiIconButton from '../ui/UiIconButton.vue'
import UiState from '../ui/UiState.vue'
import UiTextField from '../ui/UiTextField.vue'
import ComparisonFigure from './ComparisonFigure.vue'
import FitSummary from './FitSummary.vue'
import { useFitSession } from './session.ts'
import SplitPane from './SplitPane.vue'

const { fits } = defineProps<{ fits: DocumentListing[] }>()
const navigation = useNavigation()
const toasts = useToasts()
const session = useFitSession()

const shown = computed(
  (): DocumentListing | undefined => fits.find(({ id }) => id === navigation.params.id) ?? fits[0],
)
const { value: fit, error } = useLoaded(
  async () => shown.value && lab.call('fits.get', { id: shown.value.id }),
  () => shown.value?.id,
)

function rename(id: string, name: string): void {
  if (name.trim()) void toasts.attempt(() => lab.call('documents.update', { id, name }))
}

async function remove({ id, name }: DocumentListing): Promise<void> {
  await toasts.attempt(async () => {
    await lab.call('documents.delete', { ids: [id] })
    toasts.undoable(`Deleted “${name}”.`, () => lab.call('documents.restore', { ids: [id] }))
  })
}

function reopen(): void {
  session.reopen(fit.value!)
  navigation.go('fits', { tab: 'compare' })
}
</script>

<template>
  <UiState
    v-if="!shown"
    title="No fits yet"
    message="Every fit is kept here, with its data, its model and its figure."
  />
  <SplitPane v-else>
    <template #side>
      <ul class="ui-list" aria-label="Stored fits">
        <li v-for="{ id, name, createdAt, tags } in fits" :key="id">
          <button
            class="ui-list-item"
            :aria-current="id === shown.id"
            @click="navigation.go('fits', { id })"
          >
            <span class="name ui-truncate">{{ name }}</span>
            <span class="ui-muted ui-small ui-truncate">{{
              [formatDate(createdAt), ...tags].join(' · ')
            }}</span>
          </button>
        </li>
      </ul>
    </template>
    <div class="ui-row heading">
      <UiTextField
        class="ui-spacer"
        label="Name of the fit"
        hide-label
        lazy
        :model-value="shown.name"
        @update:model-value="rename(shown.id, $event)"
      />
      <UiButton :icon="SlidersHorizontal" :disabled="!fit" @click="reopen"
        >Fit again with changes</UiButton
      >
      <UiIconButton :icon="Trash2" label="Delete this fit" @click="remove(shown)" />
    </div>
    <UiState v-if="error" kind="failed" :message="error" />
    <template v-else-if="fit">
      <ComparisonFigure
        :key="fit.id"
        :sets="fit.body.report.sets"
        :name="shown.name"
        :fit="fit.id"
      />
      <FitSummary :id="fit.id" :report="fit.body.report" />
    </template>
  </SplitPane>
</template>

<style scoped>
.ui-list-item > span {
  display: block;
}
.name {
  font-weight: 550;
}
.heading {
  padding: 12px;
}
</style>
