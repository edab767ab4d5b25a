/** From a description to the parts of a study: one junction's values, and defaults for the unknown. */
import { InputError } from '../errors.ts'
import { parseDesign } from '../designs/design.ts'
import type { LatticeSpec } from '../lattice/spec.ts'
import { parseStudy, type Study } from '../study/document/parse.ts'
import { problemOf } from '../study/document/problems.ts'
import type { Point } from '../study/point.ts'
import { BCS_RATIO, criticalCurrentAt } from '../study/sample/critical-current-law.ts'
import { readSample, type Sample, type SampleDocument } from '../study/sample/sample.ts'
import {
  BOLTZMANN,
  ELEMENTARY_CHARGE,
  REDUCED_FLUX_QUANTUM,
  scalesAt,
} from '../study/sample/scales.ts'
import { geometryOf } from '../study/sweep/geometry.ts'
import { expandStudy } from '../study/sweep/sweep.ts'
import { SAMPLE_VALUES, type SampleKey } from '../study/tables/sample-values.ts'
import { amountOf, formatAmount } from '../study/units.ts'
import type { SampleDescription } from './description.ts'
import { networkOf, networkValues, type NetworkValues } from './network.ts'

/** A value that the description leaves out, and what stands in for it. */
export interface Assumption {
  key: SampleKey
  value: string
  reason: string
}

export interface SampleModel {
  /** The sample at the temperature of its description, with no field and no current. */
  study: Study & { sample: SampleDocument }
  point: Point & { sample: Sample; kelvin: number }
  network: NetworkValues
  /** The device's normal resistance and critical current over those of one junction. */
  device: { resistance: number; criticalCurrent: number }
  measuredOf: SampleDescription['measured']['of']
  /** The lattice is a patch of the described array. */
  isPatch: boolean
  assumptions: Assumption[]
}

/** Far more than is known of any sample, and few enough to read. */
const DIGITS = 5
const PLASMA_FREQUENCY = 30e9

export function modelOf(description: SampleDescription, solve = networkValues): SampleModel {
  const { lattice: described, notes } = parseDesign(description.lattice)
  if (notes.length > 0) throw new InputError('is swept; a sample has one lattice', 'lattice')
  const { lattice, whole } = networkOf(described)
  const values: SampleDocument = { ...description.sample }
  const write = (key: SampleKey, value: number): string =>
    (values[key] = formatAmount(value, SAMPLE_VALUES[key].unit, DIGITS))
  const assumptions: Assumption[] = []
  const assume = (key: SampleKey, value: number, reason: string): void => {
    if (values[key] === undefined) assumptions.push({ key, value: write(key, value), reason })
  }

  const given = readSample(values)
  if (whole) {
    const spacing = spacingOf(given, lattice)
    write('length', whole.length * spacing)
    write('width', whole.width * spacing)
  }
  const network = solve(lattice)
  const device = deviceFactors(network, lattice, readSample(values))
  const per = description.measured.of === 'device' ? device : { resistance: 1, criticalCurrent: 1 }
  const resistance = given.resistance! / per.resistance
  write('resistance', resistance)

  const kelvin = amountOf(description.measured.temperature, 'K').value
  const { law, tc } = given
  refuseNormalState(kelvin, tc)
  if (law === 'sns' && tc) {
    assume(
      'decayTemperature',
      tc / 10,
      'a tenth of Tc: junctions three coherence lengths long at Tc',
    )
  }
  if (given.criticalCurrent) {
    const share = criticalCurrentAt({ ...readSample(values), criticalCurrent: 1 }, kelvin)
    // A law that lacks a value gives no share, and the study below names that value.
    write('criticalCurrent', given.criticalCurrent / per.criticalCurrent / (share || 1))
  } else if (given.table && per.criticalCurrent !== 1) {
    values.criticalCurrentTable = given.table.map(([t, amperes]) => [
      formatAmount(t, 'K', 12),
      formatAmount(amperes / per.criticalCurrent, 'A', DIGITS),
    ])
  } else if (law === 'ambegaokar-baratoff' && tc) {
    const gapVolts = (BCS_RATIO * BOLTZMANN * tc) / ELEMENTARY_CHARGE
    const reason = 'for one junction at T = 0, from its resistance by Ambegaokar and Baratoff'
    assume('criticalCurrent', (Math.PI * gapVolts) / (2 * resistance), reason)
  }
  const { dynamics } = description
  const amperes = criticalCurrentAt(readSample(values), kelvin)
  if (dynamics.model === 'rcsj' && dynamics.Q === undefined && amperes > 0) {
    const farads = amperes / (REDUCED_FLUX_QUANTUM * (2 * Math.PI * PLASMA_FREQUENCY) ** 2)
    assume(
      'capacitance',
      farads,
      `for a plasma frequency of ${formatAmount(PLASMA_FREQUENCY, 'Hz')}`,
    )
  }

  const study = parseStudy({
    lattice,
    dynamics,
    experiment: { kind: 'current' },
    conditions: { temperature: description.measured.temperature },
    sample: values,
  })
  const point = onlyPoint(study)
  const measuredOf = description.measured.of
  return { study, point, network, device, measuredOf, isPatch: !!whole, assumptions } as SampleModel
}

function onlyPoint(study: Study): Point {
  try {
    const [point, other] = expandStudy(study)
    if (other) throw new InputError('is swept; a sample has one value of each', 'dynamics')
    return point
  } catch (error) {
    if (!(error instanceof InputError) || error.field !== 'conditions.temperature') throw error
    throw new InputError(problemOf(error).message, 'measured.temperature')
  }
}

function refuseNormalState(kelvin: number, tc = Infinity): void {
  if (kelvin < tc) return
  throw new InputError(
    `${formatAmount(kelvin, 'K')} is not below sample.tc, so there is no critical current; ` +
      'give the temperature at which that was measured',
    'measured.temperature',
  )
}

function spacingOf(sample: Sample, lattice: LatticeSpec): number {
  const { length } = scalesAt(sample, geometryOf(lattice), 0)
  if (length) return length
  throw new InputError('is missing; it scales a patch to the whole device', 'sample.spacing')
}

function deviceFactors(
  { normalResistance, criticalCurrent }: NetworkValues,
  lattice: LatticeSpec,
  sample: Sample,
): SampleModel['device'] {
  if (geometryOf(lattice).terminals) return { resistance: normalResistance, criticalCurrent }
  const [length, width] = (['length', 'width'] as const).map((key) => {
    if (sample[key]) return sample[key]
    throw new InputError(
      'is missing; it scales a periodic patch to the whole device',
      `sample.${key}`,
    )
  })
  return {
    resistance: (normalResistance * length) / width,
    criticalCurrent: (criticalCurrent * width) / spacingOf(sample, lattice),
  }
}
