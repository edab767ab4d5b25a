<script setup lang="ts">
import { ref } from 'vue'
import { KERNELS } from '../../core/kernel/backend.ts'
import { formatNumber, plural } from '../ui/format.ts'
import UiButton from '../ui/UiButton.vue'
import UiDialog from '../ui/UiDialog.vue'
import UiField from '../ui/UiField.vue'
import UiNotice from '../ui/UiNotice.vue'
import UiNumberField from '../ui/UiNumberField.vue'
import { lab } from '../services/lab.ts'
import { useLoaded } from '../services/loading.ts'
import { messageOf } from '../services/toasts.ts'

const emit = defineEmits<{ close: [] }>()
const { value: project, reload } = useLoaded(() => lab.call('project.info', {}))
const otherFile = ref('')
const confirming = ref(false)
const busy = ref(false)
const outcome = ref<{ tone: 'success' | 'danger'; text: string }>()

const megabytes = (bytes: number): string => `${formatNumber(bytes / 1e6, 3)} MB`

async function report(work: () => Promise<string>): Promise<void> {
  busy.value = true
  outcome.value = await work().then(
    (text) => ({ tone: 'success', text }),
    (error) => ({ tone: 'danger', text: messageOf(error) }),
  )
  busy.value = confirming.value = false
  await reload()
}

const setWorkers = (workers = 1): Promise<void> =>
  report(async () => {
    await lab.call('project.setWorkers', { workers })
    return `Runs that start from now on use ${plural(workers, 'worker')}.`
  })

const merge = (): Promise<void> =>
  report(async () => {
    const { runs, documents } = await lab.call('project.merge', { file: otherFile.value })
    return `Brought in ${plural(runs, 'run')} and ${plural(documents, 'other item')}.`
  })

const open = (): Promise<void> =>
  report(async () => `Opened ${(await lab.call('project.open', { file: otherFile.value })).name}.`)

const compact = (): Promise<void> =>
  report(async () => {
    const { before, after } = await lab.call('project.compact', {})
    return `The file went from ${megabytes(before)} to ${megabytes(after)}.`
  })
</script>

<template>
  <UiDialog
    open
    title="Project"
    :description="project?.file"
    :width="520"
    @update:open="emit('close')"
  >
    <div v-if="project" class="ui-stack">
      <dl class="ui-facts">
        <dt>Size of the file</dt>
        <dd>{{ megabytes(project.bytes) }}{{ project.readOnly ? ', read-only' : '' }}</dd>
        <dt>Version of jjlab</dt>
        <dd>{{ project.version }}</dd>
        <dt>Kernel</dt>
        <dd>{{ KERNELS[project.kernel.name].label }}</dd>
      </dl>
      <UiNotice v-if="project.kernel.advice">{{ project.kernel.advice }}</UiNotice>
      <UiNumberField
        :model-value="project.workers"
        label="Workers"
        integer
        :min="1"
        help="How many processors simulate at once. The numbers do not depend on it."
        @update:model-value="setWorkers"
      />
      <UiField
        v-slot="{ control }"
        label="Another project"
        help="Merging copies in what this one lacks, and leaves the other as it is."
      >
        <form class="ui-row" @submit.prevent="merge">
          <input
            v-bind="control"
            v-model="otherFile"
            class="ui-input"
            spellcheck="false"
            placeholder="Path of a .jjlab file"
          />
          <UiButton type="submit" :disabled="busy || !otherFile.trim()">Merge</UiButton>
          <UiButton :disabled="busy || !otherFile.trim() || !!project.active" @click="open"
            >Open</UiButton
          >
        </form>
      </UiField>
      <UiNotice v-if="confirming" tone="warning">
        This empties the trash, and removes the final states of finished runs. Results stay, and an
        extension then starts fresh replicas.
        <template #actions
          ><UiButton small variant="danger" :busy="busy" @click="compact"
            >Compact now</UiButton
          ></template
        >
      </UiNotice>
      <UiNotice v-else-if="outcome" :tone="outcome.tone">{{ outcome.text }}</UiNotice>
    </div>
    <template #actions>
      <UiButton :aria-expanded="confirming" @click="confirming = !confirming"
        >Make the file smaller…</UiButton
      >
      <span class="ui-spacer" />
      <UiButton variant="primary" @click="emit('close')">Done</UiButton>
    </template>
  </UiDialog>
</template>
