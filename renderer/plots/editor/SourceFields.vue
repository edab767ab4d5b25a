<script setup lang="ts">
import { computed } from 'vue'
import type { Catalogue } from '../../../core/plots/catalogue.ts'
import { literal } from '../../../core/plots/rich-text.ts'
import type { SourceSpec } from '../../../core/plots/spec.ts'
import UiSelect from '../../ui/UiSelect.vue'
import UiTextField from '../../ui/UiTextField.vue'
import MoreFields from './MoreFields.vue'

const props = defineProps<{
  about: Catalogue['sources'][number]
  /** The quantities that the plot shows. */
  shown: Catalogue['quantities']
}>()
const source = defineModel<SourceSpec>({ required: true })

const lacking = computed(() =>
  props.shown.filter(
    ({ key }) =>
      source.value.columns?.[key] ||
      (props.about?.points && !props.about.quantities.some((own) => own.key === key)),
  ),
)
const options = computed(() => [
  { value: undefined, label: 'Nothing' },
  ...(props.about?.quantities ?? []).map(({ key, label }) => ({ value: key, label })),
])

function substitute(key: string, own: string | undefined): void {
  const others = Object.entries(source.value.columns ?? {}).filter(([other]) => other !== key)
  source.value = {
    ...source.value,
    columns: Object.fromEntries(own ? [...others, [key, own]] : others),
  }
}
</script>

<template>
  <MoreFields :title="about?.name ?? `A missing ${source.kind}`">
    <UiTextField
      :model-value="source.label"
      label="Name in the legend"
      lazy
      :placeholder="literal(about?.name ?? '')"
      @update:model-value="source = { ...source, label: $event || undefined }"
    />
    <UiSelect
      v-for="{ key, label } in lacking"
      :key="key"
      :model-value="source.columns?.[key]"
      :label="`In place of ${label.toLowerCase()}`"
      :options="options"
      @update:model-value="substitute(key, $event)"
    />
  </MoreFields>
</template>
