<script setup lang="ts">
import { Grid3x3 } from '@lucide/vue'
import { computed } from 'vue'
import type { StudyProblem } from '../../core/study/document/parse.ts'
import LatticeView from '../lattice/LatticeView.vue'
import { plural } from '../ui/format.ts'
import UiNotice from '../ui/UiNotice.vue'
import UiSection from '../ui/UiSection.vue'
import UiSymbol from '../ui/UiSymbol.vue'
import { useAssessment } from './assessment.ts'
import { labelOfPath } from '../../core/study/labels.ts'
import ProblemList from './ProblemList.vue'

const MOST_WARNINGS = 3

defineEmits<{ show: [problem: StudyProblem] }>()
const assessment = useAssessment()
const plan = computed(() => assessment.latest?.plan)
const moreWarnings = computed(() => (plan.value?.warnings.length ?? 0) - MOST_WARNINGS)
</script>

<template>
  <div>
    <div class="preview">
      <LatticeView
        v-if="plan?.lattice"
        :lattice="plan.lattice"
        label="The lattice of the first point"
      />
      <div v-else class="no-preview ui-muted ui-small">
        <Grid3x3 :size="28" :stroke-width="1.25" aria-hidden="true" />
        {{
          plan
            ? 'Too large for a preview'
            : assessment.problems.length
              ? 'The preview needs a valid study'
              : ''
        }}
      </div>
    </div>
    <ProblemList
      v-if="assessment.problems.length"
      title="To mend before it can run"
      :problems="assessment.problems"
      @show="$emit('show', $event)"
    />
    <template v-if="plan">
      <UiSection title="Study">
        <dl class="ui-facts">
          <dt>Islands</dt>
          <dd>{{ plan.islands.toLocaleString('en-GB') }}</dd>
          <dt>Junctions</dt>
          <dd>{{ plan.junctions.toLocaleString('en-GB') }}</dd>
          <template v-if="plan.section">
            <dt>In series × in parallel</dt>
            <dd>{{ plan.section.inSeries }} × {{ plan.section.inParallel }}</dd>
          </template>
          <template v-for="axis in plan.axes" :key="axis.key">
            <dt>{{ labelOfPath(axis.key) }}</dt>
            <dd>{{ plural(axis.count, 'value') }}</dd>
          </template>
        </dl>
        <UiNotice
          v-for="warning in plan.warnings.slice(0, MOST_WARNINGS)"
          :key="warning"
          tone="warning"
          >{{ warning }}</UiNotice
        >
        <p v-if="moreWarnings > 0" class="ui-muted ui-small">
          {{ plural(moreWarnings, 'more warning') }} will stand with the results.
        </p>
      </UiSection>
      <UiSection v-if="plan.derived.length" title="From the sample">
        <dl class="ui-facts">
          <template v-for="value in plan.derived" :key="value.key">
            <dt><UiSymbol :text="value.label" /></dt>
            <dd>{{ value.text }}</dd>
          </template>
        </dl>
      </UiSection>
    </template>
  </div>
</template>

<style scoped>
.preview {
  height: min(300px, 38vh);
  border-bottom: 1px solid var(--border);
  background: var(--canvas);
}
.no-preview {
  display: grid;
  place-content: center;
  justify-items: center;
  gap: 8px;
  height: 100%;
}
</style>
