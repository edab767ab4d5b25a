import type { ExperimentKind } from '../study/point.ts'
import { anneal } from './kinds/anneal.ts'
import { criticalCurrent } from './kinds/critical-current.ts'
import { current } from './kinds/current.ts'
import { equilibrium } from './kinds/equilibrium.ts'
import type { ExperimentDefinition } from './experiment.ts'
import { gradient } from './kinds/gradient.ts'
import { kubo } from './kinds/kubo.ts'

export const EXPERIMENTS: Record<ExperimentKind, ExperimentDefinition> = {
  kubo,
  gradient,
  current,
  'critical-current': criticalCurrent,
  anneal,
  equilibrium,
}
