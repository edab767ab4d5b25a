<script setup lang="ts">
import type { Network } from '../../../core/lattice/edit/network.ts'
import type { Boundary } from '../../../core/lattice/spec.ts'
import UiSelect from '../../ui/UiSelect.vue'

const model = defineModel<Network['boundary']>({ required: true })
const SIDES: { value: Boundary; label: string }[] = [
  { value: 'open', label: 'Open' },
  { value: 'periodic', label: 'Periodic' },
]
</script>

<template>
  <div class="ui-columns">
    <UiSelect
      v-for="axis in ['x', 'y'] as const"
      :key="axis"
      :model-value="model[axis]"
      :label="`Boundary in ${axis}`"
      :options="SIDES"
      @update:model-value="model = { ...model, [axis]: $event }"
    />
  </div>
</template>
