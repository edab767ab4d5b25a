<script setup lang="ts">
import { Plus, X } from '@lucide/vue'
import type { Catalogue } from '../../../core/plots/catalogue.ts'
import type { CurvesPanelSpec, FormulaCurveSpec } from '../../../core/plots/spec.ts'
import UiButton from '../../ui/UiButton.vue'
import UiCheckbox from '../../ui/UiCheckbox.vue'
import UiIconButton from '../../ui/UiIconButton.vue'
import UiNumberField from '../../ui/UiNumberField.vue'
import FormulaField from './FormulaField.vue'
import QuantityField from './QuantityField.vue'

const props = defineProps<{ panel: CurvesPanelSpec; catalogue: Catalogue; nextQuantity: string }>()
const emit = defineEmits<{ change: [changes: Partial<CurvesPanelSpec>] }>()

/** The old range and labels would be wrong for another quantity. */
function choose(index: number, quantity: string): void {
  const { quantities, y } = props.panel
  emit('change', { quantities: quantities.with(index, { quantity }), y: { log: y?.log } })
}

function changeCurve(index: number, changes: Partial<FormulaCurveSpec>): void {
  const formulas = props.panel.formulas!
  emit('change', { formulas: formulas.with(index, { ...formulas[index], ...changes }) })
}
</script>

<template>
  <div v-for="({ quantity }, index) in panel.quantities" :key="index" class="ui-row item">
    <QuantityField
      :model-value="quantity"
      label="Quantity"
      hide-label
      :choices="catalogue.quantities"
      @update:model-value="choose(index, $event)"
    />
    <UiIconButton
      v-if="panel.quantities.length > 1"
      :icon="X"
      label="Remove this quantity"
      @click="emit('change', { quantities: panel.quantities.toSpliced(index, 1) })"
    />
  </div>
  <div v-for="(curve, index) in panel.formulas" :key="index" class="ui-row item curve">
    <div class="ui-stack ui-spacer">
      <FormulaField
        :model-value="curve.formula"
        label="Formula of the curve"
        :names="['x', ...catalogue.quantities.map(({ key }) => key)]"
        @update:model-value="changeCurve(index, { formula: $event, label: undefined })"
      />
      <div class="ui-columns">
        <UiNumberField
          v-for="end in ['from', 'to'] as const"
          :key="end"
          :model-value="curve[end]"
          :label="`Curve ${end}`"
          :placeholder="`${end} x`"
          hide-label
          optional
          @update:model-value="changeCurve(index, { [end]: $event })"
        />
      </div>
    </div>
    <UiIconButton
      :icon="X"
      label="Remove this curve"
      @click="emit('change', { formulas: panel.formulas!.toSpliced(index, 1) })"
    />
  </div>
  <div class="ui-row">
    <UiButton
      small
      :icon="Plus"
      @click="emit('change', { quantities: [...panel.quantities, { quantity: nextQuantity }] })"
      >Quantity</UiButton
    >
    <UiButton
      small
      :icon="Plus"
      @click="emit('change', { formulas: [...(panel.formulas ?? []), { formula: 'x' }] })"
      >Formula curve</UiButton
    >
  </div>
  <UiCheckbox
    v-if="
      panel.spinWave ||
      (catalogue.spinWave &&
        panel.quantities.some(({ quantity }) => /\bheatConductivity\b/.test(quantity)))
    "
    :model-value="!!panel.spinWave"
    label="Spin-wave formula"
    @update:model-value="emit('change', { spinWave: $event || undefined })"
  />
</template>

<style scoped>
.item {
  align-items: start;
  gap: 4px;
}
.curve {
  padding-left: 8px;
  border-left: 2px dashed var(--border-strong);
}
.curve .ui-stack {
  gap: 6px;
}
</style>
