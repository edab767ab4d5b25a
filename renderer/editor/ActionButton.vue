<script setup lang="ts">
import UiIconButton from '../ui/UiIconButton.vue'
import type { Action } from './actions.ts'

const { active = undefined } = defineProps<{ action: Action; detail?: string; active?: boolean }>()
</script>

<template>
  <UiIconButton
    :icon="action.icon!"
    :label="detail ? `${action.label}: ${detail}` : action.label"
    :shortcut="action.keys[0]"
    :active="active"
    :disabled="!action.enabled()"
    @click="action.perform()"
  />
</template>
