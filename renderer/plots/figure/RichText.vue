<script setup lang="ts">
import { parseRichText } from '../../../core/plots/rich-text.ts'

defineProps<{ label: string }>()
const tags = { '-1': 'sub', 0: 'span', 1: 'sup' }
</script>

<template>
  <span>
    <component
      :is="tags[run.level]"
      v-for="(run, index) in parseRichText(label)"
      :key="index"
      :style="run.italic ? 'font-style: italic' : undefined"
      >{{ run.text }}</component
    >
  </span>
</template>
