import { InputError } from '../../errors.ts'
import { nearestFilling } from '../../lattice/gauge.ts'
import type { LatticeSpec } from '../../lattice/spec.ts'
import { placeInGrid, rampKey, settingsOf, type Setting } from './axes.ts'
import { geometryOf } from './geometry.ts'
import {
  refuseImpossiblePoint,
  refuseOutOfRange,
  refuseStillRamp,
  refuseImpossibleLattice,
} from './point-refusals.ts'
import type { Conditions, Dynamics, Experiment, Point } from '../point.ts'
import { reducerAt, type Given, type Reducer } from '../sample/reduce.ts'
import { strongestCriticalCurrent } from '../sample/critical-current-law.ts'
import { readSample, type Sample } from '../sample/sample.ts'
import { EXPERIMENTS, takesCondition } from '../tables/experiments.ts'
import type { SampleKey } from '../tables/sample-values.ts'
import { bareNumberWarnings, groundLeakWarnings } from './point-warnings.ts'
import { samplingAt } from './sampling.ts'
import type { Study } from '../document/schema.ts'
import { CONDITION_KEYS, type ConditionKey } from '../tables/conditions.ts'
import { amountOf, formatNumber } from '../units.ts'
import { validityWarnings } from '../sample/validity.ts'

/** The points of a study in the order of its sweep. Throws if one of them cannot run. */
export function expandStudy(study: Study): Point[] {
  const { count, pointAt } = studyGrid(study)
  return Array.from({ length: count }, (_, index) => pointAt(index))
}

export interface StudyGrid {
  count: number
  settings: Setting[]
  pointAt(index: number): Point
}

/** The points of a study, made one at a time. */
export function studyGrid(study: Study): StudyGrid {
  const settings = settingsOf(study)
  const firstSample = readSample(study.sample)
  const strongest = strongestOfSweep(firstSample, settings)
  const lattices = new Map<string, LatticeSpec>()
  const ramped = settings.findIndex(({ key }) => key === rampKey(study))
  refuseStillRamp(study, settings[ramped])
  const rampStride = countPoints(settings.slice(ramped + 1))

  function pointAt(index: number): Point {
    const place = placeInGrid(settings, index)
    const chosen = settings.map((setting, i) => ({ ...setting, value: setting.values[place[i]] }))
    const given = (key: string): Given =>
      (chosen.find((setting) => setting.key === key) as Given | undefined) ?? {
        field: `conditions.${key}`,
        value: 0,
      }

    const ofLattice = chosen.filter(({ field }) => field.startsWith('lattice.'))
    const identity = ofLattice.map(({ value }) => value).join()
    const lattice = lattices.get(identity) ?? latticeWith(study, ofLattice)
    lattices.set(identity, lattice)

    const sample = sampleWith(firstSample, chosen)
    const geometry = geometryOf(lattice)
    const reducer = reducerAt(sample, geometry, given('temperature'))
    const warnings: string[] = []
    const conditions = conditionsAt(study, given, reducer, strongest)
    conditions.filling = heldFilling(lattice, conditions.filling, warnings)
    const dynamics = dynamicsAt(study, given, reducer)
    if (study.sample) warnings.push(...validityWarnings(sample, geometry, reducer.scales, dynamics))

    const parameters: Point['parameters'] = { ...conditions }
    for (const { key, value, swept } of chosen) if (swept) parameters[key] ??= value
    if (sample.noiseTemperature !== undefined && hasBath(study)) {
      const noise = { field: 'sample.noiseTemperature', value: sample.noiseTemperature, unit: 'K' }
      conditions.temperature = reduceWithinLimit('temperature', noise, reducer, strongest)
      parameters.noiseTemperature = conditions.temperature
    }
    if (dynamics.model === 'rcsj') parameters.Q = dynamics.Q

    const experiment = experimentAt(study, reducer)
    const sampling = samplingAt(study, reducer)
    const point: Point = {
      index,
      parameters,
      lattice,
      dynamics,
      experiment,
      conditions,
      sampling,
      warnings,
    }
    if (study.sample) point.sample = sample
    if (!Number.isNaN(reducer.kelvin)) point.kelvin = reducer.kelvin
    if (experiment.ramp) {
      const steps = settings[ramped].values.length
      const outer = Math.floor(index / (rampStride * steps))
      point.ramp = { chain: outer * rampStride + (index % rampStride), step: place[ramped] }
      parameters.direction = experiment.ramp.back && place[ramped] >= steps / 2 ? 'down' : 'up'
    }
    refuseImpossiblePoint(point)
    if (reducer.scales.icFactor < 1)
      throw new InputError('is too near Tc, or above it', 'conditions.temperature')
    warnings.push(...groundLeakWarnings(point))
    if (study.sample)
      warnings.push(...bareNumberWarnings(point, chosen, study.experiment.criterion))
    return point
  }
  return { count: countPoints(settings), settings, pointAt }
}

function countPoints(settings: Setting[]): number {
  return settings.reduce((product, { values }) => product * values.length, 1)
}

/** The study's lattice, with one value chosen for each of its settings. */
export function latticeWith(study: Study, chosen: (Setting & { value: unknown })[]): LatticeSpec {
  const disorder: Record<string, unknown> = { ...study.lattice.disorder }
  const spec: Record<string, unknown> = { ...study.lattice }
  if (study.lattice.disorder) spec.disorder = disorder
  for (const { field, key, value } of chosen) {
    const owner = field.startsWith('lattice.disorder.') ? disorder : spec
    owner[key] = value
  }
  if ('nx' in spec) spec.ny ??= spec.nx
  const lattice = spec as unknown as LatticeSpec
  refuseImpossibleLattice(lattice)
  return lattice
}

function sampleWith(first: Sample, chosen: (Setting & { value: unknown })[]): Sample {
  const swept = chosen.filter(({ field }) => field.startsWith('sample.'))
  if (swept.length === 0) return first
  const values = swept.map(({ field, value }) => [field.split('.')[1] as SampleKey, value])
  return { ...first, ...Object.fromEntries(values) }
}

/** The largest Ic that the sample has anywhere in the sweep, at any temperature. */
function strongestOfSweep(first: Sample, settings: Setting[]): number {
  const swept = settings.find(({ field }) => field === 'sample.criticalCurrent')?.values ?? []
  return (swept as number[]).reduce((a, b) => Math.max(a, b), strongestCriticalCurrent(first))
}

/** The temperature at which a cooling starts is not that of a bath. */
function hasBath({ experiment: { kind } }: Study): boolean {
  return takesCondition(kind, 'temperature') && !EXPERIMENTS[kind].cools
}

function conditionsAt(
  { experiment }: Study,
  given: (key: string) => Given,
  reducer: Reducer,
  strongest: number,
): Conditions {
  const conditions = {} as Conditions
  for (const key of CONDITION_KEYS) {
    // One that the experiment does not take was written as 0, and no offset may move it.
    const taken = takesCondition(experiment.kind, key)
    conditions[key] = taken ? reduceWithinLimit(key, given(key), reducer, strongest) : 0
  }
  return conditions
}

/** The limits catch the slip of a prefix. An Ic that has faded is none, so they go by the strongest. */
function reduceWithinLimit(
  key: ConditionKey,
  given: Given,
  reducer: Reducer,
  strongest: number,
): number {
  const value = reducer.reduce(given)
  const faded = given.unit && key !== 'filling' ? reducer.scales.current / strongest : 1
  refuseOutOfRange(key, value * (faded || 1), given.field)
  return value
}

/** The nearest filling that the lattice can hold. `warnings` gains a line if that is another. */
function heldFilling(lattice: LatticeSpec, wanted: number, warnings: string[]): number {
  if (wanted === 0) return wanted
  if (!geometryOf(lattice).faceArea) {
    throw new InputError(
      `is missing; a filling of ${formatNumber(wanted)} needs it, because this network has no ` +
        'face, or has junctions that cross. Give the area that holds the flux, or no field',
      'lattice.cellArea',
    )
  }
  const held = nearestFilling(lattice, wanted) + 0
  if (Math.abs(held - wanted) > 1e-9) {
    warnings.push(
      `A torus holds a whole number of flux quanta, so the filling moved from ` +
        `${formatNumber(wanted, 6)} to ${formatNumber(held, 6)}.`,
    )
  }
  return held
}

function dynamicsAt(
  { dynamics }: Study,
  given: (key: string) => Given,
  reducer: Reducer,
): Dynamics {
  if (dynamics.model !== 'rcsj') return dynamics
  const Q = dynamics.Q === undefined ? reducer.qualityFactor() : given('Q').value
  return { model: 'rcsj', Q, C0: given('C0').value }
}

function experimentAt(study: Study, reducer: Reducer): Experiment {
  const { ramp, criterion, ...rest } = study.experiment
  const experiment: Experiment = rest
  if (ramp) experiment.ramp = { over: rampKey(study)!, back: ramp.back }
  if (criterion !== undefined) {
    const amount =
      typeof criterion === 'string' ? amountOf(criterion, 'V', 'V/m') : { value: criterion }
    experiment.criterion = reducer.reduce({ field: 'experiment.criterion', ...amount })
  }
  return experiment
}
