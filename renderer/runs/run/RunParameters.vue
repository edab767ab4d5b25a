<script setup lang="ts">
import { Pencil } from '@lucide/vue'
import { computed } from 'vue'
import { KERNELS } from '../../../core/kernel/backend.ts'
import type { RunView } from '../../../core/lab/types.ts'
import { derivedValues } from '../../../core/study/sample/derived.ts'
import { formatDate, formatDuration } from '../../ui/format.ts'
import UiBadge from '../../ui/UiBadge.vue'
import UiIconButton from '../../ui/UiIconButton.vue'
import UiSection from '../../ui/UiSection.vue'
import UiSymbol from '../../ui/UiSymbol.vue'
import { factsOfRun } from './facts.ts'

const props = defineProps<{ run: RunView }>()
defineEmits<{ label: [] }>()

const GROUPS = {
  Study: ['experiment', 'conditions'],
  Array: ['lattice', 'dynamics'],
  Sample: ['sample'],
  Sampling: ['sampling'],
}

const derived = derivedValues(props.run.study).map(({ key, label, text }) => ({
  path: key,
  label,
  text,
  unit: '',
}))
const groups = computed(() => {
  const facts = factsOfRun(props.run)
  return Object.entries(GROUPS)
    .map(([title, sections]) => ({
      title,
      facts: [
        ...facts.filter(({ path }) => sections.includes(path.split('.')[0])),
        ...(title === 'Sample' ? derived : []),
      ],
    }))
    .filter((group) => group.facts.length)
})
</script>

<template>
  <aside aria-label="Parameters" tabindex="0">
    <UiSection title="Tags and notes" class="labels">
      <template #actions
        ><UiIconButton
          small
          :icon="Pencil"
          label="Edit name, tags and notes"
          @click="$emit('label')"
      /></template>
      <div v-if="run.tags.length" class="ui-row tags">
        <UiBadge v-for="tag in run.tags" :key="tag" tone="accent">{{ tag }}</UiBadge>
      </div>
      <p v-if="run.notes" class="notes">{{ run.notes }}</p>
    </UiSection>
    <UiSection v-for="{ title, facts } in groups" :key="title" :title="title">
      <dl class="ui-facts">
        <template v-for="fact in facts" :key="fact.path">
          <dt><UiSymbol :text="fact.label" /></dt>
          <dd>
            {{ fact.text }} <UiSymbol v-if="fact.unit" class="ui-muted unit" :text="fact.unit" />
          </dd>
        </template>
      </dl>
    </UiSection>
    <UiSection title="Record">
      <dl class="ui-facts">
        <dt>Started</dt>
        <dd>{{ formatDate(run.createdAt) }}</dd>
        <template v-if="run.seconds">
          <dt>Took</dt>
          <dd>{{ formatDuration(run.seconds) }}</dd>
        </template>
        <dt>Version</dt>
        <dd>{{ run.version }}</dd>
        <template v-if="run.summary.kernels">
          <dt>Kernel</dt>
          <dd>{{ run.summary.kernels.map((name) => KERNELS[name].label).join(', ') }}</dd>
        </template>
        <dt>Id</dt>
        <dd>
          <code>{{ run.id }}</code>
        </dd>
      </dl>
    </UiSection>
  </aside>
</template>

<style scoped>
aside {
  width: 280px;
  border-left: 1px solid var(--border);
  font-size: 12.5px;
  overflow: auto;
  outline-offset: -2px;
}
aside > .labels {
  gap: 6px;
  padding: 8px 10px 8px 16px;
}
.tags {
  flex-wrap: wrap;
  gap: 4px;
}
.notes {
  white-space: pre-wrap;
  overflow-wrap: anywhere;
}
.unit {
  white-space: nowrap;
}
</style>
