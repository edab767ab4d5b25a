<script setup lang="ts">
import { computed, ref, watch } from 'vue'
import { useDraft } from '../draft.ts'
import ChoiceField from '../fields/ChoiceField.vue'
import FlagField from '../fields/FlagField.vue'
import SweepField from '../fields/SweepField.vue'
import { DISTRIBUTIONS } from '../names.ts'
import OptionalCard from './OptionalCard.vue'

const draft = useDraft()
const amounts = [
  'icSpread',
  'rSpread',
  'cSpread',
  'displacement',
  'missingIslands',
  'missingJunctions',
  'piJunctions',
]

const isRandom = computed(() => draft.get('lattice.kind') === 'random')
// A random lattice has its realizations in its own section.
const hasRealizations = computed(
  () => !isRandom.value && (draft.get('lattice.realizations') ?? 1) !== 1,
)

// Stays open while its only value is being retyped.
const opened = ref(draft.get('lattice.disorder') !== undefined)
const present = computed({
  get: () => opened.value,
  set(wanted) {
    if (!wanted) draft.offerUndo('The disorder is removed.')
    if (!wanted && !isRandom.value) draft.set('lattice.realizations', undefined)
    draft.set('lattice.disorder', wanted ? { icSpread: 0.1 } : undefined)
    opened.value = wanted
  },
})
watch(hasRealizations, (has) => (opened.value ||= has), { immediate: true })
</script>

<template>
  <OptionalCard
    v-model="present"
    title="Disorder"
    noun="disorder"
    offer="Spread the junctions’ values, displace islands or leave some out, and average over realizations."
    data-path="lattice.disorder"
  >
    <div class="form-grid">
      <SweepField v-if="!isRandom" path="lattice.realizations" whole placeholder="1" />
      <SweepField
        path="lattice.disorder.seed"
        whole
        label="Seed of the disorder"
        placeholder="The study’s seed"
        help="Draws the disorder apart from the thermal noise."
      />
      <SweepField v-for="key in amounts" :key="key" :path="`lattice.disorder.${key}`" />
      <ChoiceField
        path="lattice.disorder.distribution"
        label="Distribution of the spreads"
        :names="DISTRIBUTIONS"
        fallback="normal"
      />
      <FlagField
        path="lattice.disorder.constantIcR"
        label="Constant IcR"
        help="R follows 1/Ic, as in tunnel junctions of varying area."
      />
    </div>
  </OptionalCard>
</template>
