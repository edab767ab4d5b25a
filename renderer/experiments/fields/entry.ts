/** Between what is typed in a field and what a study holds. Judging it is left to the schema. */
import { parseUnit } from '../../../core/study/units.ts'
import { readNumber } from '../../ui/format.ts'
import { isRecord } from '../document.ts'

export type Entry = number | string | undefined
export type SweepMode = 'value' | 'range' | 'step' | 'log' | 'list'

/** A number where the text is one; otherwise the text itself, such as "350 mK" or "1/3". */
export function readEntry(text: string): Entry {
  return readNumber(text) ?? (text.trim() || undefined)
}

export const showEntry = (entry: unknown): string => (entry === undefined ? '' : String(entry))

/** Values apart by commas, semicolons or spaces. Decimal commas need semicolons between values. */
export function readList(text: string): Entry[] {
  const separator = [/;/, /,\s/, /,/].find((mark) => mark.test(text))
  const words = text.trim().split(/\s+/)
  const bare = words.every((word) => /^[-+−\d./e]+$/i.test(word))
  const items = separator ? text.replace(/,\s*$/, '').split(separator) : bare ? words : [text]
  // In "1,2, 3" the first comma may be either kind, so that item stays text and is refused.
  const read = (item: string): Entry =>
    item.includes(',') && !text.includes(';') ? item.trim() : readEntry(item)
  return items.map(read).filter((entry) => entry !== undefined)
}

export function showList(list: unknown): string {
  const items = [list].flat().map(showEntry)
  return items.join(items.some((item) => item.includes(',')) ? '; ' : ', ')
}

export function modeOf(value: unknown): SweepMode {
  if (Array.isArray(value)) return 'list'
  if (!isRecord(value)) return 'value'
  if ('step' in value) return 'step'
  return value.scale === 'log' ? 'log' : 'range'
}

/** The single value, every value of a list, or the two ends of a range. */
export function entriesOf(value: unknown): Entry[] {
  const entries = isRecord(value) ? [value.from, value.to] : [value].flat()
  return entries.filter((entry) => entry !== undefined) as Entry[]
}

/** The same value in another form, keeping what can be kept. */
export function inMode(value: unknown, mode: SweepMode, whole = false): unknown {
  const entries = entriesOf(value)
  const [from = 0] = entries
  if (mode === 'value') return entries[0]
  if (mode === 'list') return entries.length ? entries : [from]
  const to = entries.length > 1 ? entries.at(-1) : typeof from === 'number' ? 2 * from || 1 : from
  const listed = Array.isArray(value) && entries.length > 1 ? entries.length : undefined
  const count = (isRecord(value) && value.count) || listed || (whole ? 2 : 11)
  if (mode === 'step') return { from, to, step: stepBetween(from, to, Number(count)) }
  return { from, to, count, ...(mode === 'log' && { scale: 'log' }) }
}

/** The step of `count` points, where both ends are written in one unit. Otherwise it is left empty. */
function stepBetween(from: Entry, to: Entry, count: number): Entry {
  const [start, end] = [from, to].map(splitUnit)
  const size = Math.abs(Number(end.number) - Number(start.number)) / (count - 1)
  if (!(size > 0 && size < Infinity) || (start.number && start.unit !== end.unit)) return ''
  // Rounded down, so that no point is lost.
  const digit = 10 ** (Math.floor(Math.log10(size)) - 3)
  return withUnit(Number((Math.floor(size / digit + 1e-6) * digit).toPrecision(4)), end.unit)
}

/** "350 mK" as 350 and "mK". Text that does not start with a number has neither. */
export function splitUnit(entry: Entry): { number?: number; unit?: string } {
  if (typeof entry !== 'string') return { number: entry }
  const [, digits = '', unit] = /^\s*([-+−]?[\d.,]+(?:e[-+]?\d+)?)\s*(\p{L}.*)$/iu.exec(entry) ?? []
  const number = readNumber(digits)
  return number === undefined ? {} : { number, unit: unit.trim() }
}

/** A bare number means the unit that the field shows beside it, and is stored with that unit. */
export function withUnit(entry: Entry, unit: string | undefined): Entry {
  return typeof entry === 'number' && unit ? `${entry} ${unit}` : entry
}

/** The unit in which all of a value's entries are written. A zero suits any. */
export function sharedUnit(value: unknown): string | undefined {
  const units = entriesOf(value).flatMap((entry) => (entry === 0 ? [] : [splitUnit(entry).unit]))
  return units.every((unit) => unit === units[0]) ? units[0] : undefined
}

/** That unit, if it is of the same kind as `like`. One that is refused must not serve again. */
export function acceptedUnit(value: unknown, like: string | undefined): string | undefined {
  const unit = sharedUnit(value)
  const kind = unit && parseUnit(unit)?.unit
  return kind && like && kind === parseUnit(like)?.unit ? unit : undefined
}

/** Lines of two amounts, such as "0.5 K; 2 µA", or two columns pasted from a spreadsheet. */
export function readPairs(text: string): string[][] {
  const afterUnit = /(?<=[^\d\s.,;+-])[\s,;]+(?=[-+.\d])|[;\t]/
  const lines = text.split('\n').filter((line) => line.trim())
  return lines.map((line) =>
    line
      .trim()
      .split(afterUnit)
      .map((cell) => cell.trim()),
  )
}
