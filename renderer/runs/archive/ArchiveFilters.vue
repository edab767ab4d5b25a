<script setup lang="ts">
import { ListFilterPlus, X } from '@lucide/vue'
import { computed } from 'vue'
import { QUANTITIES, quantity } from '../../../core/study/quantities.ts'
import { EXPERIMENTS, optionsOf } from '../../experiments/names.ts'
import type { Option } from '../../ui/field.ts'
import UiButton from '../../ui/UiButton.vue'
import UiIconButton from '../../ui/UiIconButton.vue'
import UiMenu from '../../ui/UiMenu.vue'
import UiNumberField from '../../ui/UiNumberField.vue'
import UiSearch from '../../ui/UiSearch.vue'
import UiSelect from '../../ui/UiSelect.vue'
import UiSymbol from '../../ui/UiSymbol.vue'
import { STATUSES } from '../status.ts'
import { useArchive } from './store.ts'

const archive = useArchive()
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
      <div
        v-for="(filter, index) in archive.query.parameters"
        :key="filter.key"
        class="ui-row parameter ui-small"
      >
        <strong>{{ quantity(filter.key).label }}</strong>
        <UiNumberField
          v-model="filter.min"
          class="bound"
          optional
          hide-label
          :label="`${quantity(filter.key).label} from`"
          placeholder="from"
        />
        <UiNumberField
          v-model="filter.max"
          class="bound"
          optional
          hide-label
          :label="`${quantity(filter.key).label} to`"
          placeholder="to"
        />
        <UiSymbol class="ui-muted" :text="quantity(filter.key).reducedUnit" />
        <UiIconButton
          small
          :icon="X"
          :label="`Remove the filter on ${quantity(filter.key).label}`"
          @click="archive.query.parameters.splice(index, 1)"
        />
      </div>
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
.parameter {
  --control-height: 24px;
  gap: 6px;
  padding: 4px 4px 4px 10px;
  border-radius: 8px;
  background: var(--accent-soft);
}
strong {
  font-weight: 550;
}
.bound {
  width: 72px;
}
</style>
