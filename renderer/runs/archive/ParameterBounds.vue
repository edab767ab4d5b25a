<script setup lang="ts">
import { X } from '@lucide/vue'
import { computed } from 'vue'
import { quantity } from '../../../core/study/quantities.ts'
import UiIconButton from '../../ui/UiIconButton.vue'
import UiSymbol from '../../ui/UiSymbol.vue'
import UiTextField from '../../ui/UiTextField.vue'
import { readBound } from './query.ts'

const { parameter } = defineProps<{ parameter: string }>()
const from = defineModel<string>('from')
const to = defineModel<string>('to')
defineEmits<{ remove: [] }>()

const known = computed(() => quantity(parameter))
const units = computed(() => {
  const { reducedUnit, siUnit } = known.value
  return [reducedUnit, siUnit && `or with a unit (${siUnit})`].filter(Boolean).join(', ')
})
const problem = computed(() => {
  const bounds = [from.value, to.value].map((text) => readBound(parameter, text))
  return bounds.flatMap((bound) => (bound && 'problem' in bound ? bound.problem : [])).at(0)
})
</script>

<template>
  <div class="ui-row parameter ui-small">
    <strong>{{ known.label }}</strong>
    <UiTextField
      v-model="from"
      class="bound"
      lazy
      hide-label
      :label="`${known.label} from`"
      placeholder="from"
    />
    <UiTextField
      v-model="to"
      class="bound"
      lazy
      hide-label
      :label="`${known.label} to`"
      placeholder="to"
    />
    <span v-if="problem" class="problem" role="alert">{{ problem }}</span>
    <UiSymbol v-else class="ui-muted" :text="units" />
    <UiIconButton
      small
      :icon="X"
      :label="`Remove the filter on ${known.label}`"
      @click="$emit('remove')"
    />
  </div>
</template>

<style scoped>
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
  width: 80px;
}
.problem {
  color: var(--danger);
}
</style>
