<script setup lang="ts">
/** A frame's texts, which can be dragged. It fills the frame's plotting area. */
import { computed, shallowRef, watch } from 'vue'
import { textBoxes } from '../../../core/plots/draw/lettering.ts'
import type { Box } from '../../../core/plots/draw/shapes.ts'
import type { FrameText, Panel } from '../../../core/plots/figure.ts'
import RichText from './RichText.vue'

const props = defineProps<{ panel: Panel; area: Box; size: number }>()
const emit = defineEmits<{ move: [texts: FrameText[]] }>()

/** The texts as they stand, in the middle of a drag too. */
const texts = shallowRef(props.panel.texts ?? [])
watch(
  () => props.panel.texts,
  (given = []) => (texts.value = given),
)
const boxes = computed(() =>
  textBoxes({ ...props.panel, texts: texts.value }, { ...props.area, x: 0, y: 0 }, props.size),
)
let grabbed: { event: PointerEvent; text: FrameText } | undefined

function grab(event: PointerEvent, text: FrameText): void {
  ;(event.currentTarget as Element).setPointerCapture(event.pointerId)
  grabbed = { event, text }
}

function drag({ clientX, clientY }: PointerEvent, index: number): void {
  if (!grabbed) return
  const { event, text } = grabbed
  const share = (value: number): number => Number(Math.max(0, Math.min(1, value)).toFixed(3))
  const x = share(text.x + (clientX - event.clientX) / props.area.width)
  const y = share(text.y - (clientY - event.clientY) / props.area.height)
  texts.value = texts.value.with(index, { ...text, x, y })
}

function drop(): void {
  grabbed = undefined
  if (texts.value !== props.panel.texts) emit('move', texts.value)
}
</script>

<template>
  <RichText
    v-for="(text, index) in texts"
    :key="index"
    class="text"
    :class="{ backed: panel.kind === 'map' }"
    :label="text.text"
    :style="{
      left: `${boxes[index].x + boxes[index].width / 2}px`,
      top: `${boxes[index].y + boxes[index].height / 2}px`,
      fontSize: `${size}px`,
    }"
    @pointerdown="grab($event, text)"
    @pointermove="drag($event, index)"
    @lostpointercapture="drop"
  />
</template>

<style scoped>
.text {
  position: absolute;
  padding: 0 0.25em;
  white-space: pre;
  translate: -50% -50%;
  cursor: move;
  pointer-events: auto;
  touch-action: none;
  user-select: none;
}
.backed {
  background: var(--surface);
}
</style>
