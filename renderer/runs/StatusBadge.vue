<script setup lang="ts">
import type { RunStatus } from '../../core/project/types.ts'
import UiBadge from '../ui/UiBadge.vue'
import { STATUSES } from './status.ts'

defineProps<{ status: RunStatus }>()
</script>

<template>
  <UiBadge :tone="STATUSES[status].tone">{{ STATUSES[status].label }}</UiBadge>
</template>
