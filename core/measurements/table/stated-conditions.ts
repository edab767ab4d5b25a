// Temperatures, fields and excitations that a file states in words, as in "T = 4.2 K".
import { tidy } from '../../study/units.ts'
import { parseNumber } from '../../text/numbers.ts'
import { conversionOf, splitUnit } from './column-units.ts'
import type { FileTable } from './file-table.ts'

/** In SI. */
export interface StatedAmount {
  /** The words before the number. */
  name: string
  value: number
  unit: string
}

/** No condition is in a later unit, and a stored measurement must keep the ones that it has. */
const UNITS_OF_EDITION = 2
const LONGEST_LINE = 1000
const NUMBER = /(?<=^|[\s:=,;])[+−-]?(?:\d+(?:[.,]\d+)?|\.\d+)(?:[eE][+-]?\d+)?(?![\d:/-]|\.\d)/g
const UNIT_AFTER = /^[ ,]?[([]?([^\s,;:=()[\]]+?)(?:[ _]?(rms|pp|p-p))?\.?(?=$|[\s,;)\]])[)\]]?/i
/** From what a header may quote of a sine to its amplitude. */
const TO_AMPLITUDE: [RegExp, number][] = [
  [/rms/i, Math.SQRT2],
  [/\bp-?p\b|App\b|peak.to.peak/i, 0.5],
]

export const STATED_CONDITIONS = {
  temperature: { unit: 'K', name: /[Tt]emp|TEMP|\bT ?(?:\d|mc|mxc|s|sample|bath|base)?$/ },
  field: { unit: 'T', name: /field|\b(?:[µμu]0 ?)?[BH] ?(?:[xyz]|par|perp|ext)?$/i },
  excitation: {
    unit: 'A',
    name: /excit|modulat|\bI ?(?:ac|exc?|mod)\b|\bac (?:curr|ampl|bias)|lock-? ?in.*(?:ampl|curr)/i,
  },
}
export type StatedCondition = keyof typeof STATED_CONDITIONS

/** Words that make an amount a setting of the instrument, or a property of the sample. */
const NO_CONDITION =
  /toleran|step|rate|\bmin|\bmax|range|limit|offset|error|std|noise|stab|drift|window|\bfrom\b|\bto\b|stop|target|critical|transition|onset|room|ambient|anneal|bak(?:e|ing)|growth|deposit|cool|heater|compress|water|colou?r/i
const AT_THE_SAMPLE = /sample|mixing|\bT? ?mx?c\b|probe|puck/i
const AGREEMENT = 0.1

/** Every number in a text that has a unit, either after it or in the name before it. */
export function amountsIn(line: string): StatedAmount[] {
  const text = line.slice(0, LONGEST_LINE)
  const amounts: StatedAmount[] = []
  let from = 0
  for (const { index, 0: digits } of text.matchAll(NUMBER)) {
    const words = text.slice(from, index).replace(/^[\s,;]+|[\s:=,;"]+$/g, '')
    from = index + digits.length
    const named = splitUnit(words)
    const [after = '', own = '', measure = ''] = UNIT_AFTER.exec(text.slice(from)) ?? []
    // In "Field (T) 0.5 T 4", the second T names the next number.
    const inName = conversionOf(
      named.unit?.replace(/[ ,_]*(?:pp|p-p|peak)$/, '') ?? '',
      UNITS_OF_EDITION,
    )
    const conversion = inName ?? conversionOf(own, UNITS_OF_EDITION)
    if (!conversion || /^[+-]?[1-9]\d{0,2},\d{3}$/.test(digits)) continue
    if (!inName) from += after.length
    const [, scale = 1] = TO_AMPLITUDE.find(([mark]) => mark.test(`${words} ${measure}`)) ?? []
    const { unit, factor, zero = 0 } = conversion
    const value = parseNumber(digits) * factor * (unit === 'A' ? scale : 1) + zero
    amounts.push({ name: named.label.replaceAll('_', ' '), value: tidy(value), unit })
  }
  return amounts.filter(({ value }) => Number.isFinite(value))
}

/** What the header says of one condition: nothing, one value, or several that disagree. */
export function statedValues(metadata: FileTable['metadata'], key: StatedCondition): number[] {
  const wanted = STATED_CONDITIONS[key]
  const all = metadata
    .flatMap(({ key, value }) => amountsIn(`${key} ${value}`))
    .filter(({ name, unit }) => unit === wanted.unit && wanted.name.test(name))
    .filter(({ name, value }) => !NO_CONDITION.test(name) && (value > 0 || key === 'field'))
  const atSample = all.filter(({ name }) => AT_THE_SAMPLE.test(name))
  const values = (atSample.length > 0 ? atSample : all).map(({ value }) => value)
  const agree = values.every((value) => Math.abs(value - values[0]) <= AGREEMENT * Math.abs(value))
  return agree ? values.slice(0, 1) : [...new Set(values)]
}
