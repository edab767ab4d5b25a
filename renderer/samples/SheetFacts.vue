<script setup lang="ts">
import { computed } from 'vue'
import { buildLattice } from '../../core/lattice/build.ts'
import type { LatticeSpec } from '../../core/lattice/spec.ts'
import type { Sheet } from '../../core/samples/sheet.ts'
import { SAMPLE_VALUES } from '../../core/study/tables/sample-values.ts'
import LatticeView from '../lattice/LatticeView.vue'
import UiNotice from '../ui/UiNotice.vue'
import UiSection from '../ui/UiSection.vue'
import UiSymbol from '../ui/UiSymbol.vue'
import LawPlot from './LawPlot.vue'

const props = defineProps<{ sheet: Sheet }>()

const HEADINGS = { device: 'The device', junction: 'One junction', scales: 'Scales' }

// Through its text, so that the picture is redrawn only when the lattice has changed.
const written = computed(() => JSON.stringify(props.sheet.parts.lattice))
const lattice = computed(() => buildLattice(JSON.parse(written.value) as LatticeSpec, 1))
</script>

<template>
  <div>
    <div class="preview"><LatticeView :lattice="lattice" label="The lattice of the sample" /></div>
    <LawPlot v-if="sheet.law" :law="sheet.law" />
    <UiSection v-if="sheet.assumptions.length || sheet.warnings.length" title="To keep in mind">
      <UiNotice v-for="{ key, value, reason } in sheet.assumptions" :key="key">
        {{ SAMPLE_VALUES[key].label }} is taken as {{ value.replace(' ', '\u00a0') }}, {{ reason }}.
        A fit can find it.
      </UiNotice>
      <UiNotice v-for="warning in sheet.warnings" :key="warning" tone="warning">{{
        warning
      }}</UiNotice>
    </UiSection>
    <UiSection v-for="(heading, part) in HEADINGS" :key="part" :title="heading">
      <dl class="ui-facts">
        <template v-for="{ label, text } in sheet.facts[part]" :key="label">
          <dt><UiSymbol :text="label" /></dt>
          <dd>{{ text }}</dd>
        </template>
      </dl>
    </UiSection>
  </div>
</template>

<style scoped>
.preview {
  height: min(300px, 30vh);
  border-bottom: 1px solid var(--border);
  background: var(--canvas);
}
</style>
