<script setup lang="ts">
import { computed, useId } from 'vue'
import { quantity } from '../../../core/study/quantities.ts'
import UiField from '../../ui/UiField.vue'
import UiSymbol from '../../ui/UiSymbol.vue'
import { useAssessment } from '../assessment.ts'
import { useDraft } from '../draft.ts'
import { entriesOf, inMode, modeOf, type SweepMode } from './entry.ts'
import EntryInput from './EntryInput.vue'

/** A number of the draft, as one value, a range or a list. Words come from the quantities. */
const {
  path,
  placeholder = '0',
  ...given
} = defineProps<{
  path: string
  label?: string
  help?: string
  unit?: string
  placeholder?: string
  whole?: boolean
}>()
const draft = useDraft()
const assessment = useAssessment()
const group = useId()

const modes: Record<SweepMode, string> = {
  value: 'Value',
  range: 'Range',
  log: 'Log',
  list: 'List',
}
const about = computed(() => quantity(path.split('.').at(-1)!))
const name = computed(() => given.label ?? about.value.label)

const value = computed({ get: () => draft.get(path), set: (next) => draft.set(path, next) })
const mode = computed({
  get: () => modeOf(value.value),
  set: (next) => (value.value = inMode(value.value, next, given.whole)),
})

/** Shown beside bare numbers only, since text brings its own unit. */
const reducedUnit = computed(() =>
  entriesOf(value.value).some((entry) => typeof entry === 'string')
    ? undefined
    : (given.unit ?? about.value.reducedUnit),
)
const error = computed(() => assessment.errorAt(path))
const conversion = computed(() => assessment.latest?.conversions[path])

const parts = { from: 'from', to: 'to', count: 'points' }
function setPart(part: string, entry: unknown): void {
  value.value = { ...(value.value as object), [part]: entry }
}
/** A fault of the whole range marks all three parts. */
function isFaulty(part: string): boolean {
  const faulty = Object.keys(parts).filter((key) => assessment.errorAt(`${path}.${key}`))
  return Boolean(error.value) && (faulty.length === 0 || faulty.includes(part))
}
</script>

<template>
  <UiField :label="name" :help="given.help ?? about.help" :error="error" :data-path="path">
    <template #aside>
      <div class="modes" role="radiogroup" :aria-label="`${name}: sweep`">
        <label v-for="(text, key) in modes" :key="key">
          <input v-model="mode" type="radio" class="ui-cover" :name="group" :value="key" />{{
            text
          }}
        </label>
      </div>
    </template>
    <template #default="{ control }">
      <div v-if="mode === 'range' || mode === 'log'" class="range">
        <EntryInput
          v-for="(word, part) in parts"
          v-bind="control"
          :id="part === 'from' ? control.id : undefined"
          :key="part"
          :model-value="draft.get(`${path}.${part}`)"
          :prefix="word"
          :unit="part === 'to' ? reducedUnit : undefined"
          :aria-label="`${name}: ${word}`"
          :aria-invalid="isFaulty(part)"
          @update:model-value="setPart(part, $event)"
        />
      </div>
      <EntryInput
        v-else
        v-bind="control"
        :key="mode"
        v-model="value"
        :list="mode === 'list'"
        :unit="reducedUnit"
        :placeholder="mode === 'list' ? 'Values with commas between them' : placeholder"
      />
      <UiSymbol v-if="conversion && !error" :text="`= ${conversion}`" class="conversion" />
    </template>
  </UiField>
</template>

<style scoped>
.range {
  display: grid;
  grid-template-columns: minmax(0, 1.1fr) minmax(0, 1.25fr) 102px;
  gap: 4px;
}
.range :deep(.ui-input) {
  gap: 5px;
  padding: 0 7px;
}
.conversion {
  color: var(--accent-text);
  font-size: 11.5px;
  line-height: 1.35;
}
.modes {
  display: flex;
  flex: none;
  margin: -1px 0;
}
.modes label {
  position: relative;
  padding: 1px 6px;
  border-radius: 4px;
  color: var(--text-muted);
  font-size: 11px;
}

.modes label:hover {
  color: var(--text);
}
.modes label:has(:checked) {
  background: var(--accent-soft);
  color: var(--accent-text);
}
.modes label:has([value='value']:checked) {
  background: var(--surface-hover);
  color: var(--text);
}
.modes label:has(:focus-visible) {
  outline: 2px solid var(--accent-text);
}
</style>
