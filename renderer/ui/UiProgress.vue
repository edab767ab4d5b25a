<script setup lang="ts">
/** `value` runs from 0 to 1, and is left out while unknown. */
defineProps<{ label: string; value?: number }>()
</script>

<template>
  <div
    class="ui-progress"
    role="progressbar"
    :aria-label="label"
    :aria-valuenow="value === undefined ? undefined : Math.round(100 * value)"
  >
    <div :class="{ unknown: value === undefined }" :style="{ width: `${100 * (value ?? 0.3)}%` }" />
  </div>
</template>

<style scoped>
.ui-progress {
  height: 5px;
  border-radius: 3px;
  background: var(--progress-track, var(--border));
  overflow: hidden;
}
.ui-progress > div {
  height: 100%;
  border-radius: inherit;
  background: var(--progress-bar, var(--accent));
  transition: width 0.25s linear;
}
.unknown {
  animation: slide 1.3s ease-in-out infinite;
}
@keyframes slide {
  from {
    translate: -100%;
  }
  to {
    translate: 340%;
  }
}
</style>
