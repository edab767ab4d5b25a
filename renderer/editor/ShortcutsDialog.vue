<script setup lang="ts">
import UiDialog from '../ui/UiDialog.vue'
import { useActions } from './actions.ts'
import { TOOLS } from './canvas/tools.ts'
import { useWorkspace } from './workspace.ts'

const workspace = useWorkspace()
const columns = [
  [
    ...Object.values(TOOLS).map(({ label, key }) => [label, key]),
    ['Pan with any tool', 'Space + drag'],
    ['Zoom', 'Wheel, + or −'],
    ['Fit to view', 'F'],
    ['Move the selection', 'Arrows'],
    ['Add to the selection', 'Shift + click'],
    ['Cancel, deselect', 'Esc'],
  ],
  Object.values(useActions()).map(({ label, keys }) => [label, keys[0]]),
]
</script>

<template>
  <UiDialog v-model:open="workspace.showsShortcuts" title="Keyboard shortcuts" :width="600">
    <div class="ui-columns" style="gap: 40px">
      <dl v-for="(column, k) in columns" :key="k" class="ui-facts">
        <template v-for="[label, key] in column" :key="label">
          <dt>{{ label }}</dt>
          <dd>
            <kbd>{{ key }}</kbd>
          </dd>
        </template>
      </dl>
    </div>
  </UiDialog>
</template>
