<script setup lang="ts">
import { CircleAlert, TriangleAlert } from '@lucide/vue'
import type { Problem } from '../../../core/lattice/problems.ts'
import { useShown } from '../shown.ts'
import { useEditor } from '../store.ts'
import { useWorkspace } from '../workspace.ts'

const editor = useEditor()
const workspace = useWorkspace()
const shown = useShown()

const isSelectable = ({ islands, junctions }: Problem): boolean =>
  !workspace.operation && !workspace.showsDisorder && islands.length + junctions.length > 0

function select({ islands, junctions }: Problem): void {
  editor.selection = { islands, junctions }
  workspace.pickTool('select')
  workspace.panel = 'selection'
}
</script>

<template>
  <ul class="problems" aria-label="Problems" aria-live="polite">
    <li v-for="problem in shown.problems" :key="problem.kind" :class="problem.severity">
      <component
        :is="problem.severity === 'error' ? CircleAlert : TriangleAlert"
        :size="14"
        aria-hidden="true"
      />
      {{ problem.message }}
      <button v-if="isSelectable(problem)" type="button" @pointerdown.stop @click="select(problem)">
        Select
      </button>
    </li>
  </ul>
</template>

<style scoped>
.problems {
  position: absolute;
  top: 8px;
  left: 8px;
  display: grid;
  gap: 4px;
  justify-items: start;
  margin: 0 8px 0 0;
  padding: 0;
  pointer-events: none;
}
li {
  display: flex;
  align-items: center;
  gap: 6px;
  padding: 3px 9px;
  border-radius: var(--radius);
  background: var(--warning-soft);
  color: var(--warning);
  font-size: 12px;
}
.error {
  background: var(--danger-soft);
  color: var(--danger);
}
button {
  padding: 0;
  border: 0;
  background: none;
  font-weight: 600;
  text-decoration: underline;
  pointer-events: auto;
}
</style>
