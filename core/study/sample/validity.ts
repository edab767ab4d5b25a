/** Where a real sample leaves the classical model without inductance. */
import type { Dynamics } from '../point.ts'
import type { Sample } from './sample.ts'
import {
  ELEMENTARY_CHARGE,
  REDUCED_FLUX_QUANTUM,
  VACUUM_PERMEABILITY,
  type Geometry,
  type Scales,
} from './scales.ts'
import { formatAmount, formatNumber } from '../units.ts'

/** E_C = e²/2C in joule, with the C that is given or that Q implies. NaN without either. */
export function chargingEnergy(sample: Sample, scales: Scales, dynamics: Dynamics): number {
  const Q = dynamics.model === 'rcsj' ? dynamics.Q : NaN
  const implied = (Q * Q * REDUCED_FLUX_QUANTUM) / (scales.voltage * scales.resistance)
  return ELEMENTARY_CHARGE ** 2 / (2 * (sample.capacitance ?? implied))
}

/** λ⊥ = ħ/(2e μ0 Ic): the distance over which the array's own currents screen a field. */
export function penetrationLength(scales: Scales): number {
  return REDUCED_FLUX_QUANTUM / (VACUUM_PERMEABILITY * scales.current)
}

export function validityWarnings(
  sample: Sample,
  geometry: Geometry,
  scales: Scales,
  dynamics: Dynamics,
): string[] {
  const warnings: string[] = []
  const charging = chargingEnergy(sample, scales, dynamics) / scales.energy
  if (charging > 0.1) {
    warnings.push(
      `The charging energy e²/2C is ${formatNumber(charging, 2)} of the Josephson energy. ` +
        'Quantum fluctuations of the phase matter there, and this classical model omits them.',
    )
  }
  const size =
    Math.max(sample.width ?? 0, sample.length ?? 0) || scales.length * Math.sqrt(geometry.area)
  if (penetrationLength(scales) < size) {
    warnings.push(
      `The penetration length, ${formatAmount(penetrationLength(scales), 'm', 2)}, is below the ` +
        `array's size of ${formatAmount(size, 'm', 2)}. The field of the array's own currents ` +
        'matters there, and this model has no inductance.',
    )
  }
  if (dynamics.model !== 'rcsj' && scales.Q > 0.5) {
    warnings.push(
      `The capacitance gives Q = ${formatNumber(scales.Q, 2)}, but the model "${dynamics.model}" ` +
        'has no capacitance. Use the model "rcsj".',
    )
  }
  if (geometry.terminals && (sample.length || sample.width || sample.thickness)) {
    warnings.push(
      'With terminals the lattice is the whole device, so length, width and thickness do not ' +
        'scale the results. To carry a patch over to a larger device, make y periodic.',
    )
  }
  return warnings
}
