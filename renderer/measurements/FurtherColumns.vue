<script setup lang="ts">
import { Plus, X } from '@lucide/vue'
import { computed } from 'vue'
import type { ColumnSettings } from '../../core/measurements/curves/convert.ts'
import type { PreviewColumn } from '../../core/measurements/views/preview.ts'
import UiButton from '../ui/UiButton.vue'
import UiIconButton from '../ui/UiIconButton.vue'
import UiMenu from '../ui/UiMenu.vue'
import UiTextField from '../ui/UiTextField.vue'
import ColumnFields from './ColumnFields.vue'

const { columns, y, also, taken } = defineProps<{
  columns: PreviewColumn[]
  y: number
  also: number[]
  /** The columns that have other roles. */
  taken: (number | null)[]
}>()
const emit = defineEmits<{
  choose: [also: number[]]
  configure: [index: number, settings: ColumnSettings]
}>()

const MOST_OFFERED = 16

/** Only columns in the unit of y can share its axis. */
const offers = computed(() =>
  columns
    .map(({ guess, count }, index) => ({ guess, count, index }))
    .filter(({ count, index }) => count > 0 && ![y, ...also, ...taken].includes(index))
    .filter(({ guess }) => guess.unit === columns[y].guess.unit || !guess.unit)
    .slice(0, MOST_OFFERED)
    .map(({ guess, index }) => ({
      label: guess.name,
      perform: () => emit('choose', [...also, index]),
    })),
)
</script>

<template>
  <template v-if="also.length > 0">
    <div
      v-for="index in [y, ...also]"
      :key="index"
      class="further"
      role="group"
      :aria-label="`Column ${index}`"
    >
      <div class="ui-row naming">
        <UiTextField
          class="ui-spacer"
          lazy
          :label="`Label for the curves of “${columns[index].guess.name}”`"
          :placeholder="columns[index].note ?? 'such as 4.2 K'"
          :model-value="columns[index].settings.label ?? ''"
          @update:model-value="
            emit('configure', index, {
              ...columns[index].settings,
              label: $event.trim() || undefined,
            })
          "
        />
        <UiIconButton
          v-if="index !== y"
          :icon="X"
          label="Leave this column out"
          @click="
            emit(
              'choose',
              also.filter((other) => other !== index),
            )
          "
        />
      </div>
      <ColumnFields
        v-if="index !== y"
        :column="columns[index]"
        @change="emit('configure', index, $event)"
      />
    </div>
  </template>
  <div v-if="offers.length > 0">
    <UiMenu :items="offers" align="start"
      ><UiButton small variant="ghost" :icon="Plus">Add a measured column</UiButton></UiMenu
    >
  </div>
</template>

<style scoped>
.further {
  display: grid;
  gap: 6px;
  padding-left: 10px;
  border-left: 2px solid var(--border);
}
.naming {
  align-items: end;
}
</style>
