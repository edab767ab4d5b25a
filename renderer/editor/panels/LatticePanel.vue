<script setup lang="ts">
import { computed } from 'vue'
import { crossSection } from '../../../core/lattice/cross-section.ts'
import type { TerminalsSpec } from '../../../core/lattice/spec.ts'
import { CONTACTS, optionsOf } from '../../experiments/names.ts'
import { plural } from '../../ui/format.ts'
import UiNotice from '../../ui/UiNotice.vue'
import UiNumberField from '../../ui/UiNumberField.vue'
import UiSection from '../../ui/UiSection.vue'
import UiSegmented from '../../ui/UiSegmented.vue'
import { useEditor } from '../store.ts'
import GeneratorFields from './GeneratorFields.vue'
import NetworkFields from './NetworkFields.vue'
import RealSizeFields from './RealSizeFields.vue'
import { useRecipe } from './use-recipe.ts'

const CONTACT_HELP = {
  busbar: 'Each terminal is one superconducting electrode.',
  uniform: 'Each island of a terminal takes an equal share of the current.',
}

const editor = useEditor()
const recipe = useRecipe()
const { spec, refusal } = recipe
const isAboutInset = computed(() => refusal.value?.field.endsWith('inset'))

const terminals = computed(() => editor.lattice.terminals)
const section = computed(() => 'nx' in editor.spec && crossSection(editor.lattice))
const groups = computed(() => {
  const { source, drain, probes } = terminals.value ?? {}
  const named = {
    Source: source,
    Drain: drain,
    'Probe V+': probes?.plus,
    'Probe V−': probes?.minus,
  }
  return Object.entries(named).flatMap(([name, islands]) => (islands ? [{ name, islands }] : []))
})
const inset = computed(() => {
  const probes = spec.value.terminals?.probes
  return probes && 'inset' in probes ? probes.inset : undefined
})

function setTerminals(label: string, changes: Partial<Record<keyof TerminalsSpec, unknown>>): void {
  recipe.change(label, { terminals: { contact: 'busbar', ...spec.value.terminals, ...changes } })
}
</script>

<template>
  <UiSection v-if="spec.kind === 'custom'" title="Drawn network">
    <NetworkFields :spec="spec" :recipe="recipe" />
  </UiSection>
  <UiSection v-else title="Generator">
    <GeneratorFields :spec="spec" :recipe="recipe" />
    <UiNotice v-if="refusal && !isAboutInset" tone="danger">{{ refusal.message }}</UiNotice>
    <p v-else class="ui-muted ui-small">
      Edit on the canvas at any time. The lattice then becomes a drawn network, and Undo brings
      these settings back.
    </p>
  </UiSection>

  <UiSection title="Real size"><RealSizeFields /></UiSection>

  <UiSection title="Terminals">
    <template v-if="terminals">
      <dl class="ui-facts">
        <template v-for="{ name, islands } in groups" :key="name">
          <dt>{{ name }}</dt>
          <dd>{{ islands.length ? plural(islands.length, 'island') : 'not marked' }}</dd>
        </template>
        <template v-if="section">
          <dt>Junctions in series</dt>
          <dd>{{ section.inSeries }}</dd>
          <dt>Junctions in parallel</dt>
          <dd>{{ section.inParallel }}</dd>
        </template>
      </dl>
      <UiSegmented
        :model-value="terminals.contact"
        label="Contact"
        :options="optionsOf(CONTACTS)"
        :help="CONTACT_HELP[terminals.contact]"
        @update:model-value="setTerminals('Change contact', { contact: $event })"
      />
      <UiNumberField
        v-if="terminals.implicit"
        :model-value="inset"
        label="Voltage probes, inset"
        optional
        placeholder="No probes"
        :min="0.01"
        :max="0.49"
        :step="0.05"
        help="The rows this fraction of the length in from either end."
        :error="isAboutInset ? refusal?.message : undefined"
        @update:model-value="setTerminals('Change probes', { probes: $event && { inset: $event } })"
      />
      <p v-else-if="!terminals.probes" class="ui-muted ui-small">
        For four probes, select islands and mark them V+ and V−.
      </p>
    </template>
    <p v-else-if="spec.boundary.y === 'periodic'" class="ui-muted ui-small">
      None are needed: a current density flows along periodic y. Open y for electrodes.
    </p>
    <p v-else class="ui-muted ui-small">
      To pass a current, mark islands with the Source and Drain tools.
    </p>
  </UiSection>
</template>
