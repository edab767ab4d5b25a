<script setup lang="ts">
import { useTemplateRef } from 'vue'
import { labelOfPath } from '../../core/study/labels.ts'
import { provideMends } from '../ui/mends.ts'
import { liesWithin } from './problem.ts'

/** Cards of fields on the left; on the right what follows from them, and the button that ends the form. */
const form = useTemplateRef('form')

/** Goes to the innermost part of the form that holds a path. */
function show(field: string): void {
  const parts = [...form.value!.querySelectorAll<HTMLElement>('[data-path]')]
  const part = parts.findLast(({ dataset }) => liesWithin({ field }, dataset.path!))
  part?.scrollIntoView({ block: 'center' })
  const control =
    part?.querySelector<HTMLElement>('[aria-invalid=true]') ??
    part?.querySelector<HTMLElement>('input:not([type=radio]), :checked, select')
  control?.focus()
}

provideMends((key) =>
  key.includes('.')
    ? { label: `Go to “${labelOfPath(key)}”`, perform: () => show(key) }
    : undefined,
)
defineExpose({ show, scrollToTop: () => form.value?.scrollTo(0, 0) })
</script>

<template>
  <div class="layout">
    <div ref="form" class="form">
      <div class="ui-stack"><slot /></div>
    </div>
    <aside aria-label="Summary">
      <div class="summary"><slot name="summary" /></div>
      <div class="launch ui-stack"><slot name="launch" /></div>
    </aside>
  </div>
</template>

<style scoped>
.layout {
  display: grid;
  grid-template: minmax(0, 1fr) / minmax(0, 1fr) clamp(280px, 27%, 420px);
  height: 100%;
}
.form {
  position: relative;
  padding: 16px;
  overflow: auto;
  /* A field reached by Tab comes into view with its label and its message, clear of a toast. */
  scroll-padding-block: 48px 112px;
}
.form > div {
  max-width: 920px;
  margin: auto;
}
.form :deep(.form-grid) {
  display: grid;
  grid-template-columns: repeat(2, minmax(0, 1fr));
  align-items: start;
  gap: 14px 20px;
}
.form :deep(.form-grid.three) {
  grid-template-columns: repeat(3, minmax(0, 1fr));
  column-gap: 16px;
}
.form :deep(.whole-row) {
  grid-column: 1 / -1;
}
/* A range needs the room, or its digits would be cut off. */
@media (width < 1200px) {
  .form :deep(.form-grid) {
    grid-template-columns: minmax(0, 1fr);
  }
  .form :deep(.form-grid.three) {
    grid-template-columns: repeat(2, minmax(0, 1fr));
  }
}
aside {
  display: flex;
  flex-direction: column;
  border-left: 1px solid var(--border);
  background: var(--surface);
}
.summary {
  flex: 1;
  min-height: 0;
  overflow: auto;
}
.launch {
  padding: 14px 16px 16px;
  border-top: 1px solid var(--border);
}
.launch > :deep(.ui-button) {
  height: 36px;
}
</style>
