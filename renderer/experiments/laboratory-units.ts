/** The units in which the form takes a study that has a sample. */
import { InputError } from '../../core/errors.ts'
import { parseStudy } from '../../core/study/document/parse.ts'
import type { Point } from '../../core/study/point.ts'
import { quantity } from '../../core/study/quantities.ts'
import { geometryOf } from '../../core/study/sweep/geometry.ts'
import { scalesOf } from '../../core/study/sample/laboratory.ts'
import { kelvinOf } from '../../core/study/sample/scales.ts'
import { studyGrid } from '../../core/study/sweep/sweep.ts'
import { CONDITION_KEYS } from '../../core/study/tables/conditions.ts'
import { isSampleKey, SAMPLE_VALUES } from '../../core/study/tables/sample-values.ts'
import { formatAmount, parseUnit } from '../../core/study/units.ts'
import { isFedThroughTerminals } from './adapt.ts'
import { isRecord, type JsonObject, valueAt, withValueAt } from './document.ts'
import { acceptedUnit, entriesOf, splitUnit } from './fields/entry.ts'

const USUAL_UNITS: Record<string, string> = {
  temperature: 'K',
  field: 'mT',
  gradient: 'K/mm',
  acFrequency: 'GHz',
  time: 'ns',
  warmup: 'ns',
  dt: 'ps',
}

/** What a bare number means in an empty field. Undefined where it stays a plain number. */
export function laboratoryUnitOf(study: JsonObject, path: string): string | undefined {
  if (!study.sample) return undefined
  const [section, key] = path.split('.')
  if (section === 'sample')
    return isSampleKey(key) ? splitUnit(SAMPLE_VALUES[key].example).unit : undefined
  const terminals = isFedThroughTerminals(study)
  if (path === 'experiment.criterion') return terminals ? 'µV' : 'mV/m'
  if (key !== 'current' && key !== 'acAmplitude') return USUAL_UNITS[key]
  if (!terminals && !valueAt(study, 'sample.width')) return 'A/m'
  return acceptedUnit(valueAt(study, 'conditions.current'), 'A') ?? 'µA'
}

/** Whether a value is written as plain numbers. A zero alone does not tell. */
export function isReduced(value: unknown): boolean {
  return entriesOf(value).some((entry) => typeof entry === 'number' && entry !== 0)
}

/** The study with the values at these paths in laboratory units, where its sample can tell them. */
export function inLaboratoryUnits(study: JsonObject, paths = CONVERTED): JsonObject {
  const point = firstPoint(study)
  if (!point?.sample) return study
  return paths.reduce((next, path) => {
    const value = valueAt(study, path)
    const converted = isReduced(value) && convert(value, (entry) => amountAt(point, path, entry))
    return converted ? withValueAt(next, path, converted) : next
  }, study)
}

/** A filling has no unit to mistake, and on a torus it is the only exact way to give the field. */
export const CONVERTED = [
  ...CONDITION_KEYS.filter((key) => key !== 'filling').map((key) => `conditions.${key}`),
  'experiment.criterion',
]

function firstPoint(study: JsonObject): Point | undefined {
  try {
    return studyGrid(parseStudy(study)).pointAt(0)
  } catch (error) {
    if (!(error instanceof InputError)) throw error
  }
}

function amountAt(point: Point, path: string, reduced: number): string | undefined {
  const scales = scalesOf(point)
  const voltage = geometryOf(point.lattice).terminals ? 'voltage' : 'electricField'
  const key = path === 'experiment.criterion' ? voltage : path.split('.')[1]
  const { factor, unit } = quantity(key).siScale!(scales)
  const offset = key === 'current' ? (point.sample!.currentOffset ?? 0) : 0
  const value = key === 'temperature' ? kelvinOf(point.sample!, reduced) : offset + factor * reduced
  return Number.isFinite(value) && parseUnit(unit) ? formatAmount(value, unit) : undefined
}

/** Undefined unless every entry has an amount. A range of steps becomes one of as many points. */
function convert(value: unknown, amountOf: (reduced: number) => string | undefined): unknown {
  const amounts = entriesOf(value).map((entry) => amountOf(Number(entry)))
  if (amounts.includes(undefined)) return undefined
  if (!isRecord(value)) return Array.isArray(value) ? amounts : amounts[0]
  const { step, count, ...rest } = value
  const steps = Math.abs((Number(value.to) - Number(value.from)) / Number(step))
  return { ...rest, from: amounts[0], to: amounts[1], count: count ?? Math.round(steps) + 1 }
}
