<script setup lang="ts">
import { Dices } from '@lucide/vue'
import { hasEdgeRows } from '../../../core/lattice/check.ts'
import { MAX_D_MIN } from '../../../core/lattice/packing.ts'
import type { RandomSpec, RegularSpec } from '../../../core/lattice/spec.ts'
import { LATTICES, optionsOf, sizeLabel } from '../../experiments/names.ts'
import UiButton from '../../ui/UiButton.vue'
import UiNumberField from '../../ui/UiNumberField.vue'
import UiSelect from '../../ui/UiSelect.vue'
import { useEditor } from '../store.ts'
import BoundaryFields from './BoundaryFields.vue'
import type { Recipe } from './use-recipe.ts'

type Generator = RandomSpec | RegularSpec

const props = defineProps<{ spec: Generator; recipe: Recipe }>()
const editor = useEditor()

const KINDS = optionsOf(LATTICES).filter(({ value }) => value !== 'custom')
const COUPLINGS = [
  { value: 'uniform', label: 'Equal junctions' },
  { value: 'contact', label: 'By contact length' },
]

const needsEvenRows = ({ kind, boundary }: Generator): boolean =>
  kind !== 'square' && kind !== 'random' && boundary.y === 'periodic'

/** Also mends what the change would break: the number of rows, and terminals without an edge. */
function reshape(label: string, changes: object): void {
  const next = { ...props.spec, ...changes } as Generator
  const rows = 'ny' in next && needsEvenRows(next) && next.ny % 2 ? { ny: next.ny + 1 } : {}
  const keepsTerminals = next.terminals?.source || hasEdgeRows(next)
  props.recipe.change(label, {
    ...changes,
    ...rows,
    ...(!keepsTerminals && { terminals: undefined }),
  })
}

function setKind(kind: string | undefined): void {
  const { spec } = props
  const [nx, ny] = spec.kind === 'random' ? [spec.size, spec.size] : [spec.nx, spec.ny]
  const shape =
    kind === 'random'
      ? { nx: undefined, ny: undefined, size: Math.max(nx, 2), dMin: 0.7, coupling: 'uniform' }
      : { nx, ny, size: undefined, dMin: undefined, coupling: undefined }
  reshape('Change lattice', { kind, ...shape })
}

function drawAgain(): void {
  const { disorder } = props.spec
  props.recipe.change('New packing', {
    disorder: { ...disorder, seed: (disorder?.seed ?? editor.seed) + 1 },
  })
}
</script>

<template>
  <UiSelect :model-value="spec.kind" label="Kind" :options="KINDS" @update:model-value="setKind" />
  <template v-if="spec.kind === 'random'">
    <div class="ui-columns">
      <UiNumberField
        :model-value="spec.size"
        label="Side"
        integer
        :min="2"
        @update:model-value="reshape('Resize', { size: $event })"
      />
      <UiNumberField
        :model-value="spec.dMin"
        label="Least distance"
        :min="0"
        :max="MAX_D_MIN"
        :step="0.05"
        @update:model-value="reshape('Change distance', { dMin: $event })"
      />
    </div>
    <UiSelect
      :model-value="spec.coupling"
      label="Coupling"
      :options="COUPLINGS"
      @update:model-value="reshape('Change coupling', { coupling: $event })"
    />
    <UiButton :icon="Dices" @click="drawAgain">New packing</UiButton>
  </template>
  <div v-else class="ui-columns">
    <UiNumberField
      :model-value="spec.nx"
      :label="sizeLabel(spec.kind, 'x')"
      integer
      :min="1"
      @update:model-value="reshape('Resize', { nx: $event })"
    />
    <UiNumberField
      :model-value="spec.ny"
      :label="sizeLabel(spec.kind, 'y')"
      integer
      :min="1"
      :step="needsEvenRows(spec) ? 2 : 1"
      @update:model-value="recipe.change('Resize', { ny: $event })"
    />
  </div>
  <BoundaryFields
    :model-value="spec.boundary"
    @update:model-value="reshape('Change boundary', { boundary: $event })"
  />
</template>
