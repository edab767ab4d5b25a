<script setup lang="ts">
import UiBadge from '../ui/UiBadge.vue'

defineProps<{ differences: string[] }>()
</script>

<template>
  <UiBadge tone="warning" class="differs" :title="differences.join('\n')"
    >Differs from sample</UiBadge
  >
</template>

<style scoped>
/* Above the link that covers a cell of the archive, so that its title shows. */
.differs {
  position: relative;
}
</style>
