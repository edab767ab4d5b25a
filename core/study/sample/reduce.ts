/** Takes what a study gives in laboratory units into reduced ones, point by point. */
import { InputError } from '../../errors.ts'
import { criticalCurrentAt } from './critical-current-law.ts'
import type { SampleKey } from '../tables/sample-values.ts'
import type { Sample } from './sample.ts'
import { kelvinOf, scalesAt, type Geometry, type Scales } from './scales.ts'
import { formatAmount, tidy } from '../units.ts'

/** A number of the document: in SI if it has a unit, and otherwise reduced. */
export interface Given {
  field: string
  value: number
  unit?: string
}

export interface Reducer {
  sample: Sample
  geometry: Geometry
  /** NaN if the sample does not tell. */
  kelvin: number
  scales: Scales
  reduce(given: Given): number
  /** The field that the sample sees, from a field, a coil's current or a filling. */
  tesla(given: Given): number
  /** Refuses, naming the first of these values that the sample does not tell. */
  require(purpose: string, keys: SampleKey[]): void
  /** From the sample's capacitance. */
  qualityFactor(): number
}

/** The scales depend on the temperature through Ic(T), so each temperature has its own reducer. */
export function reducerAt(sample: Sample, geometry: Geometry, temperature: Given): Reducer {
  const kelvin = temperature.unit ? temperature.value : kelvinOf(sample, temperature.value)
  refuseUnknownCoupling(sample, kelvin, temperature)
  const scales = scalesAt(sample, geometry, Number.isNaN(kelvin) ? 0 : kelvin)

  const require = (purpose: string, keys: SampleKey[]): void => {
    const isKnown = (key: SampleKey): boolean =>
      sample[key] !== undefined ||
      (key === 'criticalCurrent' && scales.current > 0) ||
      (key === 'spacing' && scales.length > 0) ||
      (key === 'cellArea' && scales.field > 0)
    const missing = keys.find((key) => !isKnown(key))
    if (!missing) return
    const otherwise = missing === 'cellArea' && geometry.faceArea ? ' or sample.spacing' : ''
    throw new InputError(`is missing; ${purpose} needs it${otherwise}`, `sample.${missing}`)
  }

  const reduce = (given: Given): number => {
    const { field, value, unit } = given
    if (!unit) return value
    const zero = zeroOf(given, sample)
    if (value === zero) return 0
    const [factor, ...needed] = reducedUnitIn(given, sample, geometry, scales)
    if (!factor) require(`${field} = ${formatAmount(value, unit)}`, needed)
    return tidy((value - zero) / factor)
  }

  const tesla = (given: Given): number => {
    const { field, value, unit } = given
    const seen = unit ? value - zeroOf(given, sample) : value
    if (seen === 0 || unit === 'T') return seen
    require(`the flux through a junction at this ${field}`, [unit ? 'coilFactor' : 'cellArea'])
    return seen * (unit ? sample.coilFactor! : scales.field)
  }

  const qualityFactor = (): number => {
    require('Q from sample.capacitance', ['criticalCurrent', 'resistance'])
    return tidy(scales.Q)
  }
  return { sample, geometry, kelvin, scales, reduce, tesla, require, qualityFactor }
}

const isField = ({ field }: Given): boolean => field === 'conditions.field'

/** What the instrument reads, in the given unit, when the sample gets nothing. */
export function zeroOf(given: Given, sample: Sample): number {
  const { fieldOffset = 0, currentOffset = 0, coilFactor = 1 } = sample
  if (isField(given)) return given.unit === 'A' ? fieldOffset / coilFactor : fieldOffset
  return given.field === 'conditions.current' && given.unit === 'A' ? currentOffset : 0
}

/** One reduced unit in the given unit, and what the sample must hold to know it. */
export function reducedUnitIn(
  given: Given,
  sample: Sample,
  geometry: Geometry,
  scales: Scales,
): [factor: number, ...needed: SampleKey[]] {
  const { field, value, unit } = given
  const refuse = (reason: string): never => {
    throw new InputError(`${formatAmount(value, unit!)} ${reason}`, field)
  }
  if (geometry.terminals && (unit === 'A/m' || unit === 'V/m')) {
    refuse(`is per length, but this lattice has terminals; give it in ${unit[0]}`)
  }
  switch (unit) {
    case 'K':
      return [scales.temperature, 'criticalCurrent']
    case 'T':
      return [scales.field, 'cellArea']
    case 'K/m':
      return [scales.temperature / scales.length, 'criticalCurrent', 'spacing']
    case 'Hz':
      return [scales.frequency, 'criticalCurrent', 'resistance']
    case 'A/m':
      return [scales.current / scales.length, 'criticalCurrent', 'spacing']
    case 'V/m':
      return [scales.voltage / scales.length, 'criticalCurrent', 'resistance', 'spacing']
    case 's':
      return [1 / (2 * Math.PI * scales.frequency), 'criticalCurrent', 'resistance']
    case 'A':
      if (isField(given))
        return [scales.field / (sample.coilFactor ?? NaN), 'coilFactor', 'cellArea']
      if (geometry.terminals) return [scales.current, 'criticalCurrent']
      if (!sample.width) {
        refuse(
          'is a total current, but a lattice without terminals takes a current density. Give ' +
            'sample.width, a density such as "0.3 A/m", or make lattice.boundary.y "open"',
        )
      }
      return [(scales.current * sample.width!) / scales.length, 'criticalCurrent', 'spacing']
    default: {
      const needed: SampleKey[] = ['criticalCurrent', 'resistance']
      if (geometry.terminals) return [scales.voltage, ...needed]
      const factor = (scales.voltage * (sample.length ?? NaN)) / scales.length
      return [factor, ...needed, 'spacing', 'length']
    }
  }
}

function refuseUnknownCoupling(sample: Sample, kelvin: number, temperature: Given): void {
  const { field, value, unit } = temperature
  const given = unit ? formatAmount(value, unit) : `${value} (reduced)`
  if (!unit && sample.tc !== undefined && kelvin >= sample.tc) {
    throw new InputError(
      `${given} comes to ${formatAmount(kelvin, 'K')}, which is not below sample.tc = ` +
        `${formatAmount(sample.tc, 'K')}. From there on E_J is 0; give the temperature in K`,
      field,
    )
  }
  if (sample.table && Number.isNaN(criticalCurrentAt(sample, kelvin))) {
    const [low, high] = [sample.table[0], sample.table.at(-1)!].map(([t]) => formatAmount(t, 'K'))
    throw new InputError(
      `${given} is outside sample.criticalCurrentTable, which reaches from ${low} to ${high}` +
        (kelvin > sample.table[0][0] ? '. With sample.tc, Ic falls linearly from there to 0' : ''),
      field,
    )
  }
}
