<script setup lang="ts">
defineProps<{ title: string }>()
</script>

<template>
  <details>
    <summary class="ui-muted ui-small">{{ title }}</summary>
    <div class="ui-stack fields"><slot /></div>
  </details>
</template>

<style scoped>
summary {
  cursor: pointer;
}
.fields {
  gap: 10px;
  padding-top: 8px;
}
</style>
