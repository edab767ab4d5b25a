// The tables that a file's arrays can make, of which one is read.
import { SWEEP_NUMBER } from '../../table/file-table.ts'
import { excerpt } from '../../text/findings.ts'
import {
  cellCount,
  isSingle,
  pathOf,
  type ArrayFile,
  type Setting,
  type StoredArray,
  type Sweep,
} from '../stored-array.ts'
import { withBorrowedAxes } from './axes.ts'
import { settingsOf, withoutOverruled } from './header.ts'
import { relatedArrays, SWEEPS, type PlacedArray, type RelatedArrays } from './related.ts'
import { sweepSettings, withFamilyFirst } from './setpoints.ts'
import { stackSweeps } from './stack.ts'
import { areNumbered, findSweeps } from './sweeps.ts'

const NAMED_SWEEPS = 6

export interface Part extends RelatedArrays {
  label: string
  /** Where it is made of several. */
  sweeps?: Sweep[]
}

/** A part with all that belongs to it. */
export interface WholePart extends RelatedArrays {
  header: Setting[]
  /** Settings that became columns, or that repeat one in the header. */
  sources: string[]
}

export const sourcesOf = (arrays: StoredArray[]): string[] =>
  arrays.flatMap(({ sources }) => sources)

/** Joined sweeps come first. Each is also a part by itself, under the number that it always had. */
export function partsOf(file: ArrayFile, mayJoin: boolean): Part[] {
  const single = relatedArrays(file.arrays).map((part, i) => ({
    ...part,
    label: `${i + 1}: ${excerpt(part.leading.map(pathOf).join(', '))}`,
  }))
  const joined = (mayJoin ? findSweeps(file) : []).flatMap((sweeps) =>
    stackSweeps(
      sweeps,
      outside(
        file,
        sweeps.flatMap(({ arrays }) => arrays),
      ),
    ).map((part) => ({ ...part, sweeps })),
  )
  return [
    ...joined.map((part, i) => {
      const { sweeps, leading } = part
      const names = leading.flatMap(({ name }) => name ?? []).join(', ')
      const range = `${sweeps[0].title} to ${sweeps.at(-1)!.title}`
      return {
        ...part,
        label: `all${i > 0 ? ` ${i + 1}` : ''}: ${excerpt(names && !sweeps[0].title.startsWith(names) ? `${range} (${names})` : range)}`,
      }
    }),
    ...single,
  ]
}

/** Of two with as many cells, the one with more arrays is the larger. */
export function sizeOf({ leading }: Part): number {
  return cellCount(leading[0].shape) + leading.length / 1e6
}

function outside(file: ArrayFile, arrays: StoredArray[]): StoredArray[] {
  const taken = new Set(sourcesOf(arrays))
  return file.arrays.filter(({ sources }) => !taken.has(sources[0]))
}

export function completed(file: ArrayFile, part: Part, warnings: string[]): WholePart {
  const { sweeps } = part
  const others = outside(file, [
    ...part.leading,
    ...part.lesser,
    ...(sweeps ?? []).flatMap(({ arrays }) => arrays),
  ])
  const { leading, lesser } = withBorrowedAxes(part, others, sweeps, warnings)
  const own = sweeps ? sweeps.flatMap(({ arrays }) => sourcesOf(arrays)) : []
  const settings = settingsOf(file, [...own, ...sourcesOf([...leading, ...lesser])])
  if (!sweeps) return { leading, lesser, header: withoutOverruled(settings), sources: [] }

  const { columns, header, sources } = sweepSettings(sweeps, settings)
  const rest = { leading, header: withoutOverruled(header), sources }
  if (sweeps[0].arrays.every(isSingle)) return { ...rest, lesser: [...lesser, ...columns] }
  const isStep = ({ dimensions }: PlacedArray): boolean => `${dimensions}` === SWEEPS
  const steps = withFamilyFirst([...lesser.filter(isStep), ...columns], sweeps.length)
  if (steps[0].name === SWEEP_NUMBER && !areNumbered(sweeps)) {
    const named = sweeps
      .slice(0, NAMED_SWEEPS)
      .map(({ title }, i) => `${i + 1} is "${excerpt(title)}"`)
    const more = sweeps.length > NAMED_SWEEPS ? ', and so on' : ''
    warnings.push(
      `Groups of one shape are read as one measurement: sweep ${named.join(', ')}${more}.`,
    )
  }
  return { ...rest, lesser: [...steps, ...lesser.filter((array) => !isStep(array))] }
}
