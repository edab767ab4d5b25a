/** Takes measured points into reduced units under a model's sample, and tells the way back. */
import { InputError } from '../../errors.ts'
import { criticalCurrentAt } from '../../study/sample/critical-current-law.ts'
import { conversionOf } from '../../study/sample/instruments.ts'
import { deviceResults } from '../../study/sample/laboratory.ts'
import { reducedUnitIn, zeroOf, type Given } from '../../study/sample/reduce.ts'
import type { Sample } from '../../study/sample/sample.ts'
import {
  BOLTZMANN,
  FLUX_QUANTUM,
  kelvinOf,
  REDUCED_FLUX_QUANTUM,
  scalesAt,
  type Scales,
} from '../../study/sample/scales.ts'
import { rampKey } from '../../study/sweep/axes.ts'
import { CONDITION_KEYS } from '../../study/tables/conditions.ts'
import { formatAmount } from '../../study/units.ts'
import type { Observable } from '../data/observable.ts'
import type { Model, ModelCurve } from './model.ts'
import type { Place } from './place.ts'

/** One measured point: y = offset + factor × Σ weight × result(place, with `shift` more current). */
export interface Probe {
  place: Place
  offset: number
  factor: number
  terms: { shift: number; weight: number }[]
}

/** Phases of the lock-in's current at which the voltage is read, over half a period. */
const LOCK_IN_PHASES = 12
const PLAIN: Probe['terms'] = [{ shift: 0, weight: 1 }]

/**
 * The sample at a temperature. Toward Tc the reduced temperature diverges, while the array is
 * already as good as normal; a nominal Ic then holds it at `hottest`.
 */
export function sampleUnder(
  sample: Sample,
  temperature: Given,
  hottest = Infinity,
): { sample: Sample; kelvin: number } {
  const kelvin = (temperature.unit ? temperature.value : kelvinOf(sample, temperature.value)) || 0
  const actual = criticalCurrentAt(sample, kelvin)
  if (sample.table && Number.isNaN(actual)) {
    const message = `does not reach the measurement's ${formatAmount(kelvin, 'K')}`
    throw new InputError(message, 'sample.criticalCurrentTable')
  }
  const criticalCurrent = (BOLTZMANN * kelvin) / (REDUCED_FLUX_QUANTUM * hottest)
  if (!(actual < criticalCurrent)) return { sample, kelvin }
  return { sample: { ...sample, law: 'constant', tc: undefined, criticalCurrent }, kelvin }
}

export function scalesUnder(model: Model, temperature: Given, hottest?: number): Scales {
  const { sample, kelvin } = sampleUnder(model.sample, temperature, hottest)
  return scalesAt(sample, model.geometry, kelvin)
}

/**
 * A reading is `zero` + `unit` × its reduced value. A field counts in flux quanta through a face,
 * or through a junction where the network has no face.
 */
export function scaleOf(
  { sample, geometry }: Model,
  given: Given,
  scales: Scales,
): { zero: number; unit: number } {
  if (!given.unit) return { zero: 0, unit: 1 }
  const field = geometry.faceArea ? scales.field : FLUX_QUANTUM / (sample.junctionArea ?? NaN)
  const [unit] = reducedUnitIn(given, sample, geometry, { ...scales, field })
  return { zero: zeroOf(given, sample), unit }
}

/** From the reduced result to the measured unit, while the sample carries a reduced `current`. */
export function toSi(
  { sample }: Model,
  { scale, factor: sign, reading }: Observable,
  scales: Scales,
): (current: number) => Pick<Probe, 'factor' | 'offset'> {
  const perCurrent = scales.drive.unit === 'A' ? scales.drive.factor : NaN
  let device = deviceResults(sample, scales)[scale]?.factor ?? 1
  if (scale === 'deviceResistance') device ||= 1
  const conversionAt = (amperes: number): Pick<Probe, 'factor' | 'offset'> => {
    const { factor = NaN, offset = NaN } = conversionOf(scale, sample, scales, amperes) ?? {}
    return { factor: sign * device * factor, offset: sign * offset }
  }
  const atRest = conversionAt(0)
  const { seriesResistance, currentOffset, voltageOffset } = sample
  if (reading === 'slope' || !(seriesResistance || currentOffset || voltageOffset))
    return () => atRest
  return (current) => {
    const conversion = conversionAt(current && current * perCurrent)
    // V/I has no value where the current that is read passes through zero.
    return reading === 'ratio' && Number.isNaN(conversion.factor) ? atRest : conversion
  }
}

/** Where the points `xs` of a curve lie. */
export function probesOf(model: Model, curve: ModelCurve, xs: number[], hottest?: number): Probe[] {
  const { temperature } = curve.given
  if (curve.swept !== 'temperature') return xs.map(proberAt(model, curve, temperature, hottest))
  return xs.map((value) => proberAt(model, curve, { ...temperature, value }, hottest)(value))
}

function proberAt(
  model: Model,
  { given, swept, observable, data }: ModelCurve,
  temperature: Given,
  hottest?: number,
): (x: number) => Probe {
  const scales = scalesUnder(model, temperature, hottest)
  const reducer = (of: Given): ((value: number) => number) => {
    const { zero, unit } = scaleOf(model, of, scales)
    return (value) => (value === zero ? 0 : (value - zero) / unit)
  }
  const base: Place = { direction: 0 }
  for (const key of CONDITION_KEYS) base[key] = reducer(given[key])(given[key].value)
  if (model.study.experiment.ramp?.back)
    base.direction = rampKey(model.study) !== swept || data.rising ? 1 : -1

  const reduceX = reducer(given[swept])
  const conversionAt = toSi(model, observable, scales)
  const excitation = (data.conditions.excitation ?? 0) / scales.drive.factor || 0
  const slope = observable.reading === 'value' ? PLAIN : slopeTerms(excitation)
  return (x) => {
    const place = { ...base }
    place[swept] = reduceX(x)
    const { factor, offset } = conversionAt(place.current)
    const isRatio = observable.reading === 'ratio' && Math.abs(place.current) > 1e-9
    if (isRatio) return { place, offset, factor: factor / place.current, terms: PLAIN }
    return { place, offset, factor, terms: slope }
  }
}

/**
 * The first harmonic of V(I + a cos θ) over a, as a lock-in reads it: its frequency is far below
 * the junctions' own, so they follow their I–V curve. Two terms are a plain difference.
 */
function slopeTerms(excitation: number): Probe['terms'] {
  const amplitude = excitation || 1e-5
  const count = excitation ? LOCK_IN_PHASES : 2
  return Array.from({ length: count }, (_, k) => {
    const cosine = Math.cos(((k + 0.5) * Math.PI) / count)
    return { shift: amplitude * cosine, weight: (2 * cosine) / (count * amplitude) }
  })
}

/** How far the reading of a curve's field moves for one flux quantum, and where it has none. */
export function fluxScaleOf(model: Model, { given }: ModelCurve): { zero: number; unit: number } {
  return scaleOf(model, given.filling, scalesAt(model.sample, model.geometry, 0))
}
