<script setup lang="ts" generic="Key extends string">
import { Plus } from '@lucide/vue'
import { computed, nextTick, shallowRef, useTemplateRef, watchEffect } from 'vue'
import { labelOfPath } from '../../../core/study/labels.ts'
import UiButton from '../../ui/UiButton.vue'
import UiMenu from '../../ui/UiMenu.vue'
import { useForm } from './form.ts'

/** The fields of a section that are asked for or have a value, and a menu of the others. */
const props = defineProps<{
  section: string
  /** In groups, which the menu keeps apart. */
  keys: Key[][]
  asked?: Key[]
  offer: string
}>()
const form = useForm()
const pathOf = (key: Key): string => `${props.section}.${key}`

// A field stays while its value is being retyped, and comes by itself when a fault asks for it.
const opened = shallowRef<Key[]>([])
watchEffect(() => {
  const wanted = props.keys
    .flat()
    .filter((key) => form.get(pathOf(key)) !== undefined || form.errorAt(pathOf(key)))
    .filter((key) => !opened.value.includes(key))
  if (wanted.length) opened.value = [...opened.value, ...wanted]
})
const shown = computed(() =>
  [...new Set([...(props.asked ?? []), ...opened.value])].filter(
    (key) => props.keys.flat().includes(key) || form.get(pathOf(key)) !== undefined,
  ),
)

const row = useTemplateRef('row')
async function open(key: Key): Promise<void> {
  opened.value = [...opened.value, key]
  await nextTick()
  const input = `[data-path="${pathOf(key)}"] input:not([type=radio])`
  // The menu gives the focus back to its button as it closes.
  setTimeout(() => row.value?.parentElement?.querySelector<HTMLElement>(input)?.focus())
}
const items = computed(() =>
  props.keys
    .map((group) => group.filter((key) => !shown.value.includes(key)))
    .filter((group) => group.length)
    .flatMap((group) => [
      'separator' as const,
      ...group.map((key) => ({ label: labelOfPath(pathOf(key)), perform: () => open(key) })),
    ])
    .slice(1),
)
</script>

<template>
  <template v-for="key in shown" :key="key">
    <slot :item="key" :path="pathOf(key)" />
  </template>
  <div ref="row" class="whole-row">
    <UiMenu v-if="items.length" :items="items" align="start">
      <UiButton variant="ghost" small :icon="Plus">{{ offer }}</UiButton>
    </UiMenu>
  </div>
</template>
