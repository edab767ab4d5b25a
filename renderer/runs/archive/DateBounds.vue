<script setup lang="ts">
import { computed } from 'vue'
import FilterChip from './FilterChip.vue'

const from = defineModel<string>('from')
const to = defineModel<string>('to')
const problem = computed(() =>
  from.value && to.value && from.value > to.value ? 'The first day is after the last.' : undefined,
)
</script>

<template>
  <FilterChip label="Started" :problem="problem">
    from
    <input v-model="from" type="date" class="ui-input" aria-label="Started from" max="9999-12-31" />
    to <input v-model="to" type="date" class="ui-input" aria-label="Started to" max="9999-12-31" />
  </FilterChip>
</template>

<style scoped>
input.ui-input {
  width: auto;
}
</style>
