<script setup lang="ts">
import { Plus } from '@lucide/vue'
import { computed } from 'vue'
import { lab, useLabEvents } from '../services/lab.ts'
import { useLoaded } from '../services/loading.ts'
import { useNavigation } from '../services/navigation.ts'
import { lazy } from '../ui/lazy.ts'
import UiButton from '../ui/UiButton.vue'
import UiPage from '../ui/UiPage.vue'
import UiState from '../ui/UiState.vue'
import WaysIn from './WaysIn.vue'

// The first launch shows this page, which therefore does not wait for the lattice view.
const DescribePage = lazy(() => import('./describe/DescribePage.vue'))
const SampleDetail = lazy(() => import('./SampleDetail.vue'))

const navigation = useNavigation()
const {
  value: all,
  error,
  reload,
} = useLoaded(
  () => lab.call('samples.list', {}),
  () => navigation.params,
)
useLabEvents((event) => {
  if (event.type === 'documents' && (event.kind ?? 'sample') === 'sample') void reload()
})
const shown = computed(
  () => all.value?.find(({ id }) => id === navigation.params.id) ?? all.value?.[0],
)
</script>

<template>
  <DescribePage
    v-if="navigation.params.describe"
    :id="navigation.params.id"
    :key="JSON.stringify(navigation.params)"
  />
  <UiPage v-else title="Samples" flush>
    <template v-if="all?.length" #actions>
      <UiButton
        variant="primary"
        :icon="Plus"
        @click="navigation.go('samples', { describe: 'new' })"
      >
        Describe a sample
      </UiButton>
    </template>
    <UiState v-if="error" kind="failed" title="The samples could not be read" :message="error">
      <UiButton @click="reload">Try again</UiButton>
    </UiState>
    <UiState v-else-if="!all" kind="busy" />
    <WaysIn v-else-if="!shown" />
    <div v-else class="split">
      <ul class="ui-list" aria-label="Samples">
        <li v-for="{ id, name, summary } in all" :key="id">
          <button
            class="ui-list-item"
            :aria-current="id === shown.id"
            @click="navigation.go('samples', { id })"
          >
            <strong class="ui-truncate">{{ name }}</strong>
            <span class="ui-muted ui-small ui-truncate">{{ summary }}</span>
          </button>
        </li>
      </ul>
      <SampleDetail :id="shown.id" :key="shown.id" />
    </div>
  </UiPage>
</template>

<style scoped>
.split {
  display: grid;
  grid-template: minmax(0, 1fr) / 200px minmax(0, 1fr);
  height: 100%;
}
.split > ul {
  overflow: auto;
  border-right: 1px solid var(--border);
  background: var(--surface);
}
.ui-list-item > * {
  display: block;
}
strong {
  font-weight: 550;
}
</style>
