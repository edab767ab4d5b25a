import { Gauge, Scale, Snowflake, Thermometer, Tornado, Waves, Zap } from '@lucide/vue'
import type { Component } from 'vue'
import type { ExperimentKind } from '../../core/study/tables/experiments.ts'

export const EXPERIMENT_ICONS: Record<ExperimentKind, Component> = {
  kubo: Waves,
  current: Zap,
  'critical-current': Gauge,
  gradient: Thermometer,
  equilibrium: Scale,
  anneal: Snowflake,
  static: Tornado,
}
