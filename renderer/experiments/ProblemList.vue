<script setup lang="ts">
import type { StudyProblem } from '../../core/study/document/parse.ts'
import { labelOfPath } from '../../core/study/labels.ts'
import UiNotice from '../ui/UiNotice.vue'
import UiSection from '../ui/UiSection.vue'
import { sentenceOf } from './problem.ts'

defineProps<{ title: string; problems: StudyProblem[] }>()
defineEmits<{ show: [problem: StudyProblem] }>()
</script>

<template>
  <UiSection :title="title">
    <UiNotice v-for="problem in problems" :key="problem.field" tone="danger">
      <button class="problem" @click="$emit('show', problem)">
        {{ labelOfPath(problem.field) }}
      </button>
      {{ sentenceOf(problem) }}
    </UiNotice>
  </UiSection>
</template>

<style scoped>
.problem {
  display: block;
  padding: 0;
  border: 0;
  background: none;
  font-weight: 600;
  text-align: left;
  text-decoration: underline;
  text-underline-offset: 2px;
}
</style>
