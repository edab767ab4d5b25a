/** What the live view is set to: one point of a study, in that study's units. */
import { InputError } from '../../core/errors.ts'
import { parseStudy, type Study } from '../../core/study/document/parse.ts'
import type { Dynamics, Point } from '../../core/study/point.ts'
import type { PointResult } from '../../core/study/result.ts'
import { strongestCriticalCurrent } from '../../core/study/sample/critical-current-law.ts'
import { withLaboratoryUnits } from '../../core/study/sample/laboratory.ts'
import { reducerAt, type Given } from '../../core/study/sample/reduce.ts'
import type { Sample } from '../../core/study/sample/sample.ts'
import type { Scales } from '../../core/study/sample/scales.ts'
import { conditionsAt } from '../../core/study/sweep/conditions.ts'
import { dynamicsAt } from '../../core/study/sweep/dynamics.ts'
import { geometryOf } from '../../core/study/sweep/geometry.ts'
import { studyGrid } from '../../core/study/sweep/sweep.ts'
import { CIRCUIT_KEYS, circuitKeysOf } from '../../core/study/tables/circuit-values.ts'
import {
  CONDITION_KEYS,
  CONDITIONS,
  isCondition,
  laboratoryKey,
  type ConditionKey,
} from '../../core/study/tables/conditions.ts'
import { SAMPLE_KEYS, SAMPLE_VALUES } from '../../core/study/tables/sample-values.ts'
import { circuitInUse, type CircuitEntries } from './circuit.ts'
import type { LiveState } from './messages.ts'
import type { Subject } from './subject.ts'

export interface LiveSettings {
  /** Each in SI where it has a unit, and otherwise reduced. */
  conditions: Record<ConditionKey, Given>
  model: Dynamics['model']
  Q: number
  C0: number
  /** As in a study's `dynamics`. Those that the model does not take are kept, and not used. */
  circuit: CircuitEntries
  sample?: Sample
}

function conditionsFrom(
  of: (key: ConditionKey) => { value: number; unit?: string },
): LiveSettings['conditions'] {
  const entries = CONDITION_KEYS.map((key) => [
    key,
    { field: `conditions.${laboratoryKey(key)}`, ...of(key) },
  ])
  return Object.fromEntries(entries)
}

/** For a design, which has no study: cool, in a weak field, and at rest. */
export function plainSettings(): LiveSettings {
  const start: Partial<Record<ConditionKey, number>> = { temperature: 0.25, filling: 0.05 }
  const conditions = conditionsFrom((key) => ({ value: start[key] ?? 0 }))
  return { conditions, model: 'rsj', Q: 1, C0: 0, circuit: {} }
}

/** Those of the study's first point. Undefined if it cannot run. */
export function settingsOfStudy(document: unknown): LiveSettings | undefined {
  try {
    const study = parseStudy(document)
    const { settings, pointAt } = studyGrid(study)
    const first = (key: string): number | undefined =>
      settings.find(({ field }) => field === `dynamics.${key}`)?.values[0] as number | undefined
    const point = pointAt(0)
    return {
      conditions: conditionsOf(point),
      model: point.dynamics.model,
      Q: first('Q') || 1,
      C0: first('C0') ?? 0,
      circuit: Object.fromEntries(CIRCUIT_KEYS.map((key) => [key, first(key)])),
      sample: point.sample,
    }
  } catch (error) {
    if (!(error instanceof InputError)) throw error
  }
}

function conditionsOf(point: Point): LiveSettings['conditions'] {
  const { parameters } = point
  const { siParameters = {} } = withLaboratoryUnits(point, {
    parameters,
    results: {},
  } as PointResult)
  return conditionsFrom((key) => {
    const si = siParameters[key]
    return si && CONDITIONS[key].units.includes(si.unit) ? si : { value: Number(parameters[key]) }
  })
}

/** The sample without what the chosen model, or so large a lattice, cannot take. */
function usableSample(
  { sample = { law: 'constant' }, model }: LiveSettings,
  screens: boolean,
): Sample {
  const taken: string[] = [
    'Q',
    ...circuitKeysOf(model).filter((key) => screens || key !== 'screening'),
  ]
  const unusable = SAMPLE_KEYS.filter((key) =>
    SAMPLE_VALUES[key].replaces?.some((one) => !taken.includes(one)),
  )
  return { ...sample, ...Object.fromEntries(unusable.map((key) => [key, undefined])) }
}

/** Reduces the settings as a study's would be. It throws where a study would be refused. */
export function stateOf(settings: LiveSettings, subject: Subject): LiveState & { scales: Scales } {
  const { model, Q, C0 } = settings
  const { spec: lattice, screens, currentScale } = subject
  const sample = usableSample(settings, screens)
  const written = {
    ...circuitInUse(settings.circuit, model, screens),
    ...(model === 'rcsj' && { C0, Q: sample.capacitance ? undefined : Q }),
  }
  function given(key: string): Given {
    if (!isCondition(key)) return { field: `dynamics.${key}`, value: written[key as 'Q'] ?? 0 }
    const isOff =
      key === 'filling' ? !takesField(settings, subject) : key !== 'temperature' && !currentScale
    return isOff ? { field: key, value: 0 } : settings.conditions[key]
  }

  const reducer = reducerAt(sample, geometryOf(lattice), given('temperature'))
  const { conditions } = conditionsAt(given, {
    kind: 'current',
    lattice,
    reducer,
    strongest: strongestCriticalCurrent(sample),
  })
  const study = { experiment: { kind: 'current' }, dynamics: { model, ...written } } as Study
  return {
    conditions,
    dynamics: dynamicsAt(study, given, reducer, conditions.filling),
    scales: reducer.scales,
  }
}

export function takesField({ sample }: LiveSettings, { spec }: Subject): boolean {
  const { faceArea, faceless } = geometryOf(spec)
  return Boolean(faceArea || (faceless && sample?.junctionArea))
}
