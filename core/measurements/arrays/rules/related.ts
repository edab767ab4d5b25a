// Which arrays of a file belong in one table.
import { groupBy } from '../../../analysis/statistics.ts'
import { quantityFromName } from '../../quantities.ts'
import { splitUnit } from '../../table/column-units.ts'
import { cellCount, type StoredArray } from '../stored-array.ts'

/** The name of the dimension that counts joined sweeps. No path in a file is like it. */
export const SWEEPS = '\0sweeps'

/** An array without its dimensions of length 1, and with a name for each of the others. */
export interface PlacedArray extends StoredArray {
  dimensions: string[]
  /** Its dimensions were matched to those of other arrays only by their lengths. */
  inferred: boolean
}

export interface ReadArray extends PlacedArray {
  values: Float64Array
  /** It is one line of a matrix, and its unit is settled. */
  isChannel?: boolean
}

/** A dimension of the table. */
export interface Side {
  name: string
  length: number
}

/** Arrays with the same dimensions, and those with only some of them, such as their axes. */
export interface RelatedArrays {
  leading: PlacedArray[]
  lesser: PlacedArray[]
}

/** In the file's order. Single numbers belong to none. */
export function relatedArrays(arrays: StoredArray[]): RelatedArrays[] {
  const placed = arrays.filter(({ shape }) => cellCount(shape) > 1).map(place)
  const groups = groupBy(placed, ({ dimensions }) => dimensions.toSorted().join('\n'))
  const related = groups.map((leading) => ({ leading, lesser: [] as PlacedArray[] }))
  const byDimension = new Map<string, RelatedArrays[]>()
  for (const group of related)
    for (const name of group.leading[0].dimensions)
      byDimension.set(name, [...(byDimension.get(name) ?? []), group])

  return related.filter((group) => {
    const { leading } = group
    const { dimensions } = leading[0]
    const wider = byDimension
      .get(dimensions[0])!
      .filter(
        (other) =>
          other !== group && dimensions.every((name) => other.leading[0].dimensions.includes(name)),
      )
    for (const { lesser } of wider) lesser.push(...leading)
    // Axes are no table by themselves, but other vectors beside a map may be one.
    const sides = wider.some((other) =>
      other.leading[0].dimensions.includes(`${dimensions[Number(dimensions[0] === SWEEPS)]}′`),
    )
      ? 2
      : 1
    return (
      wider.length === 0 || (leading.length > sides && !leading.every(({ declared }) => declared))
    )
  })
}

export function sidesOfPart({ leading }: RelatedArrays): Side[] {
  return leading[0].dimensions.map((name) => ({
    name,
    length: Math.max(...leading.map(({ dimensions, shape }) => shape[dimensions.indexOf(name)])),
  }))
}

/** Those that it has within one sweep. */
export function ownDimensions({ dimensions }: PlacedArray): string[] {
  return dimensions.filter((name) => name !== SWEEPS)
}

export function unitOf({ name, unit }: StoredArray): string | null {
  // In "sweep{2}", the brackets hold a number of MATLAB's and no unit.
  return unit || (name && !/\{\d+\}/.test(name) ? splitUnit(name).unit : null)
}

export function place(array: StoredArray): PlacedArray {
  const { folder, dimensions } = array
  const kept = [...array.shape.keys()].filter((k) => array.shape[k] > 1)
  const shape = kept.map((k) => array.shape[k])
  const byLength = shape.map((length, k) => {
    const repeats = shape.slice(0, k).filter((earlier) => earlier === length).length
    return `${folder}${length}${'′'.repeat(repeats)}`
  })
  return {
    ...array,
    shape,
    dimensions: dimensions ? kept.map((k) => dimensions[k]) : byLength,
    inferred: !dimensions,
  }
}

/**
 * The vectors beside a square map fit both its sides. The second side, along which a program sweeps,
 * goes to a current or an "x", or else to the second vector. `swapped` says that this was wrong.
 */
export function withSquareAxes(
  { leading, lesser }: RelatedArrays,
  swapped: boolean,
): RelatedArrays | undefined {
  const [first, second] = leading[0].dimensions.slice(-2)
  const vectors = lesser.filter((array) => `${ownDimensions(array)}` === first)
  if (second !== `${first}′` || vectors.length === 0) return undefined
  const isFast = ({ name }: PlacedArray): boolean =>
    /^x/i.test(name ?? '') || quantityFromName(name ?? '') === 'current'
  const likely = vectors.find(isFast) ?? vectors.at(1)
  const moved = swapped ? vectors.find((vector) => vector !== likely) : likely
  return {
    leading,
    lesser: lesser.map((array) =>
      array === moved ? { ...array, dimensions: array.dimensions.with(-1, second) } : array,
    ),
  }
}
