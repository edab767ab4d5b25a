<script setup lang="ts">
import { computed } from 'vue'

/** Sets the subscripts of the product's own symbols and units: `T_BKT`, `EJ/kB`, `IcR`. */
const props = defineProps<{ text: string }>()

// With one capturing group, every second piece is a subscript.
const SUBSCRIPT = /(_[\p{L}\d+−]+(?:,\p{L})?|(?<=\bE)[JC]\b|(?<=k)B|(?<=I)c)/u
const pieces = computed(() => props.text.split(SUBSCRIPT))
</script>

<template>
  <span
    ><component :is="index % 2 ? 'sub' : 'span'" v-for="(piece, index) in pieces" :key="index">{{
      index % 2 ? piece.replace('_', '') : piece
    }}</component></span
  >
</template>
