<script setup lang="ts">
/** Tells of fits that are under way elsewhere, and offers to go on with those that did not finish. */
import { computed, ref } from 'vue'
import type { UnfinishedFit } from '../../core/lab/archive/unfinished-fits.ts'
import { lab, useLabEvents } from '../services/lab.ts'
import { coalesced, useLoaded } from '../services/loading.ts'
import { useNavigation } from '../services/navigation.ts'
import { useToasts } from '../services/toasts.ts'
import UiButton from '../ui/UiButton.vue'
import UiNotice from '../ui/UiNotice.vue'

const MOST_SHOWN = 3

const { states } = defineProps<{
  states: UnfinishedFit['state'][]
  /** Across the top of a page. */
  banner?: boolean
  /** It offers to leave a fit for later, in place of forgetting it. */
  reminder?: boolean
}>()
const navigation = useNavigation()
const toasts = useToasts()
const { value: all, reload } = useLoaded(() => lab.call('fits.unfinished', {}))
const refresh = coalesced(reload)
// A process that is killed changes no document, but its runs end.
useLabEvents(
  ({ type }) => (type === 'documents' || (type === 'runs' && all.value?.length)) && refresh(),
)

const postponed = ref<string[]>([])
const shown = computed(() =>
  (all.value ?? [])
    .filter(({ id, state }) => states.includes(state) && !postponed.value.includes(id))
    .slice(0, MOST_SHOWN),
)

async function forget({ id, name }: UnfinishedFit): Promise<void> {
  await toasts.attempt(async () => {
    await lab.call('documents.delete', { ids: [id] })
    toasts.undoable(`Forgot “${name}”.`, () => lab.call('documents.restore', { ids: [id] }))
  })
}
</script>

<template>
  <div v-if="shown.length" class="ui-stack" :class="banner ? 'banner' : 'inset'">
    <UiNotice v-for="fit in shown" :key="fit.id">
      <template v-if="fit.state === 'running'">
        “{{ fit.name }}” is running. It will appear under Stored fits when it is done.
      </template>
      <template v-else>“{{ fit.name }}” did not finish. Its simulations are kept.</template>
      <template v-if="fit.state !== 'running'" #actions>
        <UiButton small variant="primary" @click="navigation.go('fits', { resume: fit.id })"
          >Go on</UiButton
        >
        <UiButton v-if="reminder" small variant="ghost" @click="postponed.push(fit.id)"
          >Later</UiButton
        >
        <UiButton v-else small variant="ghost" @click="forget(fit)">Forget it</UiButton>
      </template>
    </UiNotice>
  </div>
</template>

<style scoped>
.inset {
  flex-basis: 100%;
  margin-top: 16px;
  text-align: left;
}
.banner {
  flex: none;
  gap: 0;
}
.banner > .ui-notice {
  padding-inline: 16px;
  border-bottom: 1px solid var(--border);
  border-radius: 0;
}
</style>
