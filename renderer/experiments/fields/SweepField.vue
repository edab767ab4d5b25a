<script setup lang="ts">
import { computed, useId } from 'vue'
import { quantity } from '../../../core/study/quantities.ts'
import UiField from '../../ui/UiField.vue'
import UiSymbol from '../../ui/UiSymbol.vue'
import { useForm } from './form.ts'
import { inMode, modeOf, type SweepMode } from './entry.ts'
import EntryInput from './EntryInput.vue'
import { useUnits } from './use-units.ts'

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
const form = useForm()
const group = useId()

const modes: Record<SweepMode, string> = {
  value: 'Value',
  range: 'Range',
  step: 'Step',
  log: 'Log',
  list: 'List',
}
const about = computed(() => quantity(path.split('.').at(-1)!))
const name = computed(() => given.label ?? about.value.label)

const value = computed({ get: () => form.get(path), set: (next) => form.set(path, next) })
const mode = computed({
  get: () => modeOf(value.value),
  set: (next) => (value.value = inMode(value.value, next, given.whole)),
})

const reducedUnit = computed(() => given.unit ?? about.value.reducedUnit)
const { laboratoryUnit, convertible, convert, listeners } = useUnits(form, () => path)
const error = computed(() => form.errorAt(path))
const conversion = computed(() => form.conversionAt?.(path))

const parts = computed(() => ({
  from: 'from',
  to: 'to',
  ...(mode.value === 'step' ? { step: 'step' } : { count: 'points' }),
}))
function setPart(part: string, entry: unknown): void {
  value.value = { ...(value.value as object), [part]: entry ?? (part === 'step' ? '' : undefined) }
}
/** A fault of the whole range marks all three parts. */
function isFaulty(part: string): boolean {
  const faulty = Object.keys(parts.value).filter((key) => form.errorAt(`${path}.${key}`))
  return Boolean(error.value) && (faulty.length === 0 || faulty.includes(part))
}
</script>

<template>
  <UiField
    :label="name"
    :help="given.help ?? about.help"
    :error="error"
    :data-path="path"
    v-on="listeners"
  >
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
      <div
        v-if="mode !== 'value' && mode !== 'list'"
        class="range"
        :class="[mode, { laboratory: laboratoryUnit }]"
      >
        <EntryInput
          v-for="(word, part) in parts"
          v-bind="control"
          :id="part === 'from' ? control.id : undefined"
          :key="part"
          :model-value="form.get(`${path}.${part}`)"
          :prefix="word"
          :unit="part === 'to' ? reducedUnit : undefined"
          :laboratory-unit="part === 'count' ? undefined : laboratoryUnit"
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
        :laboratory-unit="laboratoryUnit"
        :placeholder="mode === 'list' ? 'Values with commas between them' : placeholder"
      />
      <p v-if="conversion && !error" class="conversion">
        <UiSymbol :text="`= ${conversion}`" />
        <button v-if="convertible" type="button" @click="convert">Write it so</button>
      </p>
    </template>
  </UiField>
</template>

<style scoped>
.range {
  display: grid;
  grid-template-columns: minmax(0, 1.1fr) minmax(0, 1.25fr) 102px;
  gap: 4px;
}
.range.laboratory {
  grid-template-columns: minmax(0, 1.25fr) minmax(0, 1.05fr) 92px;
}
.range.step {
  grid-template-columns: repeat(3, minmax(0, 1fr));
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
.conversion button {
  margin-left: 8px;
  padding: 0;
  border: 0;
  background: none;
  text-decoration: underline;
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
