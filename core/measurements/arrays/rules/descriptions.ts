// The names and units that a file gives in texts beside its arrays.
import { groupBy } from '../../../analysis/statistics.ts'
import { dictionaryIn, listIn } from '../literals.ts'
import {
  ancestry,
  isSingle,
  settingName,
  sidesOf,
  type ArrayFile,
  type Setting,
  type StoredArray,
  type TextList,
} from '../stored-array.ts'

const OF_COLUMNS = '(?:(?:col|column|channel|var|variable|field|data)[ _]?)'
const NAMES = new RegExp(
  `^(?:cols|columns?|channels?|fields|variables|${OF_COLUMNS}?(?:names|labels|headers?|titles))$`,
  'i',
)
const UNITS = new RegExp(`^${OF_COLUMNS}?units?$`, 'i')
const UNIT_OF = /^units?[ _](.+)|(.+?)[ _]?units?$/i
/** A group, structure or dictionary with a unit under the name of each column. */
const OF_UNITS = /(?:units|(?:^|\/)unit)\/$/i
const CELL = /^(.*)\{\d+\}$/

export function withDescriptions(found: ArrayFile): ArrayFile {
  const file = { ...found, metadata: found.metadata.flatMap(unfolded) }
  const byFolder = new Map(
    groupBy(textsOf(file), ({ folder }) => folder).map((all) => [all[0].folder, all]),
  )
  const arrays = file.arrays.map((array) =>
    // The nearest text counts: an array's own attribute, then its group's, and so on.
    described(
      array,
      ancestry(`${array.sources[0]}/`).flatMap((folder) => byFolder.get(folder) ?? []),
    ),
  )
  const metadata = file.metadata.map((setting) => {
    const wanted = `${settingName(setting)}_unit`
    const unit = byFolder.get(setting.folder)?.find(({ name }) => name.replace(/s$/, '') === wanted)
    return unit ? { ...setting, value: `${setting.value} ${unit.texts[0]}` } : setting
  })
  return { ...file, arrays, metadata }
}

/** A dictionary is a group of settings. */
function unfolded(setting: Setting): Setting[] {
  const dictionary = dictionaryIn(setting.value)
  if (!dictionary?.size) return [setting]
  const folder = `${setting.folder}${settingName(setting)}/`
  return [...dictionary].map(([name, value]) => ({ ...setting, key: folder + name, value, folder }))
}

function described(array: StoredArray, near: TextList[]): StoredArray {
  const own = (array.name ?? '').replace(/ (?:real|imaginary)$/, '')
  const sides = sidesOf(array)
  const prefix = `${own.toLowerCase()}_`
  const listed = (kind: RegExp): TextList | undefined =>
    near.find(
      ({ name, texts }) =>
        sides.length > 1 &&
        sides.includes(texts.length) &&
        kind.test(name.toLowerCase().startsWith(prefix) ? name.slice(prefix.length) : name),
    )
  const [names, units] = [array.channels ? undefined : listed(NAMES), listed(UNITS)]
  const channels = array.channels ?? names?.texts
  const inOne = !isSingle(array) && array.unit ? listIn(array.unit) : []
  const isList = sides.length > 1 && sides.includes(inOne.length)
  const [stated, byName] = [statedUnit(own, near), channels?.map((name) => statedUnit(name, near))]
  const listedUnits = isList ? inOne : array.unit ? undefined : units?.texts
  const lists = [names, units, ...(stated?.lists ?? [])]
  return {
    ...array,
    sources: [...array.sources, ...lists.flatMap((list) => list?.source ?? [])],
    unit: isList ? undefined : array.unit || stated?.unit,
    channels,
    channelUnits:
      listedUnits ?? (byName?.some(Boolean) ? byName.map((each) => each?.unit ?? '') : undefined),
  }
}

/** The unit that goes with a name: as "V_unit", or at the name's place in a list of units. */
function statedUnit(
  column: string,
  near: TextList[],
): { unit: string; lists: TextList[] } | undefined {
  const owners = near.map(({ name, texts }) =>
    texts.length === 1 ? UNIT_OF.exec(name)?.slice(1).join('') : undefined,
  )
  // "t" and "T" are two columns wherever the file has both.
  const single =
    near[owners.indexOf(column)] ??
    near[owners.findIndex((owner) => owner?.toLowerCase() === column.toLowerCase())]
  if (single) return { unit: single.texts[0], lists: [] }
  const names = near.find(({ name, texts }) => NAMES.test(name) && texts.includes(column))
  const units = near.find(
    ({ name, folder, texts }) =>
      folder === names?.folder && texts.length === names.texts.length && UNITS.test(name),
  )
  return units && { unit: units.texts[names!.texts.indexOf(column)], lists: [names!, units] }
}

/** A list may also be one text, or a cell array of texts. */
function textsOf({ lists, metadata }: ArrayFile): TextList[] {
  const cells = metadata.filter((setting) => CELL.test(settingName(setting)))
  const all = [
    ...lists,
    ...groupBy(cells, ({ folder }) => folder).map((cell) => ({
      name: settingName(cell[0]).replace(CELL, '$1'),
      folder: ancestry(cell[0].folder)[1] ?? '',
      texts: cell.map(({ value }) => value),
    })),
    ...metadata.map((setting) => {
      const [name, { folder, value }] = [settingName(setting), setting]
      return OF_UNITS.test(folder)
        ? { name: `${name}_unit`, folder: ancestry(folder)[1], texts: [value] }
        : { name, folder, texts: describes(name) ? listIn(value) : [] }
    }),
  ]
  return all.filter(({ name }) => describes(name))
}

const describes = (name: string): boolean =>
  /unit|col|channel|field|var|name|label|header|title/i.test(name)
