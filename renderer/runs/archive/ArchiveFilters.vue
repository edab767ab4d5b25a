<script setup lang="ts">
import { CalendarDays, ListFilterPlus } from '@lucide/vue'
import { computed, useTemplateRef } from 'vue'
import { EXPERIMENTS } from '../../../core/study/tables/experiments.ts'
import { optionsOf } from '../../experiments/names.ts'
import { useAction } from '../../services/actions.ts'
import type { Option } from '../../ui/field.ts'
import UiButton from '../../ui/UiButton.vue'
import UiMenu from '../../ui/UiMenu.vue'
import UiSearch from '../../ui/UiSearch.vue'
import UiSelect from '../../ui/UiSelect.vue'
import { STATUSES } from '../status.ts'
import DateBounds from './DateBounds.vue'
import ParameterBounds from './ParameterBounds.vue'
import { filterLabel, parameterKeys, unitsInUse } from './parameters.ts'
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

const samples = computed(() => {
  const { sample } = archive.query
  const all = archive.catalogue.samples.map(({ id, name }) => ({ value: id, label: name }))
  const isGone = sample && !all.some(({ value }) => value === sample)
  return isGone ? [...all, { value: sample, label: 'A deleted sample' }] : all
})

function addFilter(key: string): void {
  const [unit] = unitsInUse(key, archive.listed, archive.catalogue)
  archive.query.parameters.push({ key, unit })
}

const parameterItems = computed(() =>
  parameterKeys(archive.listed, archive.catalogue).map((key) => ({
    label: [...new Set([true, false].map((inSi) => filterLabel(key, inSi)))].join(' / '),
    disabled: archive.query.parameters.some((filter) => filter.key === key),
    perform: () => addFilter(key),
  })),
)
</script>

<template>
  <div class="filters" role="search">
    <div class="ui-row wrapping">
      <UiSearch
        ref="search"
        v-model="archive.query.search"
        class="search"
        label="Search runs"
        placeholder="Search: SQUID I-V 4.2 K"
      />
      <UiSelect
        v-if="samples.length"
        v-model="archive.query.sample"
        class="choice medium"
        label="Sample"
        hide-label
        :options="orAny('Any sample', samples)"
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
      <UiButton
        :icon="CalendarDays"
        :disabled="!!archive.query.started"
        @click="archive.query.started = {}"
        >Date</UiButton
      >
      <UiMenu :items="parameterItems"
        ><UiButton :icon="ListFilterPlus">Filter by parameter</UiButton></UiMenu
      >
    </div>
    <div v-if="archive.query.started || archive.query.parameters.length" class="ui-row wrapping">
      <DateBounds
        v-if="archive.query.started"
        v-model:from="archive.query.started.from"
        v-model:to="archive.query.started.to"
        @remove="archive.query.started = undefined"
      />
      <ParameterBounds
        v-for="(filter, index) in archive.query.parameters"
        :key="filter.key"
        v-model:from="filter.from"
        v-model:to="filter.to"
        v-model:unit="filter.unit"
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
.search {
  flex: 1 1 200px;
}
.choice {
  flex: 0 0 102px;
}
.medium {
  flex-basis: 130px;
}
.wide {
  flex-basis: 140px;
}
.wrapping {
  flex-wrap: wrap;
}
</style>
