<script setup lang="ts">
import { computed } from 'vue'
import { SAMPLE_KINDS, type SampleKind } from '../../../core/samples/kinds.ts'
import type { Sheet } from '../../../core/samples/sheet.ts'
import { lawOf } from '../../../core/study/sample/sample.ts'
import type { SampleKey } from '../../../core/study/tables/sample-values.ts'
import ChoiceField from '../../experiments/fields/ChoiceField.vue'
import { useForm } from '../../experiments/fields/form.ts'
import ValueField from '../../experiments/fields/ValueField.vue'
import SampleValueField from './SampleValueField.vue'

const props = defineProps<{ kind: SampleKind; sheet?: Sheet }>()
const form = useForm()

const OF = { junction: 'One junction', device: 'The whole device' }
const asks = computed(() => SAMPLE_KINDS[props.kind].asks)
const law = computed(() => lawOf(form.get('sample') ?? {}))
const ofDevice = computed(() => form.get('measured.of') === 'device')
</script>

<template>
  <ChoiceField
    v-if="kind !== 'junction'"
    class="whole-row"
    path="measured.of"
    label="The critical current and the resistance are those of"
    :names="OF"
    fallback="junction"
  />
  <ValueField
    v-if="law !== 'table'"
    path="sample.criticalCurrent"
    label="Critical current"
    :help="
      law === 'ambegaokar-baratoff'
        ? 'At zero field. If unknown, it follows from R.'
        : 'At zero field.'
    "
    :placeholder="law === 'ambegaokar-baratoff' ? 'Optional' : 'such as 2'"
  />
  <ValueField
    path="measured.temperature"
    label="Measured at"
    help="Studies start from this temperature."
    placeholder="such as 4.2"
  />
  <ValueField
    path="sample.resistance"
    label="Normal resistance"
    :help="ofDevice ? 'From source to drain, without the leads.' : 'Of one junction.'"
    placeholder="such as 1.5"
  />
  <SampleValueField
    v-for="(need, key) in asks"
    :key="key"
    :name="key as SampleKey"
    :optional="need === 'optional'"
    :sheet="sheet"
  />
</template>
