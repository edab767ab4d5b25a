/** What the instruments read: reading = offset + factor × the reduced value. */
import { quantity } from '../quantities.ts'
import type { Sample } from './sample.ts'
import type { Scales } from './scales.ts'

export interface Conversion {
  factor: number
  offset: number
  unit: string
}

/** Takes a true value in SI to its reading, while the device carries `amperes`. */
type Reading = (
  sample: Sample,
  amperes: number,
  terminals?: boolean,
) => [gain: number, offset: number]

const voltage: Reading = (sample, amperes) => {
  const { voltageGain = 1, voltageOffset = 0, seriesResistance } = sample
  return [
    voltageGain,
    (seriesResistance ? voltageGain * seriesResistance * amperes : 0) + voltageOffset,
  ]
}

/** A change of voltage over a change of current, from which both offsets drop out. */
const slope: Reading = ({ voltageGain = 1, seriesResistance = 0 }) => [
  voltageGain,
  voltageGain * seriesResistance,
]

/** The voltage read over the current read. Linear response has no current, and is a slope. */
const ratio: Reading = (sample, amperes) => {
  const { currentOffset = 0, voltageOffset = 0 } = sample
  if (amperes === 0 || (!currentOffset && !voltageOffset)) return slope(sample, amperes)
  const [gain, offset] = voltage(sample, amperes)
  const sum = amperes + currentOffset
  const read = Math.abs(sum) < 1e-12 * Math.abs(amperes) ? 0 : sum
  return [(gain * amperes) / read, offset / read]
}

/** The voltage probes lie inside the series resistance. */
function atProbes(reading: Reading): Reading {
  return (sample, amperes) => reading({ ...sample, seriesResistance: 0 }, amperes)
}

const amplified = atProbes(slope)
const noise: Reading = ({ voltageGain = 1 }) => [voltageGain ** 2, 0]
const current: Reading = ({ currentOffset = 0 }) => [1, currentOffset]

/** By the key of the quantity. Any other is a property of the sample that no instrument shifts. */
const READINGS: Record<string, Reading | undefined> = {
  filling: ({ fieldOffset = 0 }) => [1, fieldOffset],
  current,
  criticalCurrent: current,
  negativeCriticalCurrent: ({ currentOffset = 0 }) => [1, -currentOffset],
  switchingCurrent: current,
  retrappingCurrent: current,
  voltage,
  deviceVoltage: voltage,
  probeVoltage: atProbes(voltage),
  resistance: ratio,
  deviceResistance: ratio,
  probeResistance: atProbes(ratio),
  differentialResistance: slope,
  deviceDifferentialResistance: slope,
  acResistance: (sample, amperes, terminals) => (terminals ? slope : amplified)(sample, amperes),
  deviceAcResistance: slope,
  deviceAcReactance: amplified,
  deviceAcInductance: amplified,
  deviceVoltageNoise: noise,
  acReactance: amplified,
  acInductance: amplified,
  secondHarmonicX: amplified,
  secondHarmonicY: amplified,
  probeAcResistance: amplified,
  probeAcReactance: amplified,
  voltageNoise: noise,
}

/** `amperes` is the true current through the device. Undefined where the sample lacks a scale. */
export function conversionOf(
  key: string,
  sample: Sample,
  scales: Scales,
  amperes: number,
): Conversion | undefined {
  const scale = quantity(key).siScale?.(scales)
  if (!scale) return undefined
  const [gain, offset] = READINGS[key]?.(sample, amperes, scales.terminals) ?? [1, 0]
  const factor = gain * scale.factor
  return Number.isFinite(factor + offset)
    ? { factor, offset: offset + 0, unit: scale.unit }
    : undefined
}
