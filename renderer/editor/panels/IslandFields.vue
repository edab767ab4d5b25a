<script setup lang="ts">
import { computed } from 'vue'
import { placeIsland } from '../../../core/lattice/edit/draw.ts'
import { ROLES, rolesOf, toggleRole, type Role } from '../../../core/lattice/edit/roles.ts'
import { ROLE_NAMES } from '../../lattice/role-names.ts'
import UiButton from '../../ui/UiButton.vue'
import UiNumberField from '../../ui/UiNumberField.vue'
import { useEditor } from '../store.ts'

const editor = useEditor()

const islands = computed(() => editor.selection.islands)
const place = computed(() => {
  const [island] = islands.value
  return { x: editor.lattice.x[island], y: editor.lattice.y[island] }
})

function allHave(role: Role): boolean {
  const group = new Set(rolesOf(editor.lattice.terminals)[role])
  return islands.value.every((island) => group.has(island))
}

function move(axis: 'x' | 'y', value: number | undefined): void {
  const to = { ...place.value, [axis]: value }
  editor.edit('Move', (network) => placeIsland(network, islands.value[0], to))
}

function toggle(role: Role): void {
  editor.edit(`Mark ${ROLE_NAMES[role]}`, (network) => toggleRole(network, islands.value, role))
}
</script>

<template>
  <div v-if="islands.length === 1" class="ui-columns">
    <UiNumberField
      v-for="axis in ['x', 'y'] as const"
      :key="axis"
      :model-value="Number(place[axis].toPrecision(9))"
      :label="axis"
      :min="-1e6"
      :max="1e6"
      @update:model-value="move(axis, $event)"
    />
  </div>
  <div class="roles" role="group" aria-label="Mark as">
    <UiButton v-for="role in ROLES" :key="role" :aria-pressed="allHave(role)" @click="toggle(role)">
      {{ ROLE_NAMES[role] }}
    </UiButton>
  </div>
  <p class="ui-muted ui-small">The current runs from source to drain; V+ and V− only listen.</p>
</template>

<style scoped>
.roles {
  display: flex;
  gap: 4px;
}
.roles .ui-button {
  flex: 1 1 auto;
}
.roles .ui-button[aria-pressed='true'] {
  border-color: var(--accent-text);
  background: var(--accent-soft);
  color: var(--accent-text);
}
</style>
