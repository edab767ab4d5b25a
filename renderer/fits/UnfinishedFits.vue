<script setup lang="ts">
import { UNFINISHED_FIT, type FitRequest } from '../../core/fitting/request.ts'
import { lab, useLabEvents } from '../services/lab.ts'
import { useLoaded } from '../services/loading.ts'
import { useToasts } from '../services/toasts.ts'
import UiButton from '../ui/UiButton.vue'
import UiNotice from '../ui/UiNotice.vue'
import { useFitSession } from './session.ts'

const session = useFitSession()
const toasts = useToasts()
const { value: unfinished, reload } = useLoaded(() =>
  lab.call('documents.list', { kind: UNFINISHED_FIT }),
)
useLabEvents((event) => event.type === 'documents' && void reload())

async function resume(id: string): Promise<void> {
  const noted = await toasts.attempt(() => lab.call('documents.get', { id }))
  if (noted) await session.resume(noted.body as FitRequest)
}
const discard = (id: string): unknown =>
  toasts.attempt(() => lab.call('documents.delete', { ids: [id] }))
</script>

<template>
  <div v-if="unfinished?.length && !session.working" class="ui-stack unfinished">
    <UiNotice v-for="{ id, name } in unfinished.slice(0, 3)" :key="id">
      “{{ name }}” did not finish. Its simulations are kept.
      <template #actions>
        <UiButton small @click="resume(id)">Go on</UiButton>
        <UiButton small variant="ghost" @click="discard(id)">Forget it</UiButton>
      </template>
    </UiNotice>
  </div>
</template>

<style scoped>
.unfinished {
  flex-basis: 100%;
  margin-top: 16px;
  text-align: left;
}
</style>
