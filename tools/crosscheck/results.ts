/** What the cross-check must know of each result. A new result does not compile without its row. */
import type { ResultKey } from '../../core/study/quantities.ts'
import type { PointResult } from '../../core/study/result.ts'
import type { Sample } from '../../core/study/sample/sample.ts'
import { BOLTZMANN, PHI } from '../reference/laboratory.ts'

/** One reduced unit of each kind in SI, and the true current through the device. */
export interface Units {
  sample: Sample
  ampere: number
  ohm: number
  metre: number
  /** Of the drive: a current, or a current density. */
  drive: number
  amperes: number
  hasTerminals: boolean
}

interface Row {
  /**
   * No share of a true zero is a tolerance. So a difference below this counts as none: about a
   * thousandth of the scale on which the result is read.
   */
  negligible(point: PointResult): number
  /** What an instrument reads for a reduced value. Without it, the result has no unit. */
  reading?(value: number, units: Units): number
  /** It comes from the neighbouring points too, and so shares their warnings. */
  fromNeighbours?: boolean
}

type Reading = NonNullable<Row['reading']>

const volts: Reading = (value, { ampere, ohm }) => value * ampere * ohm
const ohms: Reading = (value, { ohm }) => value * ohm
const joules: Reading = (value, { ampere }) => value * PHI * ampere
const kelvins: Reading = (value, units) => joules(value, units) / BOLTZMANN
const driven: Reading = (value, { drive }) => value * drive
const gain = ({ sample }: Units): number => sample.voltageGain ?? 1
const amplified: Reading = (value, units) => gain(units) * ohms(value, units)
const slope: Reading = (value, units) =>
  amplified(value, units) + gain(units) * (units.sample.seriesResistance ?? 0)
const voltmeter: Reading = (value, units) => {
  const { seriesResistance, voltageOffset = 0 } = units.sample
  const drop = seriesResistance ? seriesResistance * units.amperes : 0
  return gain(units) * (volts(value, units) + drop) + voltageOffset
}
const ammeter =
  (sign: number): Reading =>
  (value, units) =>
    driven(value, units) + sign * (units.sample.currentOffset ?? 0)
/** The voltage read over the current read. Linear response has no current. */
const ratio: Reading = (value, units) => {
  const { amperes, ampere, sample } = units
  if (!amperes) return slope(value, units)
  return voltmeter((value * amperes) / ampere, units) / (amperes + (sample.currentOffset ?? 0))
}
const atProbes =
  (reading: Reading): Reading =>
  (value, units) =>
    reading(value, { ...units, sample: { ...units.sample, seriesResistance: 0 } })
const noise: Reading = (value, units) => gain(units) ** 2 * volts(value, units) * PHI
const henries: Reading = (value, units) => (gain(units) * value * PHI) / units.ampere
const nernst: Reading = (value, units) => volts(value, units) / kelvins(1, units)
const heat: Reading = (value, units) => (volts(value, units) * BOLTZMANN) / PHI

const row = (negligible: number | Row['negligible'], reading?: Reading): Row => ({
  negligible: typeof negligible === 'number' ? () => negligible : negligible,
  reading,
})
const ofCurve = (plain: Row): Row => ({ ...plain, fromNeighbours: true })

const VOLTAGE = 2e-4
const perCurrent = ({ parameters }: PointResult): number =>
  VOLTAGE / (Math.abs(Number(parameters.current)) || 1)
/** A lock-in's channels are read against the size of the impedance. */
const ofImpedance =
  (share: number) =>
  ({ results: { acResistance, acReactance } }: PointResult): number =>
    share * Math.hypot(acResistance.value, acReactance.value)
const perFrequency = (point: PointResult): number =>
  ofImpedance(1e-3)(point) / Number(point.parameters.acFrequency)
/** A device's result is a multiple of the patch's, and so is what is negligible in it. */
const like =
  (patch: ResultKey, key: string) =>
  (point: PointResult): number =>
    RESULTS[patch].negligible(point) *
    (Math.abs(point.results[key].value / point.results[patch].value) || 1)

export const RESULTS: Record<ResultKey, Row> = {
  voltage: row(VOLTAGE, voltmeter),
  probeVoltage: row(VOLTAGE, atProbes(voltmeter)),
  electricField: row(VOLTAGE, (value, units) => volts(value, units) / units.metre),
  resistance: row(perCurrent, ratio),
  probeResistance: row(perCurrent, atProbes(ratio)),
  resistivity: row(perCurrent, ohms),
  differentialResistance: ofCurve(row(5e-3, slope)),
  differentialResistivity: ofCurve(row(5e-3, ohms)),
  ivExponent: ofCurve(row(0.01)),

  acResistance: row(ofImpedance(5e-4), (value, units) =>
    (units.hasTerminals ? slope : amplified)(value, units),
  ),
  acReactance: row(ofImpedance(1e-3), amplified),
  acInductance: row(perFrequency, henries),
  secondHarmonicX: row(ofImpedance(2e-3), amplified),
  secondHarmonicY: row(ofImpedance(2e-3), amplified),
  probeAcResistance: row(ofImpedance(1e-3), amplified),
  probeAcReactance: row(ofImpedance(1e-3), amplified),
  voltageNoise: row(({ parameters }) => 4e-3 * Number(parameters.temperature), noise),

  nernst: row(1e-4, nernst),
  magnetisationNernst: row(1e-4, nernst),
  heatConductivity: row(1e-4, heat),
  vortexHeatConductivity: row(1e-4, heat),
  magnetisationHeatConductivity: row(1e-4, heat),
  alphaXY: row(1e-4, (value, units) => (value * units.ampere) / kelvins(1, units)),
  kappaOverNernst: row(0, (value, { ampere }) => value * ampere),

  // The Josephson energy passes through zero where the junctions run, on a scale of 1.
  energy: row(3e-3, joules),
  magneticEnergy: row(1e-4, joules),
  barrier: row(1e-4, joules),
  specificHeat: row(1e-3, (value) => value * BOLTZMANN),
  helicityModulus: row(2e-3, kelvins),
  helicityModulusX: row(2e-3, kelvins),
  helicityModulusY: row(2e-3, kelvins),
  helicityModulusXY: row(2e-3, kelvins),
  vortexDensity: row(1e-3),
  bktTemperature: ofCurve(row(0)),

  criticalCurrent: row(1e-3, ammeter(1)),
  negativeCriticalCurrent: row(1e-3, ammeter(-1)),
  switchingCurrent: ofCurve(row(0, ammeter(1))),
  retrappingCurrent: ofCurve(row(0, ammeter(1))),
  switchingSpread: ofCurve(row(0, driven)),
  retrappingSpread: ofCurve(row(0, driven)),
  // A share is a count, whose error is zero where no replica or every replica is counted.
  switchingShare: ofCurve(row(({ sampling }) => Math.min(0.5, 3 / sampling.replicas))),
  retrappingShare: ofCurve(row(({ sampling }) => Math.min(0.5, 3 / sampling.replicas))),
  conductingShare: row(0),
  grainSizeSpread: row(0, (value, { metre }) => value * metre),

  deviceResistance: row(like('resistivity', 'deviceResistance'), ratio),
  deviceDifferentialResistance: ofCurve(
    row(like('differentialResistivity', 'deviceDifferentialResistance'), slope),
  ),
  deviceAcResistance: row(like('acResistance', 'deviceAcResistance'), slope),
  deviceAcReactance: row(like('acReactance', 'deviceAcReactance'), amplified),
  deviceAcInductance: row(like('acInductance', 'deviceAcInductance'), henries),
  deviceVoltage: row(like('electricField', 'deviceVoltage'), voltmeter),
  deviceVoltageNoise: row(like('voltageNoise', 'deviceVoltageNoise'), noise),
  bulkResistivity: row(like('resistivity', 'bulkResistivity'), ohms),
}
