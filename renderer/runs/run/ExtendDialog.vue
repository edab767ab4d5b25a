<script setup lang="ts">
import { computed, ref, useId } from 'vue'
import type { RunView } from '../../../core/lab/types.ts'
import { quantity } from '../../../core/study/quantities.ts'
import { resultKeys } from '../../../core/study/result-columns.ts'
import { lab } from '../../services/lab.ts'
import { messageOf } from '../../services/toasts.ts'
import { optionsOf } from '../../experiments/names.ts'
import { formatDuration, formatNumber } from '../../ui/format.ts'
import UiButton from '../../ui/UiButton.vue'
import UiDialog from '../../ui/UiDialog.vue'
import UiNotice from '../../ui/UiNotice.vue'
import UiNumberField from '../../ui/UiNumberField.vue'
import UiSegmented from '../../ui/UiSegmented.vue'
import UiSelect from '../../ui/UiSelect.vue'

const { run } = defineProps<{ run: RunView }>()
const emit = defineEmits<{ close: [] }>()

const keys = resultKeys(run.points)
const sampled = Math.min(...new Set(run.points.map((point) => point.sampling.time)))

const goal = ref('time')
const time = ref<number | undefined>(Number((3 * sampled).toPrecision(2)))
const key = ref(keys[0])
const percent = ref<number | undefined>(2)
const absolute = ref<number>()
const busy = ref(false)
const error = ref<string>()
const form = useId()

const timeHelp = computed(() => {
  const ratio = (time.value ?? 0) / sampled
  const takes = run.seconds ? ` It takes about ${formatDuration(run.seconds * ratio)}.` : ''
  return `So far ${formatNumber(sampled, 3)}. Statistical errors shrink ${formatNumber(Math.sqrt(1 + ratio), 2)} times.${takes}`
})

async function extend(): Promise<void> {
  const relative = percent.value === undefined ? undefined : percent.value / 100
  const precision = { quantity: key.value, relative, absolute: absolute.value }
  busy.value = true
  try {
    await lab.call('runs.extend', {
      id: run.id,
      ...(goal.value === 'time' ? { time: time.value } : { precision }),
    })
    emit('close')
  } catch (thrown) {
    error.value = messageOf(thrown)
  }
  busy.value = false
}
</script>

<template>
  <UiDialog
    open
    title="Extend the run"
    description="Adds to what has been sampled, without repeating it."
    @update:open="emit('close')"
  >
    <form :id="form" class="ui-stack" @submit.prevent="extend">
      <UiSegmented
        v-model="goal"
        label="Goal"
        hide-label
        :options="optionsOf({ time: 'For more time', precision: 'To a precision' })"
      />
      <UiNumberField
        v-if="goal === 'time'"
        v-model="time"
        label="More time for each point"
        :min="0"
        :help="timeHelp"
      />
      <template v-else>
        <UiSelect
          v-model="key"
          label="Quantity"
          :options="keys.map((value) => ({ value, label: quantity(value).label }))"
        />
        <div class="ui-columns">
          <UiNumberField v-model="percent" label="Relative error" unit="%" optional :min="0" />
          <UiNumberField
            v-model="absolute"
            label="Or absolute error"
            unit="reduced"
            optional
            :min="0"
          />
        </div>
        <p class="ui-muted ui-small">
          A point is finished when it meets either bound. Give an absolute one where the value
          passes through zero.
        </p>
      </template>
      <UiNotice v-if="error" tone="danger">{{ error }}</UiNotice>
    </form>
    <template #actions>
      <UiButton @click="emit('close')">Cancel</UiButton>
      <UiButton variant="primary" type="submit" :form="form" :busy="busy">Extend</UiButton>
    </template>
  </UiDialog>
</template>
