/** Takes measured points into reduced units under one sample, and tells the way back. */
import { InputError } from '../../errors.ts'
import { rampKey } from '../../study/sweep/axes.ts'
import { criticalCurrentAt } from '../../study/sample/critical-current-law.ts'
import { conversionOf } from '../../study/sample/instruments.ts'
import { deviceResults } from '../../study/sample/laboratory.ts'
import { reducedUnitIn, zeroOf, type Given } from '../../study/sample/reduce.ts'
import type { Sample } from '../../study/sample/sample.ts'
import {
  BOLTZMANN,
  kelvinOf,
  REDUCED_FLUX_QUANTUM,
  scalesAt,
  type Scales,
} from '../../study/sample/scales.ts'
import { CONDITION_KEYS } from '../../study/tables/conditions.ts'
import { formatAmount } from '../../study/units.ts'
import type { Place } from './coordinates.ts'
import type { Model, ModelCurve } from './model.ts'
import type { Observable } from '../data/observable.ts'

/**
 * Toward Tc the reduced temperature diverges. At this value a junction's resistance is within
 * 0.2% of the normal one, so the model stays here from there on, and above Tc too.
 */
const HOTTEST = 20

/** One measured point under one sample: y = offset + factor × Σ weight × result(place). */
export interface Probe {
  result: string
  offset: number
  factor: number
  terms: { place: Place; weight: number }[]
}

/** The sample with the Ic that it has at one temperature, as a constant. */
export function withCouplingAt(sample: Sample, temperature: Given): Sample {
  if (sample.law === 'constant' && sample.tc === undefined) return sample
  const kelvin = temperature.unit ? temperature.value : kelvinOf(sample, temperature.value)
  const atKelvin = criticalCurrentAt(sample, kelvin)
  if (sample.table && Number.isNaN(atKelvin)) {
    const message = `does not reach the measurement's ${formatAmount(kelvin, 'K')}`
    throw new InputError(message, 'sample.criticalCurrentTable')
  }
  const weakest = (BOLTZMANN * kelvin) / (REDUCED_FLUX_QUANTUM * HOTTEST)
  const criticalCurrent = Math.max(atKelvin, weakest) || undefined
  return { ...sample, law: 'constant', tc: undefined, table: undefined, criticalCurrent }
}

export function toSi(
  { scale, factor }: Observable,
  sample: Sample,
  scales: Scales,
): { factor: number; offsetAt(current: number): number } {
  const perCurrent = scales.drive.unit === 'A' ? scales.drive.factor : NaN
  const [atRest, driven] = [0, perCurrent].map((amperes) =>
    conversionOf(scale, sample, scales, amperes),
  )
  let device = deviceResults(sample, scales)[scale]?.factor ?? 1
  if (scale === 'deviceResistance') device ||= 1
  const [offset, slope] = [atRest?.offset ?? NaN, (driven?.offset ?? NaN) - (atRest?.offset ?? NaN)]
  return {
    factor: factor * device * (atRest?.factor ?? NaN),
    offsetAt: (current) => offset + slope * current,
  }
}

/** Where the points `xs` of a curve lie under a sample. */
export function probesOf(model: Model, curve: ModelCurve, sample: Sample, xs: number[]): Probe[] {
  if (curve.swept !== 'temperature')
    return xs.map(proberAt(model, curve, sample, curve.given.temperature))
  return xs.map((x) => proberAt(model, curve, sample, { ...curve.given.temperature, value: x })(x))
}

function proberAt(
  { study, geometry, Q }: Model,
  { given, swept, observable, data, dataset }: ModelCurve,
  original: Sample,
  temperature: Given,
): (x: number) => Probe {
  const sample = withCouplingAt(original, temperature)
  const scales = scalesAt(sample, geometry, 0)
  const reducer = (of: Given): ((value: number) => number) => {
    if (!of.unit) return (value) => value
    const [unit] = reducedUnitIn(of, sample, geometry, scales)
    const offset = zeroOf(of, sample)
    return (value) => (value === offset ? 0 : (value - offset) / unit)
  }
  const base = { direction: 0, Q: 0 } as Place
  for (const key of CONDITION_KEYS) base[key] = reducer(given[key])(given[key].value)
  if (study.dynamics.model === 'rcsj') base.Q = Q ?? scales.Q
  if (study.experiment.ramp?.back) base.direction = rampKey(study) !== swept || data.rising ? 1 : -1

  const reduceX = reducer(given[swept])
  const { factor, offsetAt } = toSi(observable, sample, scales)
  const excitation = (dataset.excitation ?? 0) / scales.drive.factor || 0
  return (x) => {
    const place = { ...base, [swept]: reduceX(x) }
    const terms = termsOf(observable.reading, place, excitation)
    return { result: observable.result, offset: offsetAt(place.current), factor, terms }
  }
}

function termsOf(reading: Observable['reading'], place: Place, excitation: number): Probe['terms'] {
  if (reading === 'value') return [{ place, weight: 1 }]
  if (reading === 'ratio' && Math.abs(place.current) > 1e-9)
    return [{ place, weight: 1 / place.current }]
  // The first harmonic of V(I + a cos θ), as a lock-in reads it. Two terms are a plain difference.
  const amplitude = excitation || 1e-5 * (1 + Math.abs(place.current))
  const count = excitation ? 12 : 2
  return Array.from({ length: count }, (_, k) => {
    const cosine = Math.cos(((k + 0.5) * Math.PI) / count)
    return {
      place: { ...place, current: place.current + amplitude * cosine },
      weight: (2 * cosine) / (count * amplitude),
    }
  })
}
