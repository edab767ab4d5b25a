<script setup lang="ts">
import { computed, ref } from 'vue'
import type { RunView } from '../../../core/lab/types.ts'
import { replicaFigure, replicaKeys } from '../../../core/plots/replica-figure.ts'
import { quantity } from '../../../core/study/quantities.ts'
import FigureView from '../../plots/FigureView.vue'
import { lab } from '../../services/lab.ts'
import { useLoaded } from '../../services/loading.ts'
import UiSelect from '../../ui/UiSelect.vue'
import UiState from '../../ui/UiState.vue'

/** Each replica's own results, where they stay in different states. */
const props = defineProps<{ run: RunView; laboratory: boolean }>()

const { value: replicas, error } = useLoaded(
  () => lab.call('runs.replicas', { id: props.run.id }),
  () => `${props.run.points.length} ${props.run.status}`,
)
const keys = computed(() => replicaKeys(props.run, replicas.value ?? {}))
const wanted = ref('')
const key = computed({
  get: () => (keys.value.includes(wanted.value) ? wanted.value : keys.value[0]),
  set: (chosen) => (wanted.value = chosen),
})
const options = computed(() => keys.value.map((value) => ({ value, label: quantity(value).label })))
const figure = computed(
  () => key.value && replicaFigure(props.run, replicas.value!, key.value, props.laboratory),
)
</script>

<template>
  <div v-if="figure" class="replicas">
    <UiSelect v-model="key" class="result" label="Result" hide-label :options="options" />
    <FigureView class="figure" :figure="figure" :export-name="`${run.name} replicas`" />
  </div>
  <UiState v-else-if="error" kind="failed" title="The replicas cannot be shown" :message="error" />
  <UiState v-else kind="busy" title="Reading the replicas" />
</template>

<style scoped>
.replicas {
  display: flex;
  flex-direction: column;
  gap: 4px;
  height: 100%;
  padding: 8px 12px;
}
.result {
  width: 220px;
}
.figure {
  flex: 1;
  min-height: 0;
}
</style>
