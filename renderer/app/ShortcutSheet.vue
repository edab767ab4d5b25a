<script setup lang="ts">
import { ACTIONS } from '../services/actions.ts'
import { pageNames } from '../services/navigation.ts'
import UiDialog from '../ui/UiDialog.vue'
import { pages } from './pages.ts'

defineEmits<{ close: [] }>()

/** What the pointer does, and the keys that are no single action. */
const GESTURES = [
  ['Figures', 'Zoom', 'Drag'],
  ['Figures', 'Pan', 'Shift + drag'],
  ['Figures', 'Show all', 'Double-click'],
  ['Figures', 'Cut through a map', 'Click'],
  ['Figures', 'Add a cut', 'Shift + click'],
  ['Design tools', 'Pan with any tool', 'Space + drag'],
  ['Design tools', 'Zoom', 'Wheel, + or −'],
  ['Design tools', 'Move the selection', 'Arrows'],
  ['Design tools', 'Add to the selection', 'Shift + click'],
  ['Design tools', 'End a chain, deselect', 'Esc'],
]
const rows = [
  ...pageNames.slice(0, 9).map((name, i) => ['Everywhere', pages[name].label, `Ctrl+${i + 1}`]),
  ...Object.values(ACTIONS).map(({ group, label, keys }) => [group, label, keys[0]]),
  ...GESTURES,
]
const groups = [...new Set(rows.map(([group]) => group))]
</script>

<template>
  <UiDialog open title="Keyboard shortcuts" :width="920" @update:open="$emit('close')">
    <div class="sheet">
      <section v-for="title in groups" :key="title" :aria-label="title">
        <h3 class="ui-muted ui-small">{{ title }}</h3>
        <dl class="ui-facts">
          <template
            v-for="[, label, key] in rows.filter(([group]) => group === title)"
            :key="label"
          >
            <dt>{{ label }}</dt>
            <dd>
              <kbd>{{ key }}</kbd>
            </dd>
          </template>
        </dl>
      </section>
    </div>
  </UiDialog>
</template>

<style scoped>
.sheet {
  columns: 3;
  column-gap: 36px;
}
section {
  padding-bottom: 16px;
  break-inside: avoid;
}
h3 {
  margin: 0 0 6px;
  letter-spacing: 0.05em;
  text-transform: uppercase;
}
dt {
  color: var(--text);
}
</style>
