<script setup lang="ts">
import { computed } from 'vue'
import { lab, useLabEvents } from '../../services/lab.ts'
import { useLoaded } from '../../services/loading.ts'
import { useToasts } from '../../services/toasts.ts'
import UiSelect from '../../ui/UiSelect.vue'
import { withExperiment } from '../adapt.ts'
import { useDraft } from '../draft.ts'
import { inLaboratoryUnits } from '../laboratory-units.ts'

const draft = useDraft()
const toasts = useToasts()
const { value: samples, reload } = useLoaded(() => lab.call('samples.list', {}))
useLabEvents((event) => {
  if (event.type === 'documents' && (event.kind ?? 'sample') === 'sample') void reload()
})

const options = computed(() => [
  { value: '', label: draft.get('sample') ? 'None: as described below' : 'None: reduced units' },
  ...(samples.value ?? []).map(({ id, name }) => ({ value: id, label: name })),
])
const chosen = computed(
  () => options.value.find(({ value }) => value === draft.get('sample.id'))?.value ?? '',
)

/** Brings in the sample's lattice, dynamics and values, and keeps the experiment where it suits them. */
async function choose(id = ''): Promise<void> {
  if (!id) return draft.set('sample.id', undefined)
  const { name, sheet } = await lab.call('samples.get', { id })
  const isOpen = sheet.parts.lattice.boundary.y === 'open'
  const kind = isOpen && draft.traits.needs.periodicY ? 'current' : draft.experiment
  draft.offerUndo(`The study is now of “${name}”.`)
  draft.loadPart(
    inLaboratoryUnits(withExperiment({ ...draft.document, ...sheet.parts }, kind)),
    name,
  )
}
</script>

<template>
  <UiSelect
    :model-value="chosen"
    label="Named sample"
    :options="options"
    @update:model-value="toasts.attempt(() => choose($event))"
  />
</template>
