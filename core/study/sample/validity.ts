/** Where a real sample leaves what the study models. */
import type { Dynamics, Point } from '../point.ts'
import { geometryOf } from '../sweep/geometry.ts'
import type { Sample } from './sample.ts'
import {
  ELEMENTARY_CHARGE,
  penetrationLength,
  REDUCED_FLUX_QUANTUM,
  type Scales,
} from './scales.ts'
import { formatAmount, formatNumber } from '../units.ts'

/** E_C = e²/2C in joule, with the C that is given or that Q implies. NaN without either. */
export function chargingEnergy(sample: Sample, scales: Scales, dynamics: Dynamics): number {
  const Q = dynamics.model === 'rcsj' ? dynamics.Q : NaN
  const implied = (Q * Q * REDUCED_FLUX_QUANTUM) / (scales.voltage * scales.resistance)
  return ELEMENTARY_CHARGE ** 2 / (2 * (sample.capacitance ?? implied))
}

/** Each names the key that would model the effect, where there is one. */
export function validityWarnings(point: Point, scales: Scales): string[] {
  const { sample } = point
  if (!sample) return []
  // With a nominal Ic the junctions are all but resistors, whatever else they have.
  const checks =
    scales.icFactor < 1 ? [device] : [charging, screening, capacitance, gap, size, device]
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
  const lacks = [
    ...(Object.values(lattice.boundary).includes('periodic') ? ['open boundaries'] : []),
    ...(dynamics.model === 'langevin' ? ['RSJ or RCSJ dynamics'] : []),
  ]
  return (
    `The penetration length, ${formatAmount(penetrationLength(scales), 'm', 2)}, is below the ` +
    `array's size of ${formatAmount(extent, 'm', 2)}. The field of the array's own currents ` +
    `matters there, and ${dynamics.L ? 'a series inductance leaves out its reach from loop to loop' : 'this study has no inductance'}. ` +
    `Give sample.wireWidth to model it${lacks.length ? `, with ${lacks.join(' and ')}` : ''}.`
  )
}

const capacitance: Check = ({ dynamics }, _sample, scales) => {
  if (dynamics.model === 'rcsj' || !(scales.Q > 0.5)) return
  return (
    `The capacitance gives Q = ${formatNumber(scales.Q, 2)}, but the model "${dynamics.model}" ` +
    'has no capacitance. Set dynamics.model to "rcsj".'
  )
}

/** Only tunnel junctions follow Ambegaokar and Baratoff, and only a ramp sees their way back. */
const gap: Check = ({ dynamics, experiment }, { law }) => {
  const isHysteretic = dynamics.model === 'rcsj' && dynamics.Q > 1 && experiment.ramp
  if (!isHysteretic || law !== 'ambegaokar-baratoff' || dynamics.gap !== undefined) return
  return (
    'Below its gap voltage a tunnel junction has far more than its normal resistance, so it ' +
    'retraps much later than these ohmic ones. Give sample.gapVoltage and ' +
    'sample.subgapResistance to model that.'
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
