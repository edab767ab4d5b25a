<script setup lang="ts">
import UiButton from '../ui/UiButton.vue'
import UiField from '../ui/UiField.vue'

defineProps<{ help?: string; error?: string }>()
const folder = defineModel<string>({ required: true })

// A browser cannot name a folder, so there it is typed.
const shell = window.jjlab

async function browse(): Promise<void> {
  folder.value = (await shell?.chooseFolder()) ?? folder.value
}
</script>

<template>
  <UiField v-slot="{ control }" label="Job folder" :help="help" :error="error">
    <div class="ui-row">
      <input
        v-bind="control"
        v-model="folder"
        class="ui-input"
        spellcheck="false"
        placeholder="A path on this computer"
      />
      <UiButton v-if="shell" @click="browse">Browse…</UiButton>
    </div>
  </UiField>
</template>
