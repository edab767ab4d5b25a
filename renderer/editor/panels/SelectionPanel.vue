<script setup lang="ts">
import { computed } from 'vue'
import { plural } from '../../ui/format.ts'
import UiSection from '../../ui/UiSection.vue'
import ActionButton from '../ActionButton.vue'
import { useActions } from '../actions.ts'
import { useEditor } from '../store.ts'
import ByNumberFields from './ByNumberFields.vue'
import IslandFields from './IslandFields.vue'
import JunctionFields from './JunctionFields.vue'

const editor = useEditor()
const actions = useActions()

const islandTitle = computed(() => {
  const { islands } = editor.selection
  return islands.length === 1 ? `Island ${islands[0]}` : plural(islands.length, 'island')
})
const junctionTitle = computed(() => {
  const { junctions } = editor.selection
  if (junctions.length > 1) return plural(junctions.length, 'junction')
  return `Junction from ${editor.lattice.from[junctions[0]]} to ${editor.lattice.to[junctions[0]]}`
})
</script>

<template>
  <UiSection v-if="!editor.hasSelection" title="Nothing selected">
    <p class="ui-muted">
      Select junctions to set their Ic, R and C, or islands to make them terminals and probes.
    </p>
  </UiSection>
  <UiSection v-if="editor.selection.junctions.length" :title="junctionTitle">
    <template #actions><ActionButton :action="actions.reverse" small /></template>
    <JunctionFields />
  </UiSection>
  <UiSection v-if="editor.selection.islands.length" :title="islandTitle">
    <template #actions><ActionButton :action="actions.join" small /></template>
    <IslandFields />
  </UiSection>
  <UiSection title="By number"><ByNumberFields /></UiSection>
</template>
