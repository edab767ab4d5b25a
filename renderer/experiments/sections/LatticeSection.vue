<script setup lang="ts">
import { PenTool } from '@lucide/vue'
import { computed } from 'vue'
import {
  JUNCTION_PARAMETERS,
  UNIFORM_KEYS,
  type UniformKey,
} from '../../../core/lattice/junction.ts'
import { quantity } from '../../../core/study/quantities.ts'
import { useNavigation } from '../../services/navigation.ts'
import { plural } from '../../ui/format.ts'
import UiButton from '../../ui/UiButton.vue'
import UiCard from '../../ui/UiCard.vue'
import UiNotice from '../../ui/UiNotice.vue'
import UiSegmented from '../../ui/UiSegmented.vue'
import { boundaryOf, isFedThroughTerminals, withBoundary, withLatticeKind } from '../adapt.ts'
import { useAssessment } from '../assessment.ts'
import { useDraft } from '../draft.ts'
import OptionalFields from '../fields/OptionalFields.vue'
import SweepField from '../fields/SweepField.vue'
import TerminalFields from '../fields/TerminalFields.vue'
import { BOUNDARIES, LATTICES, optionsOf, sizeLabel } from '../names.ts'

const draft = useDraft()
const assessment = useAssessment()
const navigation = useNavigation()

const kind = computed({
  get: () => String(draft.get('lattice.kind')),
  set(next) {
    if (kind.value === 'custom') draft.offerUndo('The drawn network has left this study.')
    draft.document = withLatticeKind(draft.document, next)
    draft.designName = undefined
  },
})
const kinds = computed(() =>
  optionsOf(LATTICES).filter(({ value }) => value !== 'custom' || kind.value === value),
)

const coupling = computed({
  get() {
    const given = [draft.get('lattice.coupling') ?? 'uniform'].flat()
    return given.length > 1 ? 'both' : String(given[0])
  },
  set: (next) => draft.set('lattice.coupling', next === 'both' ? ['uniform', 'contact'] : next),
})

const lengthOf = (path: string): number => (draft.get(path) as unknown[] | undefined)?.length ?? 0
const driven = computed(() => draft.traits.needs.currentPath)
const hasTerminalFields = computed(
  () => isFedThroughTerminals(draft.document) && (driven.value || draft.get('lattice.terminals')),
)
const standardOf = (key: string): number => JUNCTION_PARAMETERS[key as UniformKey]?.standard ?? 1
const sides = { x: 'Across the current.', y: 'Along the current. Open edges take terminals.' }
</script>

<template>
  <UiCard title="Lattice" data-path="lattice">
    <template #actions>
      <UiButton variant="ghost" small :icon="PenTool" @click="navigation.go('design')"
        >Draw one in Design</UiButton
      >
    </template>
    <div class="form-grid">
      <UiSegmented
        v-model="kind"
        class="whole-row"
        label="Kind of lattice"
        hide-label
        :options="kinds"
      />
      <UiNotice v-if="kind === 'custom'" class="whole-row">
        {{ draft.designName ? `“${draft.designName}”` : 'A drawn network' }}, with
        {{ plural(lengthOf('lattice.islands'), 'island') }} and
        {{ plural(lengthOf('lattice.junctions'), 'junction') }}. The run keeps its own copy,
        whatever happens to the design.
      </UiNotice>
      <template v-else-if="kind === 'random'">
        <SweepField path="lattice.size" whole placeholder="" />
        <SweepField path="lattice.dMin" placeholder="" />
        <SweepField path="lattice.realizations" whole placeholder="1" />
        <UiSegmented
          v-model="coupling"
          label="Coupling"
          :help="quantity('coupling').help"
          :options="optionsOf({ uniform: 'Uniform', contact: 'By contact', both: 'Sweep both' })"
        />
      </template>
      <template v-else>
        <SweepField
          path="lattice.nx"
          :label="sizeLabel(kind, 'x')"
          help="Across the current."
          whole
          placeholder=""
        />
        <SweepField
          path="lattice.ny"
          :label="sizeLabel(kind, 'y')"
          help="Along the current. The edge rows of an open lattice count."
          whole
          placeholder="As along x"
        />
      </template>
      <template v-if="kind !== 'custom'">
        <UiSegmented
          v-for="(help, side) in sides"
          :key="side"
          :model-value="boundaryOf(draft.document, side)"
          :label="`Boundary in ${side}`"
          :help="help"
          :options="optionsOf(BOUNDARIES)"
          :data-path="`lattice.boundary.${side}`"
          :error="assessment.errorAt(`lattice.boundary.${side}`)"
          @update:model-value="draft.document = withBoundary(draft.document, side, $event!)"
        />
      </template>
      <TerminalFields v-if="hasTerminalFields" />
      <SweepField
        v-if="kind === 'custom' || draft.get('lattice.cellArea') !== undefined"
        path="lattice.cellArea"
        placeholder="From the faces"
      />
      <OptionalFields
        v-if="kind !== 'custom'"
        v-slot="{ item, path }"
        section="lattice"
        :keys="[['anisotropy'], UNIFORM_KEYS]"
        offer="Add a value of the junctions"
      >
        <SweepField :path="path" :placeholder="String(standardOf(item))" />
      </OptionalFields>
    </div>
  </UiCard>
</template>
