import type { ExperimentKind } from '../study/point.ts'
import { anneal } from './anneal.ts'
import { criticalCurrent } from './critical-current.ts'
import { current } from './current.ts'
import { equilibrium } from './equilibrium.ts'
import type { ExperimentDefinition } from './experiment.ts'
import { gradient } from './gradient.ts'
import { kubo } from './kubo.ts'

export const EXPERIMENTS: Record<ExperimentKind, ExperimentDefinition> = {
  kubo,
  gradient,
  current,
  'critical-current': criticalCurrent,
  anneal,
  equilibrium,
}
