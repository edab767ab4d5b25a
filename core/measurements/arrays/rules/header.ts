// Which of a file's texts, attributes and single numbers describe the part that is read.
import {
  ancestry,
  isSingle,
  pathOf,
  settingName,
  type ArrayFile,
  type Setting,
  type StoredArray,
} from '../stored-array.ts'

export function asSetting(array: StoredArray): Setting {
  const { folder, sources, unit } = array
  const value = `${array.read()[0]} ${unit ?? ''}`.trim()
  return { key: pathOf(array), value, folder, source: sources[0] }
}

const foldersOf = (sources: string[]): Set<string> =>
  new Set(['', ...sources.flatMap((source) => ancestry(`${source}/`))])
const withoutNumbers = (folder: string): string => folder.replace(/\d+/g, '#')
const markOf = (setting: Setting): string =>
  `${ancestry(setting.folder)[1]}\n${settingName(setting)}`
const SETTINGS = /(?:setting|param|meta|config|instrument|sample|setup|info)[^/]*\/$/i

/**
 * Those of its own arrays and of the groups that hold them. A group without any array, such as
 * "settings", counts as a part of its parent, unless it is a run that was never measured.
 */
export function settingsOf(file: ArrayFile, sources: string[]): Setting[] {
  const own = foldersOf(sources)
  const measured = foldersOf(
    file.arrays.filter((each) => !isSingle(each)).map(({ sources }) => sources[0]),
  )
  const runs = new Set([...measured, ...own].map(withoutNumbers))
  // A run is known by its numbered name, or by a number that the measured run beside it states too.
  const marks = new Set(
    file.metadata
      .filter(({ folder, value }) => measured.has(folder) && /^[-+.]?\d/.test(value))
      .map(markOf),
  )
  const unmeasured = new Set(
    file.metadata.filter((setting) => marks.has(markOf(setting))).map(({ folder }) => folder),
  )
  const isRun = (folder: string): boolean =>
    runs.has(withoutNumbers(folder)) || (unmeasured.has(folder) && !SETTINGS.test(folder))
  const applies = ({ folder }: { folder: string }): boolean =>
    own.has(ancestry(folder).find(isRun)!)
  return [
    ...file.arrays.filter((array) => isSingle(array) && applies(array)).map(asSetting),
    ...file.metadata.filter(applies),
  ]
}

/** A run's own value overrules the one that its parent has under the same name. */
export function withoutOverruled(settings: Setting[]): Setting[] {
  const overruled = new Set(
    settings.flatMap((setting) =>
      ancestry(setting.folder)
        .slice(1)
        .map((folder) => folder + settingName(setting)),
    ),
  )
  return settings.filter((setting) => !overruled.has(setting.folder + settingName(setting)))
}
