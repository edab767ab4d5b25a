// Finds sweeps of one shape that a file keeps apart: in groups, structures, cells or numbered arrays.
import { groupBy } from '../../../analysis/statistics.ts'
import { conversionOf } from '../../table/column-units.ts'
import { MAX_CHANNELS } from '../../table/limits.ts'
import {
  ancestry,
  isSingle,
  sidesOf,
  type ArrayFile,
  type StoredArray,
  type Sweep,
} from '../stored-array.ts'
import { amountsInName } from './name-amounts.ts'
import { isNameless, namelessSweeps } from './nameless.ts'
import { evenedOut } from './odd-sweeps.ts'

/** An array, with the number in its name taken out. */
interface Numbered {
  array: StoredArray
  stem: string
  number: string
  parent: string
  isCell: boolean
}

const CELL = /^(.*)\{(\d+)\}( real| imaginary)?$/
const LAST_NUMBER = /^(.*?)((?:(?<=[_= ])(?:-|m|neg|minus))?\d+(?:[.p]\d+)?)(\D*)$/
const FEWEST_POINTS = 3

/** "run2" comes before "run10". */
const byNumber = new Intl.Collator('en', { numeric: true }).compare

const seriesOf = ({ title }: Sweep): string => title.replace(/\d+/g, '#')

export function areNumbered(sweeps: Sweep[]): boolean {
  return new Set(sweeps.map(seriesOf)).size === 1
}

/** Where each sweep stands in a list of all that were planned, if their titles count them. */
export function placesOf(sweeps: Sweep[]): number[] | undefined {
  if (!areNumbered(sweeps)) return undefined
  const numbers = sweeps.map(({ title }) => title.match(/\d+/g)?.map(Number) ?? [])
  const differing = [...numbers[0].keys()].filter((k) =>
    numbers.some((each) => each[k] !== numbers[0][k]),
  )
  if (differing.length !== 1 || amountsInName(sweeps[0].title).length > 0) return undefined
  const counts = numbers.map((each) => each[differing[0]])
  // MATLAB counts from 1, even where the first cell is empty.
  const first = /[({]\d+[)}]/.test(sweeps[0].title) ? 1 : counts[0]
  return first <= 1 ? counts.map((count) => count - first) : undefined
}

/** Each set has at least two sweeps. Single numbers that are stored so make a curve between them. */
export function findSweeps(file: ArrayFile): Sweep[][] {
  const numbered = [...numberedSweeps(file), ...namelessSweeps(file.arrays)]
  const taken = new Set(
    numbered
      .flatMap(({ arrays, numbers }) => [...arrays, ...numbers])
      .map(({ sources }) => sources[0]),
  )
  const grouped = groupBy(
    file.arrays.filter(({ folder, sources }) => folder && !taken.has(sources[0])),
    ({ folder }) => folder,
  ).map(groupSweep)

  return [numbered, grouped]
    .flatMap((all) => {
      const isNumbered = all === numbered
      const series = groupBy(all, (sweep) => (isNumbered ? sweep.parent : seriesOf(sweep)))
      return groupBy(series.flatMap(evenedOut), (sweep) => likeness(sweep, isNumbered))
    })
    .map((alike) => {
      // A link gives the same values a second name.
      const identity = (sweep: Sweep): unknown =>
        sweep.arrays.map((each) => each.identity ?? each.sources[0]).join()
      const sweeps = groupBy(alike, identity).map(([first]) => first)
      const order = sweeps[0].arrays.map(({ name }) => name)
      for (const { arrays } of sweeps)
        arrays.sort((a, b) => order.indexOf(a.name) - order.indexOf(b.name))
      return areNumbered(sweeps) ? sweeps.sort((a, b) => byNumber(a.title, b.title)) : sweeps
    })
    .filter((sweeps) =>
      sweeps[0].arrays.every(isSingle)
        ? sweeps.length >= FEWEST_POINTS && areNumbered(sweeps)
        : sweeps.length > 1,
    )
}

function groupSweep(all: StoredArray[]): Sweep {
  const { folder } = all[0]
  const [title, parent] = [folder.slice(0, -1), ancestry(folder)[1]]
  const arrays = (all.every(isSingle) ? all : all.filter((array) => !isSingle(array))).map(
    // The cells within a cell are named after it.
    (array) => ({ ...array, name: array.name?.replace(/\{\d+\}(?=\{)/g, '') ?? null }),
  )
  return { title, parent, arrays, numbers: [] }
}

/** Sweeps may differ in their length, but not in their names, kinds of unit or count of channels. */
function likeness({ arrays, parent }: Sweep, isNumbered: boolean): string {
  const described = arrays.map((array) => {
    const { name, unit, channels, channelUnits } = array
    const sides = sidesOf(array)
    const shortest = Math.min(...sides)
    const narrow = isNarrow(array) && [shortest, sides.lastIndexOf(shortest)]
    const kinds = [unit, ...(channelUnits ?? [])].map(
      (each) => each && (conversionOf(each)?.unit ?? each),
    )
    return JSON.stringify([name, kinds, sides.length, narrow, channels])
  })
  return [isNumbered ? parent : ancestry(parent).length, ...described.sort()].join()
}

function isNarrow(array: StoredArray): boolean {
  const sides = sidesOf(array)
  return sides.length === 2 && (Math.min(...sides) <= MAX_CHANNELS || !!array.channels)
}

function numberedSweeps(file: ArrayFile): Sweep[] {
  const settings = new Map(
    groupBy(file.metadata, ({ folder }) => folder).map((all) => [
      all[0].folder,
      all
        .map(({ value }) => value)
        .filter((value) => /^[-+.\d]/.test(value))
        .join(),
    ]),
  )
  const plain = new Map(
    groupBy(
      file.arrays.filter((array) => !withNumber(array)),
      ({ folder }) => folder,
    ).map((all) => [all[0].folder, all]),
  )
  const numbered = file.arrays.flatMap((array) => withNumber(array) ?? [])
  return groupBy(numbered, ({ parent, isCell }) => `${isCell} ${parent}`).flatMap((all) => {
    const [{ parent, isCell }] = all
    const series = groupBy(all, ({ stem, array }) => `${sidesOf(array).length} ${stem}`).filter(
      (each) => each.length > 1,
    )
    const traces = series.filter(([{ array }]) => !isSingle(array))
    const joined = traces.length > 0 || !isCell ? traces : series
    if (!joined.some((each) => areSweeps(each, joined.length, plain.get(parent) ?? [], settings)))
      return []
    const [members, renamed] = [
      new Set(joined.flat()),
      ({ array, stem }: Numbered): StoredArray => ({ ...array, name: stem }),
    ]
    return groupBy(series.flat(), ({ number }) => number).flatMap((same): Sweep | [] => {
      const arrays = same.filter((each) => members.has(each))
      const numbers = same.filter((each) => !members.has(each)).map(renamed)
      if (arrays.length === 0) return []
      return { title: arrays[0].array.sources[0], parent, arrays: arrays.map(renamed), numbers }
    })
  })
}

function withNumber(array: StoredArray): Numbered | undefined {
  const { name, folder } = array
  const cell = CELL.exec(name ?? '')
  const [, before, number, after = ''] = cell ?? LAST_NUMBER.exec(name?.slice(0, 200) ?? '') ?? []
  if (number === undefined) return undefined
  // In "V_20mK" the unit goes with the number, and not with the values.
  const rest = after.replace(/^ ?[pnuµmk]?(?:[KTVAG]|Oe)(?![A-Za-z])/, '')
  const stem = (before.replace(/[_ =-]+$/, '') + rest).trim() || 'values'
  const parent = cell && !before.endsWith('}') ? (ancestry(folder)[1] ?? '') : folder
  return {
    array,
    stem,
    number: number + after.slice(0, after.length - rest.length),
    parent,
    isCell: !!cell,
  }
}

/** V1 and V2 beside one current are rather two channels of one sweep. */
function areSweeps(
  series: Numbered[],
  seriesCount: number,
  unnumbered: StoredArray[],
  settings: Map<string, string>,
): boolean {
  const [{ array, isCell }, second] = series
  const sides = sidesOf(array)
  const own = series.map((each) => settings.get(`${each.array.sources[0]}/`))
  const hasSetpoints =
    (own.every(Boolean) && new Set(own).size > 2) ||
    series.every((each) => amountsInName(each.array.name!).length > 0)
  if (hasSetpoints) return true
  if (array.dimensions && `${array.dimensions}` === `${second.array.dimensions}`) return false
  if (isNameless(array)) return false
  if (series.length > MAX_CHANNELS) return true
  const fits = (lengths: number[]): boolean =>
    unnumbered.some((other) => sidesOf(other).some((length) => lengths.includes(length)))
  const longest = Math.max(...sides)
  if (isCell) return seriesCount > 1 || sides.length > 1 || fits([longest, series.length])
  return !fits([longest]) && (seriesCount > 1 || isNarrow(array))
}
