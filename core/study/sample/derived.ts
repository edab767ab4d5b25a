import type { LatticeSpec } from '../../lattice/spec.ts'
import type { Point } from '../point.ts'
import { SAMPLE_KEYS, sampleParameter } from '../tables/sample-values.ts'
import { LAWS } from '../tables/laws.ts'
import { criticalCurrentAt } from './critical-current-law.ts'
import { scalesOf } from './laboratory.ts'
import { BOLTZMANN, kelvinOf, penetrationLength } from './scales.ts'
import type { Study } from '../document/schema.ts'
import { studyGrid } from '../sweep/sweep.ts'
import { formatAmount } from '../units.ts'
import { chargingEnergy } from './validity.ts'

export interface DerivedValue {
  key: string
  label: string
  /** In SI. */
  value: number
  unit: string
  /** Ready to show, such as `9.531 K`. */
  text: string
}

/** In E_J/k_B, at zero field and without disorder. docs/units.md gives the sources. */
const BKT_TEMPERATURES: Partial<Record<Point['lattice']['kind'], number>> = {
  square: 0.8929,
  triangular: 1.465,
  honeycomb: 0.576,
}

function isPlain(lattice: LatticeSpec): boolean {
  if (lattice.kind === 'custom') return false
  const { ic = 1, anisotropy = 1, phase, harmonic, transparency } = lattice
  return ic === 1 && anisotropy === 1 && !phase && !harmonic && !transparency
}

/** What a study's `sample` implies at the first point of its sweep. Empty without a sample. */
export function derivedValues(study: Study): DerivedValue[] {
  const point = study.sample && studyGrid(study).pointAt(0)
  if (!point?.sample) return []
  const { sample, lattice, dynamics, kelvin = 0 } = point
  const scales = scalesOf(point)
  const varies = sample.law !== 'constant'
  const at = varies ? ` at ${formatAmount(kelvin, 'K')}` : ''
  const hasBkt = isPlain(lattice) && !dynamics.L && !dynamics.screening
  const bkt = kelvinOf(sample, (hasBkt && BKT_TEMPERATURES[lattice.kind]) || NaN)
  // What follows from a nominal Ic would mislead.
  const ifCoupled = (value: number): number => (scales.icFactor < 1 ? NaN : value)

  // prettier-ignore
  const rows: [key: string, label: string, value: number, unit: string][] = [
    ['criticalCurrent', `Ic${at}, by ${LAWS[sample.law].source}`,
      varies ? criticalCurrentAt(sample, kelvin) : NaN, 'A'],
    ['josephsonTemperature', `EJ/kB${at}`, ifCoupled(scales.temperature), 'K'],
    ['Q', `Q${at}`, ifCoupled(dynamics.model === 'rcsj' ? dynamics.Q : scales.Q), ''],
    ['fieldPerFluxQuantum', 'Field per flux quantum', scales.field, 'T'],
    ['bktTemperature', 'Expected T_BKT', bkt < (sample.tc ?? Infinity) ? bkt : NaN, 'K'],
    ['characteristicVoltage', `IcR${at}`, ifCoupled(scales.voltage), 'V'],
    ['characteristicFrequency', `IcR/Φ₀${at}`, ifCoupled(scales.frequency), 'Hz'],
    ['chargingTemperature', 'EC/kB', chargingEnergy(sample, scales, dynamics) / BOLTZMANN, 'K'],
    ['penetrationLength', `Penetration length${at}`, ifCoupled(penetrationLength(scales)), 'm'],
  ]
  const isSwept = SAMPLE_KEYS.some((key) => sampleParameter(key) in point.parameters)
  return rows
    .filter(([, , value]) => Number.isFinite(value))
    .map(([key, label, value, unit]) => ({
      key,
      label: isSwept ? `${label} (first point)` : label,
      value,
      unit,
      text: formatAmount(value, unit),
    }))
}
