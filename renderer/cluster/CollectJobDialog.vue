<script setup lang="ts">
import { computed, ref, shallowRef, useId } from 'vue'
import type { MethodOutput } from '../../core/lab/methods/index.ts'
import { lab } from '../services/lab.ts'
import { useLoaded } from '../services/loading.ts'
import { useNavigation } from '../services/navigation.ts'
import { messageOf, useToasts } from '../services/toasts.ts'
import { plural } from '../ui/format.ts'
import UiButton from '../ui/UiButton.vue'
import UiDialog from '../ui/UiDialog.vue'
import UiNotice from '../ui/UiNotice.vue'
import FolderField from './FolderField.vue'

const MOST_NAMED = 40

const props = defineProps<{ jobFolder?: string }>()
const emit = defineEmits<{ close: [] }>()
const navigation = useNavigation()
const toasts = useToasts()
const { value: project } = useLoaded(() => lab.call('project.info', {}))

const folder = ref(props.jobFolder ?? '')
const report = shallowRef<MethodOutput<'cluster.collect'>>()
const busy = ref(false)
const error = ref<string>()
const form = useId()

const missing = computed(() => {
  const parts = report.value?.missing ?? []
  return `no. ${parts.slice(0, MOST_NAMED).join(', ')}${parts.length > MOST_NAMED ? ' and more' : ''}`
})

async function ask(method: 'cluster.collect' | 'cluster.resend'): Promise<void> {
  busy.value = true
  report.value = error.value = undefined
  try {
    report.value = await lab.call(method, { folder: folder.value })
    if (report.value.slurmJob) toasts.show(`Sent as Slurm job ${report.value.slurmJob}.`)
  } catch (thrown) {
    error.value = messageOf(thrown)
  }
  busy.value = false
}

function openRun(id: string): void {
  emit('close')
  navigation.go('runs', { id })
}
</script>

<template>
  <UiDialog
    open
    title="Collect a cluster job"
    description="Brings in what has finished. Collecting twice changes nothing."
    :width="520"
    @update:open="emit('close')"
  >
    <form :id="form" class="ui-stack" @submit.prevent="ask('cluster.collect')">
      <FolderField
        v-model="folder"
        help="The folder as it came back from the cluster."
        :error="error"
      />
      <template v-if="report">
        <UiNotice :tone="report.done ? 'success' : 'warning'">
          “{{ report.name }}”: {{ plural(report.collected.length, 'part') }} newly collected.
          <template v-if="report.done">The run is complete.</template>
          <template v-else-if="report.missing.length">
            Of {{ plural(report.parts, 'part') }}, {{ report.missing.length }} still missing:
            {{ missing }}.</template
          >
        </UiNotice>
        <UiNotice
          v-for="problem in report.problems.slice(0, MOST_NAMED)"
          :key="problem"
          tone="danger"
          >{{ problem }}</UiNotice
        >
      </template>
    </form>
    <template #actions>
      <UiButton
        v-if="report?.missing.length && project?.slurm"
        :disabled="busy"
        @click="ask('cluster.resend')"
        >Send the missing parts again</UiButton
      >
      <UiButton
        v-if="report"
        :variant="report.done ? 'primary' : 'secondary'"
        @click="openRun(report.id)"
        >Show the run</UiButton
      >
      <UiButton
        :variant="report?.done ? 'secondary' : 'primary'"
        type="submit"
        :form="form"
        :busy="busy"
        :disabled="!folder.trim()"
        >Collect</UiButton
      >
    </template>
  </UiDialog>
</template>
