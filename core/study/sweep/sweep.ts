import type { LatticeSpec } from '../../lattice/spec.ts'
import type { Study } from '../document/schema.ts'
import type { Experiment, Point } from '../point.ts'
import { strongestCriticalCurrent } from '../sample/critical-current-law.ts'
import { reducerAt, type Given, type Reducer } from '../sample/reduce.ts'
import { readSample, type Sample } from '../sample/sample.ts'
import { validityWarnings } from '../sample/validity.ts'
import { amountOf, tidy } from '../units.ts'
import { placeInGrid, rampKey, settingsOf, type Setting } from './axes.ts'
import { refuseImpossibleCircuit } from './circuit-refusals.ts'
import { conditionsAt } from './conditions.ts'
import { dynamicsAt } from './dynamics.ts'
import { geometryOf } from './geometry.ts'
import {
  refuseImpossibleLattice,
  refuseImpossiblePoint,
  refuseStillRamp,
} from './point-refusals.ts'
import { bareNumberWarnings, groundLeakWarnings, rampRateWarnings } from './point-warnings.ts'
import { endsOfDrives, largestDrive, precisionAt } from './precision.ts'
import { samplingAt } from './sampling.ts'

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

  const drives = endsOfDrives(settings)
  const sweepsCurrent = settings.some(({ key, values }) => key === 'current' && values.length > 1)
  const choices = settings.map((): (Setting & { value: Setting['values'][number] })[] => [])

  function pointAt(index: number): Point {
    const place = placeInGrid(settings, index)
    const chosen = settings.map(
      (setting, i) => (choices[i][place[i]] ??= { ...setting, value: setting.values[place[i]] }),
    )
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
    const reducer = reducerAt(sample, geometryOf(lattice), given('temperature'))
    const reduced = conditionsAt(given, {
      kind: study.experiment.kind,
      lattice,
      reducer,
      strongest,
    })
    const { conditions, warnings } = reduced
    const dynamics = dynamicsAt(study, given, reducer, conditions.filling)

    const parameters: Point['parameters'] = reduced.parameters
    for (const { key, value, swept } of chosen) if (swept) parameters[key] ??= value
    if (study.dynamics.model === 'rcsj') parameters.Q = 'Q' in dynamics ? dynamics.Q : 0
    // The reduced temperature stands still from there on, and only this tells one from another.
    if (reducer.scales.icFactor < 1)
      parameters.nominalCriticalCurrent = tidy(reducer.scales.current)
    // Without a face the filling is 0, and only this tells one field from another.
    if (sample.junctionArea && geometryOf(lattice).faceless)
      parameters.junctionFlux = dynamics.junctionFlux!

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
    if (sweepsCurrent) point.largestDrive = largestDrive(drives, reducer)
    if (experiment.ramp) {
      const steps = settings[ramped].values.length
      const outer = Math.floor(index / (rampStride * steps))
      point.ramp = { chain: outer * rampStride + (index % rampStride), step: place[ramped] }
      parameters.direction = experiment.ramp.back && place[ramped] >= steps / 2 ? 'down' : 'up'
    }
    refuseImpossiblePoint(point)
    refuseImpossibleCircuit(point)
    const { precision } = study.sampling
    if (precision)
      sampling.precision = precisionAt(precision, point, () => largestDrive(drives, reducer))
    warnings.push(
      ...validityWarnings(point, reducer.scales),
      ...groundLeakWarnings(point),
      ...rampRateWarnings(point),
      ...bareNumberWarnings(point, chosen, study.experiment.criterion),
    )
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
  const values = swept.map(({ field, value }) => [field.split('.')[1], value])
  return { ...first, ...Object.fromEntries(values) }
}

/** The largest Ic that the sample has anywhere in the sweep, at any temperature. */
function strongestOfSweep(first: Sample, settings: Setting[]): number {
  const swept = settings.find(({ field }) => field === 'sample.criticalCurrent')?.values ?? []
  return (swept as number[]).reduce((a, b) => Math.max(a, b), strongestCriticalCurrent(first))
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
