// Vectors that lie apart from a part of the file, and that serve it as axes.
import { InputError } from '../../../errors.ts'
import { valuesAt } from '../../curves/trends.ts'
import { splitUnit } from '../../table/column-units.ts'
import type { ReadOptions } from '../../table/file-table.ts'
import { ancestry, pathOf, sidesOf, type StoredArray, type Sweep } from '../stored-array.ts'
import {
  ownDimensions,
  place,
  sidesOfPart,
  SWEEPS,
  type PlacedArray,
  type RelatedArrays,
  type Side,
} from './related.ts'
import { areNumbered, placesOf } from './sweeps.ts'

const along = (array: StoredArray, { name }: Side): PlacedArray => ({
  ...place(array),
  dimensions: [name],
})

/** Of a list of all planned sweeps, the values of those that were measured. */
function atPlaces(array: StoredArray, places: number[]): StoredArray {
  const read = (): Float64Array => valuesAt(array.read(), places)
  return { ...array, shape: [places.length], dimensions: undefined, read }
}

export function vectorsOf(arrays: StoredArray[]): StoredArray[] {
  return arrays.filter((array) => sidesOf(array).length === 1)
}

/**
 * A side that has no vector takes those of its length from the nearest group above the part, as one
 * current for all runs. A map also takes them from elsewhere, if only one group has such vectors.
 */
export function withBorrowedAxes(
  part: RelatedArrays,
  outside: StoredArray[],
  sweeps: Sweep[] | undefined,
  warnings: string[],
): RelatedArrays {
  const { leading, lesser } = part
  const sides = sidesOfPart(part)
  const free = new Set(vectorsOf(outside).filter(({ dimensions }) => !dimensions))
  const above = ancestry(leading[0].folder)
  const borrowed: PlacedArray[] = []
  // A lone array needs its x more than it needs a value for each sweep.
  for (const side of leading.length === 1 ? sides.toReversed() : sides) {
    const isBare = !lesser.some((array) => `${ownDimensions(array)}` === side.name)
    if (side.name === SWEEPS ? !areNumbered(sweeps!) : !isBare) continue
    // Where sweeps are missing from the count, a vector may still have a value for each number.
    const places = side.name === SWEEPS ? placesOf(sweeps!) : undefined
    const counted = places && places.at(-1)! + 1
    const lengths = [side.length, sides.some(({ length }) => length === counted) ? 0 : counted]
    const fitting = [...free].filter((array) => lengths.includes(sidesOf(array)[0]))
    const nearest = above.find((folder) => fitting.some((array) => array.folder === folder))
    const isLone = leading.length === 1 && (side.name !== SWEEPS || sides.length === 1)
    const folders = new Set(fitting.map(({ folder }) => folder))
    const isDistant =
      nearest === undefined &&
      isLone &&
      folders.size === 1 &&
      fitting.length <= 2 &&
      sides.length > 1
    const needsNone = sides.length === 1 && side.name !== SWEEPS && !isLone
    const taken = needsNone ? [] : fitting.filter(({ folder }) => isDistant || folder === nearest)
    // Of a square map, both sides' vectors go to the first, from where they are dealt out.
    const first = sides.find(({ name }) => `${name}′` === side.name) ?? side
    for (const array of taken) {
      free.delete(array)
      const isLonger = sidesOf(array)[0] > side.length
      borrowed.push(along(isLonger ? atPlaces(array, places!) : array, first))
      if (isDistant) warnings.push(`"${pathOf(array)}" is taken as an axis, since its length fits.`)
    }
  }
  return { leading, lesser: [...lesser, ...borrowed] }
}

/** Whether a vector can be the x or the family of a part. The family may have been stopped early. */
export function sideFor(role: 'x' | 'family', array: StoredArray, sides: Side[]): Side | undefined {
  const [length] = sidesOf(array)
  const exact = (role === 'x' ? sides.toReversed() : sides).find((side) => side.length === length)
  const stepped =
    sides.find(({ name }) => name === SWEEPS) ??
    sides.reduce((a, b) => (b.length < a.length ? b : a))
  const mayBeStopped = role === 'family' && sides.length > 1 && length > stepped.length
  return mayBeStopped && stepped.name === SWEEPS
    ? stepped
    : (exact ?? (mayBeStopped ? stepped : undefined))
}

/** The vectors that the user names take the place of whatever axis their sides had. */
export function withChosenAxes(
  part: RelatedArrays,
  arrays: StoredArray[],
  chosen: NonNullable<ReadOptions['axes']>,
  sweeps: Sweep[] | undefined,
  warnings: string[],
): RelatedArrays {
  const sides = sidesOfPart(part)
  const axes = (['x', 'family'] as const).flatMap((role): PlacedArray | [] => {
    const path = chosen[role]
    if (path === undefined) return []
    const array = vectorsOf(arrays).find((each) => pathOf(each) === path)
    if (!array) throw new InputError(`the file has no vector "${path}".`, role)
    const side = sideFor(role, array, sides)
    const [[length], shape] = [sidesOf(array), sides.map(({ length }) => length).join(' × ')]
    if (!side)
      throw new InputError(
        `"${path}" has ${length} values, which fit no side of "${pathOf(part.leading[0])}" (${shape}).`,
        role,
      )
    const counted = side.name === SWEEPS && length > side.length ? placesOf(sweeps!) : undefined
    const places = counted?.every((place) => place < length) ? counted : undefined
    if (length > side.length)
      warnings.push(
        places && places.at(-1)! >= side.length
          ? `Of the ${length} values of "${path}", each sweep takes the one at its own number.`
          : `Only the first ${side.length} of the ${length} values of "${path}" are used.`,
      )
    const declared = role === 'x' ? 'setpoint' : 'step'
    const label = array.label ?? splitUnit(array.name ?? path).label
    return {
      ...along(places ? atPlaces(array, places) : array, side),
      name: path,
      label,
      unit: array.unit,
      declared,
      inferred: false,
    }
  })
  const isOther = (array: PlacedArray): boolean =>
    !axes.some(({ sources }) => sources[0] === array.sources[0])
  const leading = part.leading.filter(isOther)
  return {
    leading: leading.length > 0 ? leading : part.leading,
    lesser: [...axes, ...part.lesser.filter(isOther)],
  }
}
