<script setup lang="ts">
/** Shows the network that a mask or a picture gives, and stores it as a design. */
import { Check, Microchip } from '@lucide/vue'
import { computed, ref, shallowRef } from 'vue'
import { nameOfFile } from '../../../core/designs/files.ts'
import { cleanLattice, MAX_DRAWN } from '../../../core/lattice/edit/network.ts'
import { findProblems } from '../../../core/lattice/problems.ts'
import type { LayoutChoices } from '../../../core/layouts/choices.ts'
import { unpackOutlines } from '../../../core/layouts/outlines.ts'
import LatticeView from '../../lattice/LatticeView.vue'
import { toBase64, type PickedFile } from '../../services/files.ts'
import { formatAmount } from '../../ui/format.ts'
import UiButton from '../../ui/UiButton.vue'
import UiNotice from '../../ui/UiNotice.vue'
import UiPage from '../../ui/UiPage.vue'
import UiSection from '../../ui/UiSection.vue'
import UiState from '../../ui/UiState.vue'
import { createDesign } from '../library/commands.ts'
import LayoutFields from './LayoutFields.vue'
import { useReading } from './use-reading.ts'

const { file } = defineProps<{ file: PickedFile }>()
const emit = defineEmits<{ close: [] }>()

const choices = shallowRef<LayoutChoices>({})
const { reading, stale } = useReading(file.bytes, () => choices.value)
const saving = ref(false)

const design = computed(() => reading.value.design)
const lattice = computed(() => design.value && cleanLattice(design.value.lattice, 1))
const outlines = computed(() => design.value && unpackOutlines(design.value.outlines))
const isTooLarge = computed(() => (lattice.value?.x.length ?? 0) > MAX_DRAWN.islands)
const remarks = computed(() => {
  if (!design.value || !lattice.value) return []
  const isJoined = lattice.value.from.length > 0 && !isTooLarge.value
  const problems = isJoined ? findProblems(lattice.value) : []
  return [...design.value.notes, ...problems.map(({ message }) => message)]
})
const facts = computed(() => {
  if (!design.value) return {}
  const { lattice, spacing, gaps = [] } = design.value
  return {
    Islands: lattice.islands.length.toLocaleString('en-GB'),
    Junctions: lattice.junctions.filter(({ wire }) => !wire).length.toLocaleString('en-GB'),
    Spacing: spacing,
    Gaps: [...new Set(gaps.map((gap) => formatAmount(gap, 'm', 3)))].join(' to ') || '—',
  }
})

async function save(): Promise<void> {
  const { lattice, spacing, outlines } = design.value!
  saving.value = true
  await createDesign(nameOfFile(file.name), lattice, { spacing, outlines: toBase64(outlines) })
  saving.value = false
}
</script>

<template>
  <UiPage title="Import a layout" :subtitle="file.name" flush>
    <template #actions>
      <UiButton @click="emit('close')">Cancel</UiButton>
      <UiButton
        variant="primary"
        :icon="Check"
        :disabled="!design || stale || isTooLarge"
        :busy="saving"
        @click="save"
        >Create the design</UiButton
      >
    </template>
    <div class="import">
      <div class="picture" :class="{ stale: stale && reading.contents }" :aria-busy="stale">
        <LatticeView
          v-if="lattice"
          :lattice="lattice"
          :outlines="outlines"
          label="The islands on the layout"
        />
        <UiState
          v-else-if="reading.problem?.field"
          :icon="Microchip"
          title="A value is needed"
          message="Give the value that is marked on the right. The islands then show here."
        />
        <UiState
          v-else-if="reading.problem"
          kind="failed"
          title="This layout cannot be imported"
          :message="reading.problem.message"
        />
        <UiState v-else kind="busy" />
      </div>
      <aside v-if="reading.contents" aria-label="Choices">
        <UiSection title="From shapes to junctions">
          <LayoutFields v-model="choices" :reading="reading" :contents="reading.contents" />
        </UiSection>
        <UiSection v-if="design" :title="stale ? 'Finding the junctions…' : 'The network'">
          <UiNotice v-if="isTooLarge" tone="danger">
            The editor holds {{ MAX_DRAWN.islands.toLocaleString('en-GB') }} islands. Choose a
            smaller cell, or import this one on the command line.
          </UiNotice>
          <dl class="ui-facts" :class="{ stale }">
            <template v-for="(text, label) in facts" :key="label">
              <dt>{{ label }}</dt>
              <dd>{{ text }}</dd>
            </template>
          </dl>
          <UiNotice v-for="remark in remarks" :key="remark" tone="warning">{{ remark }}</UiNotice>
        </UiSection>
      </aside>
    </div>
  </UiPage>
</template>

<style scoped>
.import {
  display: flex;
  height: 100%;
}
.picture {
  display: grid;
  flex: 1;
  grid-template: minmax(0, 1fr) / minmax(0, 1fr);
  min-width: 0;
  background: var(--canvas);
}
.stale {
  opacity: 0.5;
}
aside {
  flex: none;
  width: 320px;
  overflow: auto;
  border-left: 1px solid var(--border);
  background: var(--surface);
}
</style>
