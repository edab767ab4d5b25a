<script setup lang="ts">
import UiBadge from '../ui/UiBadge.vue'

defineProps<{ differences: string[] }>()
</script>

<template>
  <UiBadge tone="warning" :title="differences.join('\n')">Differs from sample</UiBadge>
</template>
