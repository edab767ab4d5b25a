<script setup lang="ts">
import { lab } from '../services/lab.ts'
import { useLoaded } from '../services/loading.ts'

const { value: project } = useLoaded(() => lab.call('project.info', {}))
</script>

<template>
  <details v-if="project?.kernel.advice" class="ui-muted ui-small">
    <summary>This computer could be faster</summary>
    {{ project.kernel.advice }}
  </details>
</template>

<style scoped>
summary {
  cursor: pointer;
}
</style>
