<script setup lang="ts">
/** A lattice, with any of its phases, currents, vortices and fluxes. It fills its parent. */
import { computed, reactive, toRaw } from 'vue'
import type { Position } from '../../core/lattice/edit/network.ts'
import { findFaces } from '../../core/lattice/faces.ts'
import type { Lattice } from '../../core/lattice/lattice.ts'
import { formatNumber } from '../ui/format.ts'
import UiCheckbox from '../ui/UiCheckbox.vue'
import ColourBar from './ColourBar.vue'
import { cssOf } from './colours.ts'
import { rangeOfValue, styleByValues, varies } from './junction-values.ts'
import LatticeCanvas from './LatticeCanvas.vue'
import {
  boundaryLayer,
  drawingOf,
  frameOf,
  islandLayer,
  junctionLayer,
  layoutLayer,
  symbolLayer,
  terminalLayer,
} from './layers.ts'
import {
  currentLayer,
  fluxLayer,
  fullScaleOf,
  isAboveRounding,
  phaseLayer,
  vortexLayer,
} from './state-layers.ts'
import TerminalLabels from './TerminalLabels.vue'
import { usePalette } from './use-palette.ts'

const props = defineProps<{
  lattice: Lattice
  /** By island, in radians. */
  phases?: ArrayLike<number>
  /** By junction, from `from` to `to`. */
  current?: ArrayLike<number>
  /** By face of `findFaces`; whole numbers, or their time average. */
  vorticity?: ArrayLike<number>
  /** By face, in flux quanta. */
  flux?: ArrayLike<number>
  /** The current at the end of the scale, if it is not to follow the largest. */
  fullCurrent?: number
  /** Of a layout, to draw behind the lattice. */
  outlines?: Float32Array[]
  label?: string
  onPick?: (position: Position) => void
}>()

/** In pixels: the room that the names of the terminals take. */
const LABEL_HEIGHT = 26

const palette = usePalette()
const shown = reactive({ phases: true, current: true, vorticity: true, flux: true })

const drawing = computed(() => drawingOf(toRaw(props.lattice), palette.value))
const frame = computed(() => frameOf(drawing.value))
const faces = computed(() => findFaces(toRaw(props.lattice)))
const byIc = computed(() => styleByValues(drawing.value.lattice, palette.value, 'ic', 'ic'))
const icRange = computed(() => rangeOfValue(drawing.value.lattice, 'ic'))
const boundary = computed(() => boundaryLayer(drawing.value))

const topCurrent = computed(() => props.fullCurrent ?? fullScaleOf(toRaw(props.current)))
const topVorticity = computed(() => fullScaleOf(toRaw(props.vorticity)))
const topFlux = computed(() => fullScaleOf(toRaw(props.flux)))
const hasVortices = computed(
  () => Boolean(props.vorticity?.length) && props.vorticity?.length === faces.value.area.length,
)

const layers = computed(() => {
  const picture = drawing.value
  const [phases, current, vorticity] = [props.phases, props.current, props.vorticity].map(toRaw)
  const showsVortices = hasVortices.value && shown.vorticity && isAboveRounding(topVorticity.value)
  return [
    ...(props.outlines ? [layoutLayer(picture, props.outlines)] : []),
    ...(props.flux && shown.flux
      ? [fluxLayer(picture, faces.value, toRaw(props.flux), topFlux.value)]
      : []),
    boundary.value,
    ...(current && shown.current
      ? [currentLayer(picture, current, topCurrent.value)]
      : [junctionLayer(picture, byIc.value), symbolLayer(picture, byIc.value)]),
    terminalLayer(picture),
    phases && shown.phases ? phaseLayer(picture, phases, showsVortices) : islandLayer(picture),
    ...(vorticity && showsVortices
      ? [vortexLayer(picture, faces.value, vorticity, topVorticity.value)]
      : []),
  ]
})
</script>

<template>
  <figure class="lattice-view">
    <LatticeCanvas
      v-slot="{ view }"
      :layers="layers"
      :frame="frame"
      :margin="lattice.terminals ? LABEL_HEIGHT : 0"
      :fit-key="Object.values(frame).join()"
      :label="label ?? 'Lattice'"
      :on-pick="onPick"
    >
      <TerminalLabels :drawing="drawing" :view="view" />
    </LatticeCanvas>
    <figcaption v-if="phases || current || hasVortices || varies(icRange)">
      <div v-if="phases" class="ui-row">
        <UiCheckbox v-model="shown.phases" label="Phases" />
        <ColourBar :colours="palette.phases" low="0" high="2π" />
      </div>
      <div v-if="current" class="ui-row">
        <UiCheckbox v-model="shown.current" label="Currents" />
        <span v-if="!isAboveRounding(topCurrent)" class="ui-muted ui-small">none</span>
        <ColourBar
          v-else
          :colours="palette.currents"
          low="0"
          :high="`${formatNumber(topCurrent, 2)} Ic`"
        />
      </div>
      <div v-if="varies(icRange) && !(current && shown.current)" class="ui-row">
        Ic
        <ColourBar
          :colours="palette.values"
          :low="formatNumber(icRange.low, 2)"
          :high="formatNumber(icRange.high, 2)"
        />
      </div>
      <div v-if="flux?.length" class="ui-row">
        <UiCheckbox v-model="shown.flux" label="Flux" />
        <span v-if="!isAboveRounding(topFlux)" class="ui-muted ui-small">none</span>
        <ColourBar
          v-else
          :colours="palette.fluxes"
          :low="formatNumber(-topFlux, 2)"
          :high="`${formatNumber(topFlux, 2)} Φ₀`"
        />
      </div>
      <div v-if="hasVortices" class="ui-row">
        <UiCheckbox v-model="shown.vorticity" label="Vortices" />
        <span v-if="!isAboveRounding(topVorticity)" class="ui-muted ui-small">none</span>
        <span v-for="sign in ['+', '−']" v-else :key="sign" class="charge ui-muted ui-small">
          <i :style="{ background: cssOf(sign === '+' ? palette.vortex : palette.antivortex) }" />
          {{ sign }}{{ formatNumber(topVorticity, 2) }}
        </span>
      </div>
    </figcaption>
  </figure>
</template>

<style scoped>
.lattice-view {
  display: flex;
  flex-direction: column;
  width: 100%;
  min-width: 0;
  height: 100%;
}
figcaption {
  display: flex;
  flex-wrap: wrap;
  gap: 4px 24px;
  padding: 8px 12px;
  border-top: 1px solid var(--border);
  background: var(--surface);
}
.charge {
  display: inline-flex;
  align-items: center;
  gap: 4px;
}
.charge i {
  width: 10px;
  height: 10px;
  border-radius: 50%;
}
</style>
