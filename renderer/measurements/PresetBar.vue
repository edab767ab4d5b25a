<script setup lang="ts">
import { Bookmark, BookmarkPlus, Trash2 } from '@lucide/vue'
import { computed, ref } from 'vue'
import type { ImportChoices } from '../../core/measurements/choices.ts'
import { lab } from '../services/lab.ts'
import { useLoaded } from '../services/loading.ts'
import { useToasts } from '../services/toasts.ts'
import UiButton from '../ui/UiButton.vue'
import UiIconButton from '../ui/UiIconButton.vue'
import UiMenu from '../ui/UiMenu.vue'
import UiTextField from '../ui/UiTextField.vue'

const { settled } = defineProps<{ settled?: ImportChoices }>()
const emit = defineEmits<{ apply: [choices: ImportChoices] }>()

const toasts = useToasts()
const { value: presets, reload } = useLoaded(() => lab.call('measurements.presets', {}))
const naming = ref(false)
const name = ref('')
const inUse = computed(() => presets.value?.find((preset) => preset.name === name.value.trim()))
const items = computed(() =>
  (presets.value ?? []).map((preset) => ({
    label: preset.name,
    perform: () => {
      name.value = preset.name
      emit('apply', preset.choices)
    },
  })),
)

async function save(): Promise<void> {
  await toasts.attempt(async () => {
    await lab.call('measurements.savePreset', { name: name.value, choices: settled })
    naming.value = false
    await reload()
  })
}

async function remove(id: string): Promise<void> {
  await toasts.attempt(() => lab.call('documents.delete', { ids: [id] }))
  await reload()
}
</script>

<template>
  <form v-if="naming" class="ui-row" @submit.prevent="save">
    <UiTextField v-model="name" label="Preset name" hide-label placeholder="Preset name" />
    <UiButton type="submit" :disabled="!name.trim() || !settled">{{
      inUse ? 'Replace' : 'Save'
    }}</UiButton>
    <UiButton variant="ghost" @click="naming = false">Back</UiButton>
  </form>
  <div v-else class="ui-row">
    <UiMenu v-if="items.length > 0" :items="items" align="start">
      <UiButton :icon="Bookmark">{{ inUse ? `Preset: ${inUse.name}` : 'Use a preset' }}</UiButton>
    </UiMenu>
    <UiIconButton
      v-if="inUse"
      :icon="Trash2"
      label="Delete this preset"
      @click="remove(inUse.id)"
    />
    <UiButton variant="ghost" :icon="BookmarkPlus" :disabled="!settled" @click="naming = true"
      >Save as a preset</UiButton
    >
  </div>
</template>
