/** Combinations that the schema allows but that cannot run, or would silently ignore something. */
import { writtenValues } from '../sweep/values.ts'
import { hasTerminals } from '../sweep/geometry.ts'
import { reducedKey, type WrittenCondition } from '../tables/conditions.ts'
import {
  EXPERIMENTS,
  experimentsThat,
  takesCondition,
  type ExperimentOption,
} from '../tables/experiments.ts'
import { isIgnoredBy, LAW_KEYS, LAWS } from '../tables/laws.ts'
import { SAMPLE_KEYS, SAMPLE_VALUES, type SampleKey } from '../tables/sample-values.ts'
import { showValue, type StudyProblem } from './problems.ts'
import { TIME_KEYS } from './limits.ts'
import { lawOf, readSample } from '../sample/sample.ts'
import { CIRCUIT_KEYS, CIRCUIT_VALUES, circuitKeysOf } from '../tables/circuit-values.ts'
import type { Study } from './schema.ts'

export function structuralProblems(study: Study): StudyProblem[] {
  return [
    boundaryProblems,
    conditionProblems,
    optionProblems,
    timeProblems,
    circuitProblems,
    sampleProblems,
  ]
    .flatMap((check) => [...check(study)])
    .map(([field, message]) => ({ field, message }))
    .filter(({ field }, i, all) => all.findIndex((other) => other.field === field) === i)
}

type Refusals = Generator<[field: string, message: string]>

function* boundaryProblems({ lattice, experiment: { kind } }: Study): Refusals {
  const { needs } = EXPERIMENTS[kind]
  if (needs.openX && lattice.boundary.x === 'periodic') {
    yield [
      'lattice.boundary.x',
      '"periodic" cannot hold a temperature gradient: around a ring the profile is a sawtooth ' +
        'and the response averages to nothing. Give "open", or use the experiment "kubo"',
    ]
  }
  if (lattice.boundary.y === 'periodic') return
  if (needs.periodicY) {
    yield [
      'lattice.boundary.y',
      `"open" does not suit the experiment "${kind}", which reads the electric field from the ` +
        'twist along y. Give "periodic", or use the experiment "current" with terminals',
    ]
  } else if (needs.currentPath && !hasTerminals(lattice)) {
    yield [
      'lattice.terminals',
      'is missing, so the current has no way in. Give a source and a drain, or make ' +
        'lattice.boundary.y "periodic" to drive a current density',
    ]
  }
}

function* conditionProblems({ conditions, experiment: { kind }, sample }: Study): Refusals {
  const valuesOf = (key: WrittenCondition): (number | string)[] =>
    writtenValues(conditions[key] ?? 0)
  const isZero = (value: number | string): boolean =>
    parseFloat(String(value).replace(',', '.')) === 0
  const firstNonZero = (key: WrittenCondition): number | string | undefined =>
    valuesOf(key).find((value) => !isZero(value))

  for (const key of Object.keys(conditions) as WrittenCondition[]) {
    const withUnit = key !== 'filling' && valuesOf(key).find((value) => typeof value === 'string')
    if (!takesCondition(kind, key) && firstNonZero(key) !== undefined) {
      const [taker] = experimentsThat((other) => other.conditions.includes(reducedKey(key)))
      yield [
        `conditions.${key}`,
        `${showValue(firstNonZero(key))} would be ignored by the experiment "${kind}". ` +
          `Leave it out, or use the experiment "${taker}"`,
      ]
    } else if (withUnit && !sample) {
      const reduced = key === 'field' ? '"filling"' : 'a plain number in reduced units'
      yield [`conditions.${key}`, needsSample(withUnit, reduced)]
    }
  }
  if (conditions.field !== undefined && conditions.filling !== undefined) {
    yield ['conditions.field', 'replaces "filling"; give only one of the two']
  }
  const frequency = firstNonZero('acFrequency')
  const driven = takesCondition(kind, 'acAmplitude')
  if (driven && frequency !== undefined && firstNonZero('acAmplitude') === undefined) {
    yield [
      'conditions.acAmplitude',
      `is 0, so the acFrequency ${showValue(frequency)} would be ignored. Give both or neither`,
    ]
  }
}

function* optionProblems(study: Study): Refusals {
  const { kind, ...given } = study.experiment
  if (given.heat && study.sampling.scheme === 'accurate' && study.dynamics.model !== 'langevin') {
    yield [
      'sampling.scheme',
      '"accurate" has no heat current, which experiment.heat asks for. Give "paper", or set experiment.heat to false',
    ]
  }
  for (const [option, value] of Object.entries(given) as [ExperimentOption, unknown][]) {
    if (!value || EXPERIMENTS[kind].options.includes(option)) continue
    const suited = experimentsThat(({ options }) => options.includes(option))
    yield [
      `experiment.${option}`,
      `${showValue(value)} does not suit the experiment "${kind}", and would be ignored; ` +
        `it belongs to ${suited.map((other) => `"${other}"`).join(', ')}`,
    ]
  }
}

function* timeProblems({ sampling, sample, experiment }: Study): Refusals {
  for (const key of TIME_KEYS) {
    const written = sampling[key]
    if (typeof written !== 'string') continue
    if (!sample) {
      yield [`sampling.${key}`, needsSample(written, 'a plain number in reduced units')]
    } else if (experiment.ramp?.over === 'temperature' && lawOf(sample) !== 'constant') {
      yield [
        `sampling.${key}`,
        `${showValue(written)} would change along the ramp with Ic(T), but all the points of a ` +
          'ramp take one time in reduced units. Give a plain number',
      ]
    }
  }
}

function needsSample(written: unknown, instead: string): string {
  return (
    `${showValue(written)} has a unit, which needs "sample" to convert it. ` +
    `Add "sample", or give ${instead}`
  )
}

/** Each value of the circuit comes from `dynamics`, or from the value of the sample that replaces it. */
function* circuitProblems({ dynamics, sample = {} }: Study): Refusals {
  const inDynamics = (key: string): unknown => dynamics[key as keyof typeof dynamics]
  const replacing = (key: string): SampleKey | undefined =>
    SAMPLE_KEYS.find((each) => SAMPLE_VALUES[each].replaces?.includes(key))
  const inSample = (key: string): unknown => sample[replacing(key)!]

  for (const key of ['Q', ...CIRCUIT_KEYS]) {
    if (inDynamics(key) === undefined || inSample(key) === undefined) continue
    yield [
      `dynamics.${key}`,
      `${showValue(inDynamics(key))} is given beside sample.${replacing(key)}, which replaces it; ` +
        'give only one of the two',
    ]
  }
  const isGiven = (key: string): boolean => (inDynamics(key) ?? inSample(key)) !== undefined
  if (dynamics.model === 'rcsj' && !isGiven('Q')) {
    yield ['dynamics.Q', 'is missing; the model "rcsj" needs a Q, or sample.capacitance']
  }
  for (const key of CIRCUIT_KEYS.filter(isGiven)) {
    const { needs, from } = CIRCUIT_VALUES[key]
    const pathOf = (of: string): string =>
      inSample(key) === undefined ? `dynamics.${of}` : `sample.${replacing(of)}`
    if (!circuitKeysOf(dynamics.model).includes(key)) {
      const message = `would be ignored by the model "${dynamics.model}"; it needs "${from}"`
      yield [pathOf(key), `${showValue(inSample(key))} ${message}`]
    } else if (needs && !isGiven(needs))
      yield [pathOf(needs), `is missing; ${pathOf(key)} needs it`]
  }
}

function* sampleProblems({ lattice, sample: document }: Study): Refusals {
  const sample = readSample(document)
  if (document?.currentOffset !== undefined && !hasTerminals(lattice) && !sample.width) {
    yield ['sample.width', 'is missing; without terminals, sample.currentOffset needs it']
  }
  const { law, table } = sample
  for (const key of LAW_KEYS) {
    const given = document?.[key]
    if (!given && LAWS[law].takes[key] === 'needed') {
      yield [`sample.${key}`, `is missing; the law "${law}" needs it`]
    } else if (given && isIgnoredBy(law, key)) {
      yield [`sample.${key}`, `${showValue(given)} would be ignored by the law "${law}"`]
    }
  }
  if (table?.every(([, amperes]) => amperes === 0)) {
    yield ['sample.criticalCurrentTable', 'has no critical current above 0']
  }
  const repeated = table?.find(([kelvin], i) => kelvin === table[i + 1]?.[0])
  if (repeated) yield ['sample.criticalCurrentTable', `lists ${repeated[0]} K twice; keep one`]
}
