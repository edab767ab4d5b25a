/** Where a real sample leaves what the study models. */
import type { Dynamics, Point } from '../point.ts'
import { geometryOf } from '../sweep/geometry.ts'
import type { Sample } from './sample.ts'
import {
  ELEMENTARY_CHARGE,
  REDUCED_FLUX_QUANTUM,
  VACUUM_PERMEABILITY,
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

/** Each names the key that would model the effect, where there is one. */
export function validityWarnings(point: Point, scales: Scales): string[] {
  const { sample } = point
  if (!sample) return []
  // With a nominal Ic the junctions are all but resistors, whatever else they have.
  const checks = scales.icFactor < 1 ? [device] : [charging, screening, capacitance, size, device]
  return checks.flatMap((check) => check(point, sample, scales) ?? [])
}

type Check = (point: Point, sample: Sample, scales: Scales) => string | undefined

const charging: Check = ({ dynamics }, sample, scales) => {
  const ratio = chargingEnergy(sample, scales, dynamics) / scales.energy
  if (!(ratio > 0.1)) return
  return (
    `The charging energy e²/2C is ${formatNumber(ratio, 2)} of the Josephson energy. ` +
    'Quantum fluctuations of the phase matter there, and this classical model omits them.'
  )
}

const screening: Check = ({ lattice, dynamics }, sample, scales) => {
  const { area, faceless } = geometryOf(lattice)
  const extent = Math.max(sample.width ?? 0, sample.length ?? 0) || scales.length * Math.sqrt(area)
  if (dynamics.screening || faceless || !(penetrationLength(scales) < extent)) return
  return (
    `The penetration length, ${formatAmount(penetrationLength(scales), 'm', 2)}, is below the ` +
    `array's size of ${formatAmount(extent, 'm', 2)}. The field of the array's own currents ` +
    'matters there, and this model has no inductance.'
  )
}

const capacitance: Check = ({ dynamics }, _sample, scales) => {
  if (dynamics.model === 'rcsj' || !(scales.Q > 0.5)) return
  return (
    `The capacitance gives Q = ${formatNumber(scales.Q, 2)}, but the model "${dynamics.model}" ` +
    'has no capacitance. Set dynamics.model to "rcsj".'
  )
}

/** A junction of a tenth of a face's area has lost a third of its Ic at this filling. */
const STRONG_FIELD = 5

const size: Check = ({ conditions, dynamics }) => {
  if (dynamics.junctionFlux !== undefined || Math.abs(conditions.filling) <= STRONG_FIELD) return
  return (
    `Beyond ${STRONG_FIELD} flux quanta a face, the flux through real junctions lowers their Ic, ` +
    'but these have no size. Give sample.junctionArea to model that.'
  )
}

const device: Check = ({ lattice }, { length, width, thickness }) => {
  if (!geometryOf(lattice).terminals || !(length || width || thickness)) return
  return (
    'With terminals the lattice is the whole device, so length, width and thickness do not ' +
    'scale the results. To carry a patch over to a larger device, make y periodic.'
  )
}
