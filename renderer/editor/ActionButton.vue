<script setup lang="ts">
import type { Action } from '../services/actions.ts'
import UiIconButton from '../ui/UiIconButton.vue'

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
