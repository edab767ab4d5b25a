<script setup lang="ts">
import {
  DropdownMenuContent,
  DropdownMenuItem,
  DropdownMenuPortal,
  DropdownMenuRoot,
  DropdownMenuSeparator,
  DropdownMenuTrigger,
} from 'reka-ui'
import { type Component, useTemplateRef } from 'vue'

export interface MenuItem {
  label: string
  icon?: Component
  disabled?: boolean
  danger?: boolean
  perform: () => unknown
}

const { align = 'end' } = defineProps<{
  items: readonly (MenuItem | 'separator')[]
  align?: 'start' | 'end'
}>()

// The menu gets an anchor of its own, because a tooltip on the trigger claims the usual one.
const anchor = useTemplateRef('anchor')

function choose(item: MenuItem): void {
  // A dialog gives the focus back to where it was, and by then the item is gone.
  anchor.value?.querySelector('button')?.focus()
  item.perform()
}
</script>

<template>
  <span ref="anchor" class="ui-menu-anchor">
    <DropdownMenuRoot :modal="false">
      <DropdownMenuTrigger as-child><slot /></DropdownMenuTrigger>
      <DropdownMenuPortal>
        <DropdownMenuContent
          class="ui-menu"
          :reference="anchor ?? undefined"
          :align="align"
          :side-offset="4"
          :collision-padding="8"
        >
          <template v-for="(item, index) in items" :key="index">
            <DropdownMenuSeparator v-if="item === 'separator'" />
            <DropdownMenuItem
              v-else
              :class="{ danger: item.danger }"
              :disabled="item.disabled"
              @select="choose(item)"
            >
              <component :is="item.icon" v-if="item.icon" :size="15" aria-hidden="true" />
              {{ item.label }}
            </DropdownMenuItem>
          </template>
        </DropdownMenuContent>
      </DropdownMenuPortal>
    </DropdownMenuRoot>
  </span>
</template>

<style scoped>
.ui-menu-anchor {
  display: inline-flex;
  flex: none;
}
</style>
