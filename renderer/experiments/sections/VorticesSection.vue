<script setup lang="ts">
import { Eraser } from '@lucide/vue'
import { computed, ref } from 'vue'
import type { Position } from '../../../core/lattice/edit/network.ts'
import { mapFaces } from '../../../core/lattice/face-map.ts'
import type { Vortex } from '../../../core/study/point.ts'
import LatticeView from '../../lattice/LatticeView.vue'
import UiButton from '../../ui/UiButton.vue'
import UiCard from '../../ui/UiCard.vue'
import UiNotice from '../../ui/UiNotice.vue'
import UiSegmented from '../../ui/UiSegmented.vue'
import UiState from '../../ui/UiState.vue'
import { useAssessment } from '../assessment.ts'
import { isRecord } from '../document.ts'
import { useDraft } from '../draft.ts'
import FlagField from '../fields/FlagField.vue'

const PATH = 'experiment.vortices'
const SIGNS = [
  { value: 1, label: 'Vortex' },
  { value: -1, label: 'Antivortex' },
]

const draft = useDraft()
const assessment = useAssessment()
const sign = ref(1)
const preview = computed(() => assessment.latest?.statePreview)
const lattice = computed(() => preview.value?.lattice)
const map = computed(() => lattice.value && mapFaces(lattice.value))

/** A draft may hold anything, and `charge` has a default. */
const vortices = computed(() => {
  const listed = draft.get(PATH)
  return (Array.isArray(listed) ? listed.filter(isRecord) : []).map((given) => {
    const vortex = { charge: 1, ...given } as Vortex
    return { vortex, face: map.value?.faceAt(vortex.x, vortex.y) }
  })
})
const vorticity = computed(() => {
  const charges = new Float64Array(map.value?.faces.area.length ?? 0)
  for (const { vortex, face } of vortices.value)
    if (face !== undefined) charges[face] += vortex.charge
  return charges
})

/** A click empties a face that holds the chosen sign, and gives any other one such vortex. */
function toggle(position: Position): void {
  const { faces, faceAt } = map.value!
  const face = faceAt(position.x, position.y)
  if (face === undefined) return
  const others = vortices.value.filter((placed) => placed.face !== face).map(({ vortex }) => vortex)
  if (Math.sign(vorticity.value[face]) !== sign.value) {
    // The centroid is the tidier point, but that of a bent face can lie outside it.
    const [x, y] = [faces.x[face], faces.y[face]].map((value) => +value.toFixed(3))
    others.push({ ...(faceAt(x, y) === face ? { x, y } : position), charge: sign.value })
  }
  draft.set(PATH, others.length ? others : undefined)
}

function clear(): void {
  draft.offerUndo('The vortices are removed.')
  draft.set(PATH, undefined)
}
</script>

<template>
  <UiCard title="Vortices" :data-path="PATH">
    <template #actions>
      <UiSegmented v-model="sign" label="A click places" hide-label :options="SIGNS" />
      <UiButton :icon="Eraser" :disabled="!vortices.length" @click="clear">Clear</UiButton>
    </template>
    <div class="ui-stack">
      <p class="ui-muted ui-small">
        Click a face to place a vortex, and again to remove it. The state has these vortices and no
        others.
      </p>
      <div class="board">
        <LatticeView
          v-if="lattice"
          :lattice="lattice"
          :current="preview?.state?.current ?? lattice.ic.map(() => 0)"
          :full-current="preview?.state ? undefined : 1"
          :flux="preview?.state?.flux"
          :vorticity="vorticity"
          label="Faces to place vortices in"
          :on-pick="toggle"
        />
        <UiState
          v-else-if="!assessment.stale"
          title="No lattice to show"
          message="The study has a fault, or its lattice is too large. “Edit as text” lists vortices by their coordinates."
        />
      </div>
      <UiNotice v-if="assessment.errorAt(PATH)" tone="danger">{{
        assessment.errorAt(PATH)
      }}</UiNotice>
      <UiNotice v-else-if="preview?.problem" tone="warning">{{ preview.problem }}</UiNotice>
      <UiNotice v-else-if="preview?.state" tone="success"
        >This state is stable at the first point.</UiNotice
      >
      <FlagField
        path="experiment.barrier"
        label="Find the barrier to a neighbouring face"
        help="For one vortex."
      />
    </div>
  </UiCard>
</template>

<style scoped>
.board {
  height: min(420px, 52vh);
  overflow: hidden;
  border: 1px solid var(--border);
  border-radius: 8px;
}
</style>
