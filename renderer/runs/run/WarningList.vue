<script setup lang="ts">
import { CircleCheck } from '@lucide/vue'
import { computed } from 'vue'
import type { RunView } from '../../../core/lab/types.ts'
import { plural } from '../../ui/format.ts'
import UiNotice from '../../ui/UiNotice.vue'
import UiState from '../../ui/UiState.vue'
import UiSymbol from '../../ui/UiSymbol.vue'
import { describePlace, placedCurves, sweptKeys } from './cells.ts'

const MOST_WARNINGS = 200
const MOST_PLACES = 6

const props = defineProps<{ run: RunView; laboratory: boolean }>()

/** Each wording once, with the points and curves that carry it. */
const groups = computed(() => {
  const { run, laboratory } = props
  const keys = sweptKeys(run)
  const places = new Map<string, string[]>()
  const note = (warnings: string[], place: () => string): void => {
    for (const warning of warnings) {
      if (!places.has(warning)) places.set(warning, [])
      places.get(warning)!.push(place())
    }
  }
  for (const curve of placedCurves(run))
    note(curve.warnings, () => describePlace(curve, Object.keys(curve.parameters), laboratory))
  for (const point of run.points) note(point.warnings, () => describePlace(point, keys, laboratory))
  return [...places].map(([text, all]) => ({ text, where: summarise(all.filter(Boolean)) }))
})

function summarise(places: string[]): string {
  if (!places.length) return ''
  if (places.length > 1 && places.length === props.run.pointCount) return 'At every point'
  const more = places.length - MOST_PLACES
  return `At ${places.slice(0, MOST_PLACES).join(';  ')}${more > 0 ? `, and ${more} more` : ''}`
}
</script>

<template>
  <UiState
    v-if="!groups.length"
    :icon="CircleCheck"
    title="No warnings"
    message="No finished point has raised a doubt."
  />
  <div v-else class="warnings ui-stack">
    <UiNotice v-for="{ text, where } in groups.slice(0, MOST_WARNINGS)" :key="text" tone="warning">
      <p>{{ text }}</p>
      <UiSymbol class="ui-muted" :text="where" />
    </UiNotice>
    <p v-if="groups.length > MOST_WARNINGS" class="ui-muted">
      {{ plural(groups.length - MOST_WARNINGS, 'more warning') }} stand in the table and in the CSV.
    </p>
  </div>
</template>

<style scoped>
.warnings {
  gap: 8px;
  padding: 16px;
}
</style>
