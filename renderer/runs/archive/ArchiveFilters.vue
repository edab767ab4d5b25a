<script setup lang="ts">
import { ListFilterPlus } from '@lucide/vue'
import { computed, useTemplateRef } from 'vue'
import { QUANTITIES, quantity } from '../../../core/study/quantities.ts'
import { EXPERIMENTS } from '../../../core/study/tables/experiments.ts'
import { optionsOf } from '../../experiments/names.ts'
import { useAction } from '../../services/actions.ts'
import type { Option } from '../../ui/field.ts'
import UiButton from '../../ui/UiButton.vue'
import UiMenu from '../../ui/UiMenu.vue'
import UiSearch from '../../ui/UiSearch.vue'
import UiSelect from '../../ui/UiSelect.vue'
import { STATUSES } from '../status.ts'
import ParameterBounds from './ParameterBounds.vue'
import { useArchive } from './store.ts'

const archive = useArchive()
const search = useTemplateRef('search')
useAction('searchRuns', () => search.value?.$el.querySelector('input').select())

const orAny = (label: string, options: Option<string>[]): Option<string>[] => [
  { value: '', label },
  ...options,
]

const tags = computed(() => {
  const all = new Set(archive.runs?.flatMap((run) => run.tags))
  if (archive.query.tag) all.add(archive.query.tag)
  return [...all].sort().map((tag) => ({ value: tag, label: tag }))
})

const parameterItems = computed(() =>
  Object.keys(QUANTITIES)
    .filter(
      (key) =>
        QUANTITIES[key].role === 'parameter' &&
        archive.runs?.some((run) => key in run.summary.ranges),
    )
    .map((key) => ({
      label: quantity(key).label,
      disabled: archive.query.parameters.some((filter) => filter.key === key),
      perform: () => archive.query.parameters.push({ key }),
    })),
)
</script>

<template>
  <div class="filters" role="search">
    <div class="ui-row">
      <UiSearch
        ref="search"
        v-model="archive.query.search"
        label="Search runs"
        placeholder="Search names, tags and notes"
      />
      <UiSelect
        v-model="archive.query.experiment"
        class="choice wide"
        label="Experiment"
        hide-label
        :options="orAny('Any experiment', optionsOf(EXPERIMENTS))"
      />
      <UiSelect
        v-model="archive.query.status"
        class="choice"
        label="Status"
        hide-label
        :options="orAny('Any status', optionsOf(STATUSES))"
      />
      <UiSelect
        v-model="archive.query.tag"
        class="choice"
        label="Tag"
        hide-label
        :options="orAny('Any tag', tags)"
      />
      <UiMenu :items="parameterItems"
        ><UiButton :icon="ListFilterPlus">Filter by parameter</UiButton></UiMenu
      >
    </div>
    <div v-if="archive.query.parameters.length" class="ui-row parameters">
      <ParameterBounds
        v-for="(filter, index) in archive.query.parameters"
        :key="filter.key"
        v-model:from="filter.from"
        v-model:to="filter.to"
        :parameter="filter.key"
        @remove="archive.query.parameters.splice(index, 1)"
      />
    </div>
  </div>
</template>

<style scoped>
.filters {
  display: grid;
  flex: none;
  gap: 8px;
  padding: 10px 16px;
  border-bottom: 1px solid var(--border);
}
.choice {
  flex: 0 0 130px;
}
.wide {
  flex-basis: 170px;
}
.parameters {
  flex-wrap: wrap;
}
</style>
