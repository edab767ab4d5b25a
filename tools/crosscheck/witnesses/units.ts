/** Laws that are plain arithmetic: laboratory units, and the step from a patch to its device. */
import type { ResultKey } from '../../../core/study/quantities.ts'
import { CONDITION_KEYS, type ConditionKey } from '../../../core/study/tables/conditions.ts'
import { hasTerminals } from '../../../core/study/sweep/geometry.ts'
import { BOLTZMANN, FLUX_QUANTUM, PHI } from '../../reference/laboratory.ts'
import { RESULTS, type Units } from '../results.ts'
import { latticeAt, settingAt, type Claim, type Subject, type Witness } from '../subject.ts'

/** The product reads the BCS gap from a table. */
const TOLERANCE = 1e-3

function unitsAt(subject: Subject, index: number): Units | undefined {
  const setting = settingAt(subject, index)
  if (!setting) return undefined
  const { sample, unit: ampere, spacing: metre } = setting
  const { lattice, conditions } = subject.points[index]
  const fed = hasTerminals(lattice)
  const drive = fed ? ampere : (ampere * (sample.width ?? 1)) / metre
  const amperes = fed || sample.width ? conditions.current * drive : NaN
  const ohm = sample.resistance ?? NaN
  return { sample, ampere, ohm, metre, drive, amperes, hasTerminals: fed }
}

function claim(point: number, key: string, value: number, found: number | undefined): Claim[] {
  if (!Number.isFinite(value)) return []
  const read = (): Claim['expected'] => ({ value: found ?? NaN, error: 0 })
  return [{ point, key: key as ResultKey, expected: { value, error: 0 }, read, exactTo: TOLERANCE }]
}

export const laboratoryUnits: Witness = {
  name: 'law: laboratory units',
  claims: (subject) =>
    subject.run.points.flatMap(({ parameters, siParameters = {}, results }, index) => {
      const units = unitsAt(subject, index)
      if (!units) return []
      const { sample, ampere, ohm, metre, drive } = units
      const kelvin = (PHI * ampere) / BOLTZMANN
      const faceArea = sample.cellArea ?? (latticeAt(subject, index).faceArea ?? NaN) * metre ** 2
      const conditions: Record<ConditionKey, [factor: number, offset?: number]> = {
        temperature: [kelvin],
        filling: [FLUX_QUANTUM / faceArea, sample.fieldOffset],
        gradient: [kelvin / metre],
        current: [drive, sample.currentOffset],
        acAmplitude: [drive],
        acFrequency: [(ampere * ohm) / FLUX_QUANTUM],
      }
      return [
        ...CONDITION_KEYS.filter((key) => parameters[key] && siParameters[key]).flatMap((key) => {
          const [factor, offset = 0] = conditions[key]
          const seen = siParameters[key].value - offset
          return claim(index, key, Number(parameters[key]) * factor, seen)
        }),
        ...Object.entries(results).flatMap(([key, { value, si }]) => {
          const reading = RESULTS[key as ResultKey].reading?.(value, units)
          return si ? claim(index, key, reading ?? NaN, si.value) : []
        }),
      ]
    }),
}

export const device: Witness = {
  name: 'law: patch to device',
  claims: (subject) =>
    subject.run.points.flatMap(({ results }, index) => {
      const units = unitsAt(subject, index)
      if (!units || units.hasTerminals) return []
      const { length = NaN, width = NaN, thickness = NaN } = units.sample
      const { box, area } = latticeAt(subject, index)
      const scaled: [device: ResultKey, patch: ResultKey, factor: number][] = [
        ['deviceResistance', 'resistivity', length / width],
        ['deviceDifferentialResistance', 'differentialResistivity', length / width],
        ['deviceAcResistance', 'acResistance', length / width],
        ['deviceAcReactance', 'acReactance', length / width],
        ['deviceAcInductance', 'acInductance', length / width],
        ['deviceVoltage', 'electricField', length / units.metre],
        ['deviceVoltageNoise', 'voltageNoise', length / width / (box.y ** 2 / area)],
        ['bulkResistivity', 'resistivity', 100 * thickness],
      ]
      return scaled.flatMap(([key, patch, factor]) =>
        claim(index, key, results[patch]?.value * factor, results[key]?.value),
      )
    }),
}
