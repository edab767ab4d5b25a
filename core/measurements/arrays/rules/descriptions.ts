// The names and units that a file gives in texts beside its arrays.
import { groupBy } from '../../../analysis/statistics.ts'
import {
  ancestry,
  isSingle,
  settingName,
  sidesOf,
  type ArrayFile,
  type StoredArray,
  type TextList,
} from '../stored-array.ts'

const OF_COLUMNS = '(?:(?:col|column|channel|var|variable|field|data)[ _]?)'
const NAMES = new RegExp(
  `^(?:cols|columns?|channels?|fields|variables|${OF_COLUMNS}?(?:names|labels|headers?|titles))$`,
  'i',
)
const UNITS = new RegExp(`^${OF_COLUMNS}?units?$`, 'i')
const SEPARATOR = /\s*[,;\t]\s*/
const CELL = /^(.*)\{\d+\}$/

export function withDescriptions(file: ArrayFile): ArrayFile {
  const byFolder = new Map(
    groupBy(textsOf(file), ({ folder }) => folder).map((all) => [all[0].folder, all]),
  )
  const arrays = file.arrays.map((array): StoredArray => {
    // The nearest text counts: an array's own attribute, then its group's, and so on.
    const near = ancestry(`${array.sources[0]}/`).flatMap((folder) => byFolder.get(folder) ?? [])
    const own = (array.name ?? '').replace(/ (?:real|imaginary)$/, '').toLowerCase()
    const sides = sidesOf(array)
    const listed = (kind: RegExp): TextList | undefined =>
      near.find(
        ({ name, texts }) =>
          sides.length > 1 &&
          sides.includes(texts.length) &&
          kind.test(name.toLowerCase().startsWith(`${own}_`) ? name.slice(own.length + 1) : name),
      )
    const [names, units] = [array.channels ? undefined : listed(NAMES), listed(UNITS)]
    const unit = [...near, ...(byFolder.get(`${array.folder}units/`) ?? [])].find(
      ({ name, folder, texts }) =>
        texts.length === 1 &&
        (folder.endsWith('units/')
          ? name
          : /^units?[ _](.+)|(.+?)[ _]?units?$/i.exec(name)?.slice(1).join('')
        )?.toLowerCase() === own,
    )
    const inOne = !isSingle(array) && array.unit ? array.unit.split(SEPARATOR) : []
    const isList = sides.length > 1 && sides.includes(inOne.length)
    return {
      ...array,
      sources: [...array.sources, ...[names, units].flatMap((list) => list?.source ?? [])],
      unit: isList ? undefined : array.unit || unit?.texts[0],
      channels: array.channels ?? names?.texts,
      channelUnits: isList ? inOne : array.unit ? undefined : units?.texts,
    }
  })
  const metadata = file.metadata.map((setting) => {
    const wanted = `${settingName(setting)}_unit`
    const unit = byFolder.get(setting.folder)?.find(({ name }) => name.replace(/s$/, '') === wanted)
    return unit ? { ...setting, value: `${setting.value} ${unit.texts[0]}` } : setting
  })
  return { ...file, arrays, metadata }
}

/** A list may also be one text with commas in it, or a cell array of texts. */
function textsOf({ lists, metadata }: ArrayFile): TextList[] {
  const cells = metadata.filter((setting) => CELL.test(settingName(setting)))
  const all = [
    ...lists,
    ...groupBy(cells, ({ folder }) => folder).map((cell) => ({
      name: settingName(cell[0]).replace(CELL, '$1'),
      folder: ancestry(cell[0].folder)[1] ?? '',
      texts: cell.map(({ value }) => value),
    })),
    ...metadata.map((setting) => ({
      name: settingName(setting),
      folder: setting.folder,
      texts: setting.value.split(SEPARATOR),
    })),
  ]
  const describes = ({ name, folder }: TextList): boolean =>
    /unit|col|channel|field|var|name|label|header|title/i.test(name) || folder.endsWith('units/')
  return all.filter(describes)
}
