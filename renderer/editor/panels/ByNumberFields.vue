<script setup lang="ts">
/** Drawing and selecting without a pointer, or at exact coordinates. */
import { Plus } from '@lucide/vue'
import { reactive, ref } from 'vue'
import { addIsland } from '../../../core/lattice/edit/draw.ts'
import UiButton from '../../ui/UiButton.vue'
import UiNumberField from '../../ui/UiNumberField.vue'
import UiTextField from '../../ui/UiTextField.vue'
import { useEditor } from '../store.ts'

const editor = useEditor()
const place = reactive({ x: 0, y: 0 })
const error = ref<string>()

function select(text: string): void {
  const { x, from, to } = editor.lattice
  const islands = new Set<number>()
  error.value = undefined
  for (const part of text
    .replace(/\s*[-–]\s*/g, '-')
    .split(/[,;\s]+/)
    .filter(Boolean)) {
    const [, first, last = first] = /^(\d+)(?:-(\d+))?$/.exec(part) ?? []
    if (!(Number(first) <= Number(last) && Number(last) < x.length)) {
      error.value = `“${part}” is not among the islands, 0 to ${Math.max(0, x.length - 1)}.`
      return
    }
    for (let island = Number(first); island <= Number(last); island++) islands.add(island)
  }
  const junctions = [...from.keys()].filter((e) => islands.has(from[e]) && islands.has(to[e]))
  editor.selection = { islands: [...islands], junctions }
}
</script>

<template>
  <UiTextField
    label="Select islands"
    placeholder="0, 4, 10-19"
    help="With the junctions between them."
    lazy
    :error="error"
    @update:model-value="select"
  />
  <form
    class="place"
    @submit.prevent="editor.edit('Add island', (network) => addIsland(network, place))"
  >
    <UiNumberField v-model="place.x" label="New x" :min="-1e6" :max="1e6" :step="1" />
    <UiNumberField v-model="place.y" label="New y" :min="-1e6" :max="1e6" :step="1" />
    <UiButton type="submit" :icon="Plus">Add island</UiButton>
  </form>
</template>

<style scoped>
.place {
  display: grid;
  grid-template-columns: 1fr 1fr auto;
  gap: 8px;
  align-items: end;
}
</style>
