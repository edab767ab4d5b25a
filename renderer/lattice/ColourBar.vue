<script setup lang="ts">
import { computed } from 'vue'
import { along, cssOf } from './colours.ts'

const props = defineProps<{ colours: Int32Array; low: string; high: string }>()

const background = computed(() => {
  const stops = Array.from({ length: 9 }, (_, k) => cssOf(along(props.colours, k / 8)))
  return `linear-gradient(to right, ${stops.join(', ')})`
})
</script>

<template>
  <span class="colour-bar">{{ low }}<i :style="{ background }" />{{ high }}</span>
</template>

<style scoped>
.colour-bar {
  display: inline-flex;
  align-items: center;
  gap: 6px;
  color: var(--text-muted);
  font-size: 12px;
  font-variant-numeric: tabular-nums;
}
i {
  width: 64px;
  height: 8px;
  border-radius: 4px;
}
</style>
