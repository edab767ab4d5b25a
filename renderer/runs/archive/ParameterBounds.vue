<script setup lang="ts">
import { computed } from 'vue'
import { readBounds, typedUnit } from '../../../core/search/query.ts'
import { quantity } from '../../../core/study/quantities.ts'
import UiSelect from '../../ui/UiSelect.vue'
import UiSymbol from '../../ui/UiSymbol.vue'
import UiTextField from '../../ui/UiTextField.vue'
import FilterChip from './FilterChip.vue'
import { filterLabel, hasReducedUnit, unitsInUse } from './parameters.ts'
import { useArchive } from './store.ts'

const { parameter } = defineProps<{ parameter: string }>()
const from = defineModel<string>('from')
const to = defineModel<string>('to')
const unit = defineModel<string>('unit', { default: '' })

const archive = useArchive()
const filter = computed(() => ({
  key: parameter,
  from: from.value,
  to: to.value,
  unit: unit.value,
}))
const label = computed(() => filterLabel(parameter, !!unit.value))
const units = computed(() => {
  const used = unitsInUse(parameter, archive.listed, archive.catalogue)
  const all = new Set([...used, unit.value, ...(hasReducedUnit(parameter) ? [''] : [])])
  return [...all].map((value) => ({ value, label: value || 'reduced' }))
})
</script>

<template>
  <FilterChip :label="label" :problem="readBounds(filter).problem">
    <UiTextField
      v-model="from"
      class="bound"
      lazy
      hide-label
      :label="`${label} from`"
      placeholder="from"
    />
    <UiTextField
      v-model="to"
      class="bound"
      lazy
      hide-label
      :label="`${label} to`"
      placeholder="to"
    />
    <template v-if="!typedUnit(filter)">
      <UiSelect
        v-if="units.length > 1"
        v-model="unit"
        hide-label
        :label="`Unit of ${label}`"
        :options="units"
      />
      <UiSymbol
        v-if="!unit || units.length === 1"
        class="ui-muted"
        :text="unit || quantity(parameter).reducedUnit"
      />
    </template>
  </FilterChip>
</template>

<style scoped>
.bound {
  width: 80px;
}
</style>
