<script setup lang="ts">
import { computed } from 'vue'
import type { DesignBody } from '../../../core/designs/design.ts'
import { REGULAR_KINDS } from '../../../core/lattice/regular.ts'
import { withDesign } from '../../../core/samples/description.ts'
import { SAMPLE_KINDS, type SampleKind } from '../../../core/samples/kinds.ts'
import { useForm } from '../../experiments/fields/form.ts'
import ValueField from '../../experiments/fields/ValueField.vue'
import { LATTICES, sizeLabel } from '../../experiments/names.ts'
import { lab } from '../../services/lab.ts'
import { useLoaded } from '../../services/loading.ts'
import { useToasts } from '../../services/toasts.ts'
import UiSelect from '../../ui/UiSelect.vue'

const props = defineProps<{ kind: SampleKind }>()
const form = useForm()
const toasts = useToasts()

const GRIDS = REGULAR_KINDS.map((value) => ({ value, label: LATTICES[value] }))
const isDrawn = computed(() => !SAMPLE_KINDS[props.kind].lattice)
const grid = computed({
  get: () => String(form.get('lattice.kind')),
  set: (next) => form.set('lattice.kind', next),
})

const { value: designs } = useLoaded(() => lab.call('designs.list', {}))
/** The sample keeps its own copy, which is offered beside the design as that is now. */
const choices = computed(() => [
  {
    value: '',
    label: form.get('design') ? `${form.get('design')} (this sample’s copy)` : 'Choose one…',
  },
  ...(designs.value ?? []).map(({ id, name }) => ({ value: id, label: name })),
])

async function takeDesign(id = ''): Promise<void> {
  if (!id) return
  const { name, body } = await lab.call('documents.get', { id })
  form.document = withDesign(form.document, name, body as DesignBody)
}
</script>

<template>
  <UiSelect
    v-if="isDrawn"
    :key="String(form.get('design'))"
    model-value=""
    class="whole-row"
    label="Design"
    :options="choices"
    :help="
      designs?.length
        ? 'It needs a source and a drain, or periodic y.'
        : 'The project has none yet. Draw one under Design.'
    "
    data-path="lattice"
    :error="
      form.errorAt('lattice') &&
      (form.get('lattice') ? form.errorAt('lattice') : 'Choose a design.')
    "
    @update:model-value="toasts.attempt(() => takeDesign($event))"
  />
  <template v-else-if="GRIDS.some(({ value }) => value === grid)">
    <UiSelect v-model="grid" label="Lattice" :options="GRIDS" help="Between two busbars." />
    <ValueField path="lattice.nx" :label="sizeLabel(grid, 'x')" help="Across the current." />
    <ValueField
      path="lattice.ny"
      :label="sizeLabel(grid, 'y')"
      help="Along the current."
      placeholder="As along x"
    />
  </template>
</template>
