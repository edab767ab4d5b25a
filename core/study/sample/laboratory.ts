/** Takes results from reduced into laboratory units. */
import { geometryOf } from '../sweep/geometry.ts'
import type { Point } from '../point.ts'
import { quantity } from '../quantities.ts'
import type { CurveResult, PointResult, Result } from '../result.ts'
import { readSample, type Sample } from './sample.ts'
import { kelvinOf, scalesAt, type Scales } from './scales.ts'
import type { Study } from '../document/schema.ts'

/** What a sample makes of one reduced unit of a result: SI = offset + factor × reduced. */
export interface Conversion {
  factor: number
  offset: number
  unit: string
}

/** The results that a two-terminal measurement takes through the series resistance. */
const SERIES_RESISTANCES = [
  'resistance',
  'differentialResistance',
  'deviceResistance',
  'deviceDifferentialResistance',
]
const SERIES_VOLTAGES = ['voltage', 'deviceVoltage']

/** Results of the real device: the patch's result that each comes from, and the factor between. */
export function deviceResults(
  sample: Sample,
  scales: Scales,
): Record<string, { from: string; factor: number }> {
  const { length = NaN, width = NaN, thickness = NaN } = sample
  return {
    deviceResistance: { from: 'resistivity', factor: length / width },
    deviceDifferentialResistance: { from: 'differentialResistivity', factor: length / width },
    deviceVoltage: { from: 'electricField', factor: length / scales.length },
    bulkResistivity: { from: 'resistivity', factor: 100 * thickness },
  }
}

/** `amperes` is the current through the device. Undefined where the sample lacks a scale. */
export function conversionOf(
  key: string,
  sample: Sample,
  scales: Scales,
  amperes: number,
): Conversion | undefined {
  const scale = quantity(key).siScale?.(scales)
  const series = sample.seriesResistance ?? 0
  let offset = key === 'filling' ? (sample.fieldOffset ?? 0) : 0
  if (SERIES_RESISTANCES.includes(key)) offset = series
  if (SERIES_VOLTAGES.includes(key) && series) offset = series * amperes
  return scale && Number.isFinite(scale.factor + offset) ? { ...scale, offset } : undefined
}

/** Adds `si`, `siParameters` and the device's results. It may be applied again. */
export function withLaboratoryUnits(study: Study, point: Point, result: PointResult): PointResult {
  if (!study.sample) return result
  const sample = sampleOf(study.sample)
  const scales = scalesAt(sample, geometryOf(point.lattice), point.kelvin ?? 0)
  const amperes = scales.drive.unit === 'A' ? point.conditions.current * scales.drive.factor : NaN

  const siParameters: PointResult['siParameters'] = {}
  for (const [key, value] of Object.entries(result.parameters)) {
    const to = conversionOf(key, sample, scales, amperes)
    if (!to || typeof value !== 'number') continue
    siParameters[key] = { value: roundedSum(to.offset, to.factor * value), unit: to.unit }
  }

  const results = { ...result.results }
  for (const [key, { from, factor }] of Object.entries(deviceResults(sample, scales))) {
    const patch = results[from]
    if (patch && factor) results[key] = { value: patch.value * factor, error: patch.error * factor }
  }
  for (const key of Object.keys(results)) {
    results[key] = withSi(results[key], conversionOf(key, sample, scales, amperes))
  }
  return { ...result, siParameters, results }
}

/** Adds `si` to the results of a curve. `point` is any point on it. */
export function curveWithLaboratoryUnits(
  study: Study,
  point: Point,
  curve: CurveResult,
): CurveResult {
  if (!study.sample) return curve
  const sample = sampleOf(study.sample)
  const scales = scalesAt(sample, geometryOf(point.lattice), point.kelvin ?? 0)
  const results = Object.entries(curve.results).map(([key, result]) => [
    key,
    key === 'bktTemperature'
      ? temperatureWithSi(result, sample)
      : withSi(result, conversionOf(key, sample, scales, NaN)),
  ])
  return { ...curve, results: Object.fromEntries(results) }
}

function withSi(result: Result, to: Conversion | undefined): Result {
  if (!to) return result
  const { value, error } = result
  const si = { value: to.offset + to.factor * value, error: to.factor * error, unit: to.unit }
  return { ...result, si }
}

/** A temperature that is a result lies between the points, where Ic(T) has another value. */
function temperatureWithSi(result: Result, sample: Sample): Result {
  const { value, error } = result
  const [low, middle, high] = [Math.max(value - error, 0), value, value + error].map((reduced) =>
    kelvinOf(sample, reduced),
  )
  if (Number.isNaN(low + middle + high)) return result
  return { ...result, si: { value: middle, error: (high - low) / 2, unit: 'K' } }
}

/** Rounded so that a parameter comes back as it was typed, and equal at every temperature. */
function roundedSum(a: number, b: number): number {
  return Math.abs(a + b) < 1e-12 * Math.abs(a) ? 0 : Number((a + b).toPrecision(11))
}

const samples = new WeakMap<object, Sample>()

function sampleOf(document: NonNullable<Study['sample']>): Sample {
  if (!samples.has(document)) samples.set(document, readSample(document))
  return samples.get(document)!
}
