import { Gauge, Scale, Snowflake, Thermometer, Waves, Zap } from '@lucide/vue'

export const EXPERIMENT_ICONS = {
  kubo: Waves,
  current: Zap,
  'critical-current': Gauge,
  gradient: Thermometer,
  equilibrium: Scale,
  anneal: Snowflake,
}
