<script setup lang="ts">
import { CircleCheck } from '@lucide/vue'
import { computed } from 'vue'
import type { RunView } from '../../../core/lab/types.ts'
import { parameterKeys, placedCurves } from '../../../core/study/result-columns.ts'
import { plural } from '../../ui/format.ts'
import UiNotice from '../../ui/UiNotice.vue'
import UiState from '../../ui/UiState.vue'
import UiSymbol from '../../ui/UiSymbol.vue'
import { describePlace } from './cells.ts'
import { kindOfWarning } from './wording.ts'

const MOST_ALIKE = 100
const MOST_PLACES = 6

const props = defineProps<{ run: RunView; laboratory: boolean }>()

/** Each wording once, with the points and curves that carry it. */
const wordings = computed(() => {
  const { run, laboratory } = props
  const keys = parameterKeys(run, laboratory)
  const places = new Map<string, string[]>()
  const note = (warnings: string[], place: () => string): void => {
    for (const warning of warnings) {
      if (!places.has(warning)) places.set(warning, [])
      places.get(warning)!.push(place())
    }
  }
  for (const curve of placedCurves(run, laboratory))
    note(curve.warnings, () => describePlace(curve, Object.keys(curve.parameters), laboratory))
  for (const point of run.points) note(point.warnings, () => describePlace(point, keys, laboratory))
  return [...places].map(([text, all]) => ({ text, where: summarise(all.filter(Boolean)) }))
})

/** A sweep gives one warning in many numbers, which would bury the others. */
const groups = computed(() => {
  const kinds = new Map<string, typeof wordings.value>()
  for (const wording of wordings.value) {
    const kind = kindOfWarning(wording.text)
    if (!kinds.has(kind)) kinds.set(kind, [])
    kinds.get(kind)!.push(wording)
  }
  return [...kinds.values()].map(([first, ...alike]) => ({ ...first, alike }))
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
    <UiNotice v-for="{ text, where, alike } in groups" :key="text" tone="warning">
      <p>{{ text }}</p>
      <UiSymbol class="ui-muted" :text="where" />
      <details v-if="alike.length">
        <summary>{{ plural(alike.length, 'more warning') }} like this</summary>
        <div v-for="other in alike.slice(0, MOST_ALIKE)" :key="other.text" class="alike">
          <p>{{ other.text }}</p>
          <UiSymbol class="ui-muted" :text="other.where" />
        </div>
        <p v-if="alike.length > MOST_ALIKE" class="alike ui-muted">
          The rest stand in the table and in the CSV.
        </p>
      </details>
    </UiNotice>
  </div>
</template>

<style scoped>
.warnings {
  gap: 8px;
  padding: 16px;
}
details,
.alike {
  margin-top: 6px;
}
summary {
  cursor: pointer;
}
</style>
