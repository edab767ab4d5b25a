<script setup lang="ts">
import { computed } from 'vue'
import { JUNCTION_KEYS, JUNCTION_PARAMETERS } from '../../../core/lattice/junction.ts'
import ColourBar from '../../lattice/ColourBar.vue'
import { cssOf } from '../../lattice/colours.ts'
import { rangeOfValue, varies } from '../../lattice/junction-values.ts'
import { usePalette } from '../../lattice/use-palette.ts'
import { formatNumber } from '../../ui/format.ts'
import { useShown } from '../shown.ts'
import { useWorkspace } from '../workspace.ts'

const workspace = useWorkspace()
const shown = useShown()
const palette = usePalette()

const KEYS = JUNCTION_KEYS.filter((key) => !JUNCTION_PARAMETERS[key].isFlag)
const CHANNELS = { colourBy: 'Colour', widthBy: 'Width' } as const
const entries = computed(() =>
  (['colourBy', 'widthBy'] as const).map((channel) => {
    const range = rangeOfValue(shown.lattice, workspace[channel])
    const [low, high] = [range?.low, range?.high].map((end) => formatNumber(end ?? NaN, 3))
    return { channel, low, high, isScale: varies(range), isEmpty: !range }
  }),
)
const hasWires = computed(() => shown.lattice.wire.includes(1))
const hasOffsets = computed(() => shown.lattice.phase.some((phase) => phase !== 0))
</script>

<template>
  <div class="legend ui-small" role="group" aria-label="Legend">
    <div v-for="{ channel, low, high, isScale, isEmpty } in entries" :key="channel" class="ui-row">
      <label class="ui-row ui-muted">
        {{ CHANNELS[channel] }}
        <select
          v-model="workspace[channel]"
          class="ui-input"
          :aria-label="`${CHANNELS[channel]} shows`"
        >
          <option v-for="key in KEYS" :key="key" :value="key">
            {{ JUNCTION_PARAMETERS[key].label }}
          </option>
        </select>
      </label>
      <span v-if="!isScale" class="ui-muted">{{ isEmpty ? '' : `all ${low}` }}</span>
      <ColourBar
        v-else-if="channel === 'colourBy'"
        :colours="palette.values"
        :low="low"
        :high="high"
      />
      <span v-else class="widths ui-muted">{{ low }}<i />{{ high }}</span>
    </div>
    <span v-if="hasWires" class="wire ui-muted">
      <i :style="{ background: cssOf(palette.wire) }" />Wire
    </span>
    <span v-if="hasOffsets" class="offset ui-muted">
      <i :style="{ borderColor: cssOf(palette.minus) }" />Phase offset
    </span>
  </div>
</template>

<style scoped>
.legend {
  display: flex;
  flex-wrap: wrap;
  align-items: center;
  gap: 4px 20px;
}
select {
  width: 76px;
  height: 24px;
  color: var(--text);
}
.widths,
.offset {
  display: inline-flex;
  align-items: center;
  gap: 6px;
}
.widths i {
  width: 44px;
  height: 8px;
  background: currentcolor;
  clip-path: polygon(0 40%, 100% 0, 100% 100%, 0 60%);
}
.offset i {
  width: 11px;
  height: 11px;
  border: 2px solid;
  border-radius: 50%;
}
.wire i {
  display: inline-block;
  width: 18px;
  height: 5px;
  margin-right: 6px;
  border-radius: 3px;
  vertical-align: middle;
}
</style>
