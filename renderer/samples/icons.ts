import { Bubbles, CircleDot, Grid3x3, Grip, Unlink2, Waypoints } from '@lucide/vue'
import type { Component } from 'vue'
import type { SampleKind } from '../../core/samples/kinds.ts'

export const KIND_ICONS: Record<SampleKind, Component> = {
  'sns-array': Grip,
  'tunnel-array': Grid3x3,
  squid: CircleDot,
  junction: Unlink2,
  'granular-film': Bubbles,
  design: Waypoints,
}
