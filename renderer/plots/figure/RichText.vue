<script setup lang="ts">
import { computed, type CSSProperties } from 'vue'
import { parseRichText, runDrop, runScale, type TextRun } from '../../../core/plots/rich-text.ts'

const { label } = defineProps<{ label: string }>()

/** Neighbours under one rule stay together, so that the rule is level. */
const groups = computed(() => {
  const all: TextRun[][] = []
  for (const run of parseRichText(label)) {
    if (run.ruled && all.at(-1)?.[0].ruled) all.at(-1)!.push(run)
    else all.push([run])
  }
  return all
})

function styleOf(run: TextRun): CSSProperties {
  return {
    fontStyle: run.italic ? 'italic' : undefined,
    fontWeight: run.bold ? 700 : undefined,
    ...(run.scripts && {
      position: 'relative',
      top: `${runDrop(run) / runScale(run)}em`,
      fontSize: `${runScale(run)}em`,
    }),
  }
}
</script>

<template>
  <span>
    <span v-for="(runs, group) in groups" :key="group" :class="{ ruled: runs[0].ruled }">
      <span v-for="(run, index) in runs" :key="index" :style="styleOf(run)">{{ run.text }}</span>
    </span>
  </span>
</template>

<style scoped>
.ruled {
  display: inline-block;
  border-top: 1px solid;
  line-height: 1;
}
</style>
