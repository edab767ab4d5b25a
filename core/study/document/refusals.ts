/** Combinations that the schema allows but that cannot run, or would silently ignore something. */
import { countOf, rampKey, writtenValues } from '../sweep/axes.ts'
import { hasTerminals } from '../sweep/geometry.ts'
import type { ExperimentKind } from '../point.ts'
import { showValue, type Problem } from './problems.ts'
import { readSample } from '../sample/sample.ts'
import type { Study } from './schema.ts'

export type ConditionKey = keyof Study['conditions']

const THERMAL: ConditionKey[] = ['temperature', 'filling', 'field']

/** The conditions that each experiment takes. Any other must be 0 or left out. */
export const EXPERIMENT_CONDITIONS: Record<ExperimentKind, ConditionKey[]> = {
  kubo: THERMAL,
  gradient: [...THERMAL, 'gradient'],
  current: [...THERMAL, 'current', 'acAmplitude', 'acFrequency'],
  'critical-current': THERMAL,
  anneal: THERMAL,
  equilibrium: THERMAL,
}

export const RAMPED_EXPERIMENTS: ExperimentKind[] = ['kubo', 'gradient', 'current', 'equilibrium']

export function structuralProblems(study: Study): Problem[] {
  return [boundaryProblems, conditionProblems, optionProblems, sampleProblems]
    .flatMap((check) => [...check(study)])
    .map(([field, message]) => ({ field, message }))
}

type Refusals = Generator<[field: string, message: string]>

function* boundaryProblems({ lattice, experiment: { kind } }: Study): Refusals {
  if (kind === 'gradient' && lattice.boundary.x === 'periodic') {
    yield [
      'lattice.boundary.x',
      '"periodic" cannot hold a temperature gradient: around a ring the profile is a sawtooth ' +
        'and the response averages to nothing. Give "open", or use the experiment "kubo"',
    ]
  }
  if (lattice.boundary.y === 'periodic') return
  if (kind === 'kubo' || kind === 'gradient') {
    yield [
      'lattice.boundary.y',
      `"open" does not suit the experiment "${kind}", which reads the electric field from the ` +
        'twist along y. Give "periodic", or use the experiment "current" with terminals',
    ]
  } else if ((kind === 'current' || kind === 'critical-current') && !hasTerminals(lattice)) {
    yield [
      'lattice.terminals',
      'is missing, so the current has no way in. Give a source and a drain, or make ' +
        'lattice.boundary.y "periodic" to drive a current density',
    ]
  }
}

function* conditionProblems({ conditions, experiment: { kind }, sample }: Study): Refusals {
  const valuesOf = (key: ConditionKey): (number | string)[] => writtenValues(conditions[key] ?? 0)
  const isZero = (value: number | string): boolean =>
    parseFloat(String(value).replace(',', '.')) === 0
  const firstNonZero = (key: ConditionKey): number | string | undefined =>
    valuesOf(key).find((value) => !isZero(value))

  for (const key of Object.keys(conditions) as ConditionKey[]) {
    const withUnit = key !== 'filling' && valuesOf(key).find((value) => typeof value === 'string')
    if (!EXPERIMENT_CONDITIONS[kind].includes(key) && firstNonZero(key) !== undefined) {
      const taker = key === 'gradient' ? 'gradient' : 'current'
      yield [
        `conditions.${key}`,
        `${showValue(firstNonZero(key))} would be ignored by the experiment "${kind}". ` +
          `Leave it out, or use the experiment "${taker}"`,
      ]
    } else if (withUnit && !sample) {
      const reduced = key === 'field' ? '"filling"' : 'a plain number in reduced units'
      yield [
        `conditions.${key}`,
        `${showValue(withUnit)} has a unit, which needs "sample" to convert it. ` +
          `Add "sample", or give ${reduced}`,
      ]
    }
  }
  if (conditions.field !== undefined && conditions.filling !== undefined) {
    yield ['conditions.field', 'replaces "filling"; give only one of the two']
  }
  const frequency = firstNonZero('acFrequency')
  if (kind === 'current' && frequency !== undefined && firstNonZero('acAmplitude') === undefined) {
    yield [
      'conditions.acAmplitude',
      `is 0, so the acFrequency ${showValue(frequency)} would be ignored. Give both or neither`,
    ]
  }
}

function* optionProblems(study: Study): Refusals {
  const { kind, ramp, criterion, trace } = study.experiment
  if (ramp) {
    const { conditions } = study
    const key = rampKey(study)!
    const written = key === 'filling' ? (conditions.field ?? conditions.filling) : conditions[key]
    if (!RAMPED_EXPERIMENTS.includes(kind)) {
      const suited = RAMPED_EXPERIMENTS.join(', ')
      yield ['experiment.ramp', `does not suit the experiment "${kind}"; it suits ${suited}`]
    } else if (countOf(written ?? 0) < 2) {
      yield [
        'experiment.ramp.over',
        `"${ramp.over}" is not swept; give conditions.${ramp.over} as a list or a range`,
      ]
    }
  }
  if (criterion !== undefined && kind !== 'critical-current') {
    yield [
      'experiment.criterion',
      `${showValue(criterion)} would be ignored by "${kind}"; it belongs to "critical-current"`,
    ]
  }
  if (trace && (kind === 'anneal' || kind === 'equilibrium')) {
    yield ['experiment.trace', `true does not suit "${kind}", which measures no voltage`]
  }
}

function* sampleProblems({ dynamics, sample: document }: Study): Refusals {
  const sample = readSample(document)
  if (dynamics.model === 'rcsj') {
    if (dynamics.Q !== undefined && sample.capacitance) {
      yield [
        'dynamics.Q',
        `${showValue(dynamics.Q)} is given beside sample.capacitance, which replaces it; ` +
          'give only one of the two',
      ]
    } else if (dynamics.Q === undefined && !sample.capacitance) {
      yield ['dynamics.Q', 'is missing; the model "rcsj" needs a Q above 0, or sample.capacitance']
    }
  }
  const { law, table } = sample
  const needs = {
    criticalCurrent: law !== 'table' && law !== 'constant',
    tc: law === 'ambegaokar-baratoff' || law === 'linear',
    decayTemperature: law === 'sns',
    criticalCurrentTable: law === 'table',
  }
  const ignores = {
    criticalCurrent: law === 'table',
    tc: false,
    decayTemperature: law !== 'sns',
    criticalCurrentTable: law !== 'table',
  }
  for (const key of Object.keys(needs) as (keyof typeof needs)[]) {
    const given = document?.[key]
    if (needs[key] && !given) yield [`sample.${key}`, `is missing; the law "${law}" needs it`]
    if (ignores[key] && given) {
      yield [`sample.${key}`, `${showValue(given)} would be ignored by the law "${law}"`]
    }
  }
  const repeated = table?.find(([kelvin], i) => kelvin === table[i + 1]?.[0])
  if (repeated) yield ['sample.criticalCurrentTable', `lists ${repeated[0]} K twice; keep one`]
}
