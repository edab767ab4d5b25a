import { circuitKeysOf } from '../../core/study/tables/circuit-values.ts'
/** Changes of kind that take other keys with them, so that the form never hides a stray value. */
import { UNIFORM_KEYS } from '../../core/lattice/junction.ts'
import { reducedKey, type WrittenCondition } from '../../core/study/tables/conditions.ts'
import {
  EXPERIMENTS,
  type ExperimentKind,
  takesCondition,
  usualPrecision,
} from '../../core/study/tables/experiments.ts'
import { type CriticalCurrentLaw, isIgnoredBy, LAW_KEYS } from '../../core/study/tables/laws.ts'
import { isRecord, type JsonObject, valueAt, withValueAt } from './document.ts'

/** Applies the changes in order. `undefined` removes a key. */
function changed(study: JsonObject, changes: Record<string, unknown>): JsonObject {
  return Object.entries(changes).reduce(
    (next, [path, value]) => withValueAt(next, path, value),
    study,
  )
}

export function boundaryOf(study: JsonObject, direction: 'x' | 'y'): string {
  const fallback = valueAt(study, 'lattice.kind') === 'custom' ? 'open' : 'periodic'
  return String(valueAt(study, `lattice.boundary.${direction}`) ?? fallback)
}

/** Whether a current enters through terminals, instead of as a density. */
export function isFedThroughTerminals(study: JsonObject): boolean {
  const hasEdgeRows =
    valueAt(study, 'lattice.kind') !== 'custom' && boundaryOf(study, 'y') === 'open'
  return hasEdgeRows || valueAt(study, 'lattice.terminals.source') !== undefined
}

export function withBoundary(study: JsonObject, direction: 'x' | 'y', side: string): JsonObject {
  const next = withValueAt(study, `lattice.boundary.${direction}`, side)
  return isFedThroughTerminals(next) ? next : withValueAt(next, 'lattice.terminals', undefined)
}

/** Also opens or closes a generated lattice where the experiment cannot run otherwise. */
export function withExperiment(study: JsonObject, kind: ExperimentKind): JsonObject {
  const at = (path: string): unknown => valueAt(study, path)
  const changes: Record<string, unknown> = { 'experiment.kind': kind }
  const { options, firstValues = {}, cools, needs } = EXPERIMENTS[kind]
  for (const key of Object.keys(at('conditions') ?? {}) as WrittenCondition[]) {
    if (!takesCondition(kind, key)) changes[`conditions.${key}`] = undefined
  }
  for (const key of Object.keys(at('experiment') ?? {})) {
    if (!['kind', ...options].includes(key)) changes[`experiment.${key}`] = undefined
  }
  if (!takesCondition(kind, at('experiment.ramp.over') as WrittenCondition))
    changes['experiment.ramp'] = undefined
  for (const [key, value] of Object.entries(firstValues))
    changes[`conditions.${key}`] = at(`conditions.${key}`) || value

  if (kind !== at('experiment.kind')) {
    // What a precision names is a result of the experiment before.
    const isFixed = at('sampling.time') !== undefined || at('experiment.ramp.over') === 'current'
    changes['sampling.precision'] = isFixed ? undefined : usualPrecision(kind)
  }

  // The temperature at which a cooling starts is another thing than a bath's.
  if (cools) changes['conditions.temperature'] = undefined
  else if (needs.noise && !at('conditions.temperature')) changes['conditions.temperature'] = 1

  let next = changed(study, changes)
  if (at('lattice.kind') === 'custom') return next
  if (needs.openX) next = withBoundary(next, 'x', 'open')
  if (needs.periodicY) next = withBoundary(next, 'y', 'periodic')
  return next
}

export function withLatticeKind(study: JsonObject, kind: string): JsonObject {
  const old = isRecord(study.lattice) ? study.lattice : {}
  const size = old.nx ?? old.size ?? 10
  const shape = kind === 'random' ? { size, dMin: 0.6 } : { nx: size, ny: old.ny }
  const kept = ['disorder', 'realizations', 'anisotropy', ...UNIFORM_KEYS].filter(
    (key) => key in old,
  )
  // Terminals that list islands belong to the old lattice.
  const terminals = valueAt(old, 'terminals.source') ? undefined : old.terminals
  const boundary = { x: boundaryOf(study, 'x'), y: boundaryOf(study, 'y') }
  return {
    ...study,
    lattice: {
      kind,
      ...shape,
      boundary,
      ...Object.fromEntries(kept.map((key) => [key, old[key]])),
      terminals,
    },
  }
}

export function withModel(study: JsonObject, model: string): JsonObject {
  const needsQ = model === 'rcsj' && !valueAt(study, 'sample.capacitance')
  const kept = circuitKeysOf(model).map((key) => [key, valueAt(study, `dynamics.${key}`)])
  const circuit = Object.fromEntries(kept.filter(([, value]) => value !== undefined))
  return { ...study, dynamics: { model, ...(needsQ && { Q: 0.5 }), ...circuit } }
}

export function withLaw(study: JsonObject, law: CriticalCurrentLaw): JsonObject {
  const dropped = LAW_KEYS.filter((key) => isIgnoredBy(law, key))
  return changed(study, {
    'sample.criticalCurrentLaw': law,
    ...Object.fromEntries(dropped.map((key) => [`sample.${key}`, undefined])),
  })
}

/** Gives the field as a filling or in tesla. The value starts anew, since it means something else. */
export function withFieldKey(study: JsonObject, key: 'filling' | 'field'): JsonObject {
  const over = String(valueAt(study, 'experiment.ramp.over'))
  return changed(study, {
    'conditions.filling': key === 'filling' ? 0 : undefined,
    'conditions.field': key === 'field' ? '0 mT' : undefined,
    ...(reducedKey(over) === 'filling' && { 'experiment.ramp.over': key }),
  })
}
