<script setup lang="ts">
import { computed } from 'vue'
import type { DesignBody } from '../../../core/designs/design.ts'
import { withDesign } from '../../../core/samples/description.ts'
import type { JsonObject } from '../../experiments/document.ts'
import { lab } from '../../services/lab.ts'
import { useLoaded } from '../../services/loading.ts'
import { useNavigation } from '../../services/navigation.ts'
import UiButton from '../../ui/UiButton.vue'
import UiPage from '../../ui/UiPage.vue'
import UiState from '../../ui/UiState.vue'
import { ofKind } from './description.ts'
import DescriptionForm from './DescriptionForm.vue'

/** With an id it edits that sample, or describes a copy of it. The address may name a design. */
const { id } = defineProps<{ id?: string }>()
const navigation = useNavigation()
const edits = computed(() => navigation.params.describe === 'edit')

const { value: start, error } = useLoaded(async () => {
  const { design } = navigation.params
  if (design) {
    const { name, body } = await lab.call('documents.get', { id: design })
    return { name, description: withDesign(ofKind('design'), name, body as DesignBody) }
  }
  if (!id) return { name: '', description: ofKind('sns-array') }
  const { name, body } = await lab.call('documents.get', { id })
  const description = body as JsonObject
  if (edits.value) return { id, name, description }
  return { name: `${name} (copy)`, description: { ...description, measurements: undefined } }
})
</script>

<template>
  <UiPage :title="edits ? 'Edit the sample' : 'Describe a sample'" flush>
    <template #actions>
      <UiButton @click="navigation.go('samples', id ? { id } : {})">Cancel</UiButton>
    </template>
    <UiState v-if="error" kind="failed" title="The sample could not be read" :message="error" />
    <DescriptionForm v-else-if="start" v-bind="start" />
    <UiState v-else kind="busy" />
  </UiPage>
</template>
