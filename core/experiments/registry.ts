import type { Point } from '../study/point.ts'
import type { ExperimentKind } from '../study/tables/experiments.ts'
import type { ExperimentDefinition } from './experiment.ts'
import { anneal } from './kinds/anneal.ts'
import { criticalCurrent } from './kinds/critical-current.ts'
import { current } from './kinds/current.ts'
import { equilibrium } from './kinds/equilibrium.ts'
import { gradient } from './kinds/gradient.ts'
import { kubo } from './kinds/kubo.ts'
import { atRest } from './kinds/static.ts'

const DEFINITIONS: Record<ExperimentKind, ExperimentDefinition> = {
  kubo,
  gradient,
  current,
  'critical-current': criticalCurrent,
  anneal,
  equilibrium,
  static: atRest,
}

export function definitionOf({ experiment }: Point): ExperimentDefinition {
  return DEFINITIONS[experiment.kind]
}

/** The static solver yields no blocks, so it gains nothing from other tasks beside it. */
export function worksAlone(point: Point): boolean {
  return definitionOf(point).solves?.(point) ?? false
}
