<script setup lang="ts">
import { computed } from 'vue'
import { setJunctions } from '../../../core/lattice/edit/draw.ts'
import {
  arrayOf,
  JUNCTION_KEYS,
  JUNCTION_PARAMETERS,
  type JunctionKey,
} from '../../../core/lattice/junction.ts'
import { rangeOf, varies } from '../../lattice/junction-values.ts'
import { formatNumber } from '../../ui/format.ts'
import UiCheckbox from '../../ui/UiCheckbox.vue'
import UiNumberField from '../../ui/UiNumberField.vue'
import { useEditor } from '../store.ts'
import { useWorkspace } from '../workspace.ts'

const ALL = JUNCTION_KEYS.map((key) => ({ key, ...JUNCTION_PARAMETERS[key] }))
const FIELDS = ALL.filter(({ isFlag }) => !isFlag)
const FLAGS = ALL.filter(({ isFlag }) => isFlag)
const GROUPS = [
  {
    fields: FIELDS.filter(({ standard }) => standard === 1),
    note: 'As multiples of the standard junction.',
  },
  { fields: FIELDS.filter(({ standard }) => standard !== 1), note: '' },
]

const editor = useEditor()
const workspace = useWorkspace()

const holdsForAll = (key: JunctionKey): boolean =>
  editor.selection.junctions.every((e) => arrayOf(editor.lattice, key)[e] === 1)

/** Wires have no use for the values of a junction. */
const applicable = computed(() =>
  GROUPS.map(({ fields, note }) => ({
    note,
    fields: fields.filter(({ onWire }) => onWire === undefined || !holdsForAll('wire')),
  })).filter(({ fields }) => fields.length > 0),
)

/** A field is empty where the selected junctions differ, and then shows their range. */
const groups = computed(() =>
  applicable.value.map(({ fields, note }) => ({
    note: [note, ...fields.map(({ hint }) => hint)].filter(Boolean).join(' '),
    fields: fields.map((field) => {
      const values = arrayOf(editor.lattice, field.key)
      const size = field.unit?.size ?? 1
      const range = rangeOf(editor.selection.junctions.map((e) => values[e] / size))
      const isMixed: boolean = varies(range)
      const value = range && !isMixed ? Number(range.low.toPrecision(6)) : undefined
      const span = range && `${formatNumber(range.low, 2)}–${formatNumber(range.high, 2)}`
      return { ...field, value, span }
    }),
  })),
)

function set(key: JunctionKey, value: number | undefined): void {
  if (value === undefined) return
  const { label, unit, isFlag } = JUNCTION_PARAMETERS[key]
  editor.edit(`Set ${label}`, (network) =>
    setJunctions(network, editor.selection.junctions, { [key]: value * (unit?.size ?? 1) }),
  )
  // Offsets and wires have their own marks; any other change would be invisible under another colouring.
  if (key !== 'phase' && !isFlag) workspace.colourBy = key
}
</script>

<template>
  <div v-for="({ fields, note }, k) in groups" :key="k" class="ui-stack group">
    <div class="fields">
      <UiNumberField
        v-for="field in fields"
        :key="field.key"
        :model-value="field.value"
        :label="field.label"
        :placeholder="field.span"
        :unit="field.unit?.name"
        v-bind="field.bounds"
        :optional="field.value === undefined"
        @update:model-value="set(field.key, $event)"
      />
    </div>
    <p class="ui-muted ui-small">{{ note }}</p>
  </div>
  <UiCheckbox
    v-for="{ key, label, hint } in FLAGS"
    :key="key"
    :model-value="holdsForAll(key)"
    :label="label"
    :help="hint"
    @update:model-value="set(key, Number($event))"
  />
</template>

<style scoped>
.group {
  gap: 4px;
}
.fields {
  display: grid;
  grid-template-columns: repeat(3, minmax(0, 1fr));
  gap: 8px;
  align-items: end;
}
</style>
