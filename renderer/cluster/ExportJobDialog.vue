<script setup lang="ts">
import { reactive, ref, useId } from 'vue'
import { lab } from '../services/lab.ts'
import { useLoaded } from '../services/loading.ts'
import { useNavigation } from '../services/navigation.ts'
import { messageOf, useToasts } from '../services/toasts.ts'
import UiButton from '../ui/UiButton.vue'
import UiCheckbox from '../ui/UiCheckbox.vue'
import UiDialog from '../ui/UiDialog.vue'
import UiNotice from '../ui/UiNotice.vue'
import UiNumberField from '../ui/UiNumberField.vue'
import UiTextField from '../ui/UiTextField.vue'
import FolderField from './FolderField.vue'

const props = defineProps<{ study: object }>()
const emit = defineEmits<{ close: [] }>()
const navigation = useNavigation()
const toasts = useToasts()
const { value: project } = useLoaded(() => lab.call('project.info', {}))

const job = reactive<{ folder: string; send: boolean; parts?: number; cpus?: number }>({
  folder: '',
  send: false,
})
const slurm = reactive({ time: '', memory: '', partition: '', account: '' })
const busy = ref(false)
const error = ref<string>()
const form = useId()

async function submit(): Promise<void> {
  const given = Object.fromEntries(Object.entries(slurm).filter(([, text]) => text.trim()))
  busy.value = true
  try {
    const { id, slurmJob } = await lab.call('cluster.submit', {
      study: props.study,
      ...job,
      ...given,
    })
    if (slurmJob) toasts.show(`Sent as Slurm job ${slurmJob}.`)
    emit('close')
    navigation.go('runs', { id })
  } catch (thrown) {
    error.value = messageOf(thrown)
  }
  busy.value = false
}
</script>

<template>
  <UiDialog
    open
    title="Export a cluster job"
    description="Writes the study as a Slurm job array, to carry to a cluster. Its numbers are those of a run here."
    :width="520"
    @update:open="emit('close')"
  >
    <form :id="form" class="ui-stack" @submit.prevent="submit">
      <FolderField v-model="job.folder" help="A new or empty folder." />
      <div class="ui-columns">
        <UiNumberField
          v-model="job.parts"
          label="Parts of the job"
          integer
          optional
          :min="1"
          placeholder="Automatic"
        />
        <UiNumberField
          v-model="job.cpus"
          label="Processors for each part"
          integer
          optional
          :min="1"
          placeholder="1"
        />
        <UiTextField v-model="slurm.time" label="Time limit" placeholder="such as 04:00:00" />
        <UiTextField v-model="slurm.memory" label="Memory" placeholder="such as 2G" />
        <UiTextField
          v-model="slurm.partition"
          label="Partition"
          placeholder="The cluster’s default"
        />
        <UiTextField v-model="slurm.account" label="Account" placeholder="The cluster’s default" />
      </div>
      <UiCheckbox
        v-if="project?.slurm"
        v-model="job.send"
        label="Send it to Slurm from this computer"
      />
      <UiNotice v-if="error" tone="danger">{{ error }}</UiNotice>
    </form>
    <template #actions>
      <UiButton @click="emit('close')">Cancel</UiButton>
      <UiButton
        variant="primary"
        type="submit"
        :form="form"
        :busy="busy"
        :disabled="!job.folder.trim()"
        >{{ job.send ? 'Send job' : 'Export job' }}</UiButton
      >
    </template>
  </UiDialog>
</template>
