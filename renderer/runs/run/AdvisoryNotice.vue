<script setup lang="ts">
import { Repeat } from '@lucide/vue'
import type { RunView } from '../../../core/lab/types.ts'
import { lab } from '../../services/lab.ts'
import { useNavigation } from '../../services/navigation.ts'
import { useToasts } from '../../services/toasts.ts'
import UiButton from '../../ui/UiButton.vue'
import UiNotice from '../../ui/UiNotice.vue'

const { run } = defineProps<{ run: RunView }>()

async function runAgain(): Promise<void> {
  const { study, name, tags } = run
  const again = await useToasts().attempt(() => lab.call('runs.start', { study, name, tags }))
  if (again) useNavigation().go('runs', { id: again.id })
}
</script>

<template>
  <UiNotice tone="warning">
    <strong>This run is from jjlab {{ run.version }}, whose faults may have touched it.</strong>
    {{ run.advisories.map(({ message }) => message).join(' ') }}
    <template #actions>
      <UiButton small :icon="Repeat" @click="runAgain">Run it again</UiButton>
    </template>
  </UiNotice>
</template>
