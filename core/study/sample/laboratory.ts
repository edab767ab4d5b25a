/** Takes results from reduced into laboratory units. */
import { geometryOf } from '../sweep/geometry.ts'
import type { Point } from '../point.ts'
import type { CurveResult, PointResult, Result } from '../result.ts'
import { conversionOf, type Conversion } from './instruments.ts'
import type { Sample } from './sample.ts'
import { FLUX_QUANTUM, kelvinOf, scalesAt, type Scales } from './scales.ts'

/** Results of the real device: the patch's result that each comes from, and the factor between. */
export function deviceResults(
  sample: Sample,
  scales: Scales,
): Record<string, { from: string; factor: number }> {
  const { length = NaN, width = NaN, thickness = NaN } = sample
  // With terminals the lattice is the device, and there is nothing to scale.
  const squares = scales.terminals ? NaN : length / width
  return {
    deviceResistance: { from: 'resistivity', factor: length / width },
    deviceDifferentialResistance: { from: 'differentialResistivity', factor: length / width },
    deviceVoltage: { from: 'electricField', factor: length / scales.length },
    deviceAcResistance: { from: 'acResistance', factor: squares },
    deviceAcReactance: { from: 'acReactance', factor: squares },
    deviceAcInductance: { from: 'acInductance', factor: squares },
    // Noise adds up as resistance does, in series and in parallel.
    deviceVoltageNoise: { from: 'voltageNoise', factor: squares / scales.squares },
    bulkResistivity: { from: 'resistivity', factor: 100 * thickness },
  }
}

/** What one reduced unit is at a point. All are NaN without a sample. */
export function scalesOf({ sample = { law: 'constant' }, lattice, kelvin = 0 }: Point): Scales {
  return scalesAt(sample, geometryOf(lattice), kelvin)
}

/** From a reduced value at a point to the instrument's reading. Undefined where a scale is missing. */
export function conversionAt(
  point: Point,
  key: string,
  scales = scalesOf(point),
): Conversion | undefined {
  const amperes = scales.drive.unit === 'A' ? point.conditions.current * scales.drive.factor : NaN
  return point.sample && conversionOf(key, point.sample, scales, amperes)
}

/** Adds `si`, `siParameters` and the device's results. It may be applied again. */
export function withLaboratoryUnits(point: Point, result: PointResult): PointResult {
  const { sample } = point
  if (!sample) return result
  const scales = scalesOf(point)

  const siParameters: PointResult['siParameters'] = {}
  for (const [key, value] of Object.entries(result.parameters)) {
    const to = conversionAt(point, key, scales)
    if (!to || typeof value !== 'number') continue
    siParameters[key] = { value: roundedSum(to.offset, to.factor * value), unit: to.unit }
  }

  const { junctionFlux } = result.parameters
  if (typeof junctionFlux === 'number' && sample.junctionArea) {
    const seen = (junctionFlux * FLUX_QUANTUM) / sample.junctionArea
    siParameters.filling = { value: roundedSum(sample.fieldOffset ?? 0, seen), unit: 'T' }
  }

  const results = { ...result.results }
  for (const [key, { from, factor }] of Object.entries(deviceResults(sample, scales))) {
    const patch = results[from]
    if (patch && factor) results[key] = { value: patch.value * factor, error: patch.error * factor }
  }
  for (const key of Object.keys(results)) {
    results[key] = withSi(results[key], conversionAt(point, key, scales))
  }
  return { ...result, siParameters, results }
}

/** Adds `si` to the results of a curve. `point` is any point on it. */
export function curveWithLaboratoryUnits(point: Point, curve: CurveResult): CurveResult {
  const { sample } = point
  if (!sample) return curve
  const scales = scalesOf(point)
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
  const si = {
    value: to.offset + to.factor * value,
    error: Math.abs(to.factor) * error,
    unit: to.unit,
  }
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
