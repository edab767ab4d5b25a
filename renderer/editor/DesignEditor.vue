<script setup lang="ts">
import { computed, onBeforeUnmount } from 'vue'
import { DISORDER_AMOUNTS } from '../../core/lattice/disorder.ts'
import { listenTo } from '../services/actions.ts'
import { plural } from '../ui/format.ts'
import UiTabs from '../ui/UiTabs.vue'
import { useActions } from './actions.ts'
import EditorCanvas from './canvas/EditorCanvas.vue'
import { TOOL_GROUPS, TOOLS } from './canvas/tools.ts'
import ValueLegend from './canvas/ValueLegend.vue'
import EditorToolbar from './EditorToolbar.vue'
import ConnectForm from './panels/ConnectForm.vue'
import CutForm from './panels/CutForm.vue'
import DisorderPanel from './panels/DisorderPanel.vue'
import LatticePanel from './panels/LatticePanel.vue'
import RepeatForm from './panels/RepeatForm.vue'
import SelectionPanel from './panels/SelectionPanel.vue'
import { useShown } from './shown.ts'
import { useEditor } from './store.ts'
import ToolRail from './ToolRail.vue'
import { useWorkspace } from './workspace.ts'

const FORMS = { repeat: RepeatForm, connect: ConnectForm, cut: CutForm }
const PANELS = { lattice: LatticePanel, selection: SelectionPanel, disorder: DisorderPanel }

const editor = useEditor()
const workspace = useWorkspace()
const shown = useShown()

const tabs = computed(() => {
  const count = DISORDER_AMOUNTS.filter((key) => editor.spec.disorder?.[key]).length
  return [
    { value: 'lattice', label: 'Lattice' },
    { value: 'selection', label: 'Selection' },
    { value: 'disorder', label: 'Disorder', count },
  ] as const
})
const hint = computed(() => {
  if (workspace.operation) return 'This is a preview. Apply keeps it, and Esc drops it.'
  if (shown.isRealization) return 'This is one realization. Pick a tool to edit the design itself.'
  return TOOLS[workspace.activeTool].hint
})

listenTo([
  ...Object.values(useActions()),
  ...TOOL_GROUPS.flat().map((name) => ({
    ...TOOLS[name],
    enabled: () => true,
    perform: () => workspace.pickTool(name),
  })),
])
onBeforeUnmount(() => (workspace.operation = undefined))
</script>

<template>
  <div class="editor">
    <ToolRail />
    <div class="board">
      <EditorToolbar />
      <EditorCanvas />
      <footer>
        <ValueLegend />
        <div class="ui-row ui-small">
          <p class="ui-muted ui-truncate ui-spacer" :title="hint">{{ hint }}</p>
          <span class="counts" role="status">
            {{ plural(shown.lattice.x.length, 'island') }},
            {{ plural(shown.lattice.wire.filter((wire) => !wire).length, 'junction') }}
          </span>
        </div>
      </footer>
    </div>
    <aside aria-label="Properties">
      <component :is="FORMS[workspace.operation]" v-if="workspace.operation" />
      <UiTabs v-else v-model="workspace.panel" :tabs="tabs" label="Properties">
        <component :is="PANELS[workspace.panel]" />
      </UiTabs>
    </aside>
  </div>
</template>

<style scoped>
.editor {
  display: flex;
  height: 100%;
  background: var(--surface);
}
.board {
  display: flex;
  flex: 1;
  flex-direction: column;
  min-width: 0;
}
footer {
  display: grid;
  grid-template-columns: minmax(0, 1fr);
  gap: 4px;
  padding: 7px 12px;
  border-top: 1px solid var(--border);
}
.counts {
  white-space: nowrap;
}
aside {
  display: grid;
  flex: none;
  grid-template: minmax(0, 1fr) / minmax(0, 1fr);
  width: 296px;
  border-left: 1px solid var(--border);
}
</style>
