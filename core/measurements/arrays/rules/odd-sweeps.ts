// A sweep that has an array more or fewer than most of its series still belongs to it.
import { groupBy } from '../../../analysis/statistics.ts'
import { cellCount, isSingle, type StoredArray, type Sweep } from '../stored-array.ts'

/** Gives the sweeps of a series the same arrays. Those that a sweep never wrote are empty. */
export function evenedOut(series: Sweep[]): Sweep[] {
  const kinds = groupBy(series, (sweep) => namesOf(sweep).sort().join('\n'))
  const usual = kinds.find(({ length }) => length > series.length / 2)?.[0]
  if (!usual || kinds.length === 1) return series
  const isUsual = ({ name }: StoredArray): boolean => namesOf(usual).includes(name)
  const fits = new Set(
    series.filter(({ arrays }) => {
      const shared = arrays.filter(isUsual).length
      const areAlike = isSingle(arrays[0]) === isSingle(usual.arrays[0])
      return areAlike && (shared === arrays.length || shared === usual.arrays.length)
    }),
  )
  // For each name, a sweep that has it. A further array counts only if it is shaped as a usual one.
  const models = new Map<StoredArray['name'], [StoredArray, StoredArray[]]>()
  for (const { arrays } of [usual, ...fits])
    for (const array of arrays) {
      const alike = arrays.filter((each) => isUsual(each) && `${each.shape}` === `${array.shape}`)
      if (alike.length > 0 && !models.has(array.name)) models.set(array.name, [array, alike])
    }
  return series.map((sweep) => {
    if (!fits.has(sweep)) return sweep
    const own = new Map(sweep.arrays.map((array) => [array.name, array]))
    const arrays = [...models].map(([name, [model, alike]]): StoredArray => {
      const { shape, dimensions } = alike.map(({ name }) => own.get(name)).find(Boolean) ?? model
      return (
        own.get(name) ?? {
          ...model,
          folder: sweep.arrays[0].folder,
          // No entry of the file has this path, so none is taken as read.
          sources: [`${sweep.title}/${name}\0`],
          identity: undefined,
          shape,
          dimensions,
          ragged: true,
          bytes: 0,
          read: () => new Float64Array(cellCount(shape)).fill(NaN),
        }
      )
    })
    return { ...sweep, arrays }
  })
}

const namesOf = ({ arrays }: Sweep): StoredArray['name'][] => arrays.map(({ name }) => name)
