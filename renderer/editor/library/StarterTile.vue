<script setup lang="ts">
import { PenLine } from '@lucide/vue'
import { computed } from 'vue'
import { cleanLattice } from '../../../core/lattice/edit/network.ts'
import LatticeCanvas from '../../lattice/LatticeCanvas.vue'
import {
  drawingOf,
  frameOf,
  islandLayer,
  junctionLayer,
  terminalLayer,
} from '../../lattice/layers.ts'
import { usePalette } from '../../lattice/use-palette.ts'
import { createDesign } from './commands.ts'
import type { Starter } from './starters.ts'

const props = defineProps<{ starter: Starter }>()
const palette = usePalette()
const drawing = computed(() => drawingOf(cleanLattice(props.starter.thumbnail, 1), palette.value))
</script>

<template>
  <button type="button" class="tile" @click="createDesign(starter.name, starter.lattice)">
    <LatticeCanvas
      v-if="drawing.lattice.x.length"
      :layers="[junctionLayer(drawing), terminalLayer(drawing), islandLayer(drawing)]"
      :frame="frameOf(drawing)"
      :label="starter.title"
      still
    />
    <span v-else class="blank"><PenLine :size="28" aria-hidden="true" /></span>
    <span class="title">{{ starter.title }}</span>
  </button>
</template>

<style scoped>
.tile {
  display: grid;
  grid-template-rows: 112px auto;
  padding: 0;
  overflow: hidden;
  border: 1px solid var(--border);
  border-radius: var(--radius-large);
  background: var(--surface);
}
.tile:hover {
  border-color: var(--accent-text);
  color: var(--accent-text);
}
.blank {
  display: grid;
  place-items: center;
  background: radial-gradient(var(--border-strong) 1.2px, var(--canvas) 1.6px) center / 22px 22px;
  color: var(--accent-text);
}
.title {
  padding: 9px;
  border-top: 1px solid var(--border);
  font-weight: 550;
}
</style>
