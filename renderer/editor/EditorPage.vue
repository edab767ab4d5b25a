<script setup lang="ts">
/** The project's designs, or the one that the address names, or else the one last open. */
import { computed, watch } from 'vue'
import { useLoaded } from '../services/loading.ts'
import { useNavigation } from '../services/navigation.ts'
import UiButton from '../ui/UiButton.vue'
import UiPage from '../ui/UiPage.vue'
import UiState from '../ui/UiState.vue'
import DesignPage from './DesignPage.vue'
import DesignLibrary from './library/DesignLibrary.vue'
import { useOpenDesign } from './library/store.ts'

const navigation = useNavigation()
const design = useOpenDesign()

const wanted = computed(() =>
  navigation.params.all ? undefined : (navigation.params.id ?? design.id),
)
const { error } = useLoaded(
  async () => {
    const id = navigation.page === 'design' ? wanted.value : undefined
    if (id && id !== design.id) await design.open(id)
  },
  () => wanted.value,
)
const showAll = (): void => navigation.go('design', { all: '1' })
watch(
  () => design.id,
  (id) => id || showAll(),
)
</script>

<template>
  <DesignLibrary v-if="!wanted" />
  <DesignPage v-else-if="wanted === design.id" />
  <UiPage v-else title="Design">
    <UiState v-if="error" kind="failed" title="This design cannot be opened" :message="error">
      <template v-if="design.unsaved">
        <UiButton @click="navigation.go('design')">Back to it</UiButton>
        <UiButton variant="danger" @click="design.forget">Discard its changes</UiButton>
      </template>
      <UiButton v-else @click="showAll">All designs</UiButton>
    </UiState>
    <UiState v-else kind="busy" />
  </UiPage>
</template>
