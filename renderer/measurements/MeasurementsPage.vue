<script setup lang="ts">
import UiPage from '../ui/UiPage.vue'
</script>

<template>
  <UiPage title="Measurements" />
</template>
