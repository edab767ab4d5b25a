// What tells joined sweeps apart: the settings that differ between them become columns.
import { groupBy } from '../../../analysis/statistics.ts'
import { bounds, finiteValues } from '../../curves/trends.ts'
import { CONTROLS, guessQuantity, quantityLabel, type MeasuredQuantity } from '../../quantities.ts'
import { conversionOf, splitUnit } from '../../table/column-units.ts'
import { STATED_CONDITIONS, statedValues } from '../../table/stated-conditions.ts'
import { ancestry, settingName, type Setting, type Sweep } from '../stored-array.ts'
import { asSetting } from './header.ts'
import { amountsInName } from './name-amounts.ts'
import { unitOf, type PlacedArray } from './related.ts'
import { alongSweeps, inUnit, sweepNumbers } from './stack.ts'

const AMOUNT = /^([-+]?(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?|NaN) ?([^\s\d,:/.-][^\s,]*)?$/i
/** A thermometer's drift from sweep to sweep is smaller than this share of its reading. */
const DRIFT = 0.02

/** The settings that differ are columns. Those that all sweeps share stay in the header, once. */
export function sweepSettings(
  sweeps: Sweep[],
  settings: Setting[],
): { columns: PlacedArray[]; header: Setting[]; sources: string[] } {
  const own = settingsBySweep(sweeps, settings)
  const names = [...new Set(own.flatMap((each) => [...each.keys()]))]
  const lastPart = (name: string): string => name.slice(name.lastIndexOf('\0') + 1)
  const shared = groupBy(names, lastPart)
    .filter(({ length }) => length > 1)
    .flat()
  const [columns, header, sources]: [PlacedArray[], Setting[], string[]] = [[], [], []]
  for (const name of names) {
    const found = own.map((each) => each.get(name))
    const given = found.filter((setting) => setting !== undefined)
    const isSame = found.every((setting) => setting?.value === given[0].value)
    const column =
      !isSame && asColumn(shared.includes(name) ? name.replace('\0', '') : lastPart(name), found)
    if (column) columns.push(column)
    else for (const setting of isSame ? given.slice(0, 1) : new Set(given)) header.push(setting)
    if (column || isSame) for (const { source } of given) if (source) sources.push(source)
  }
  const stated = statedColumns(sweeps, own).filter(
    (column) => !columns.some((other) => quantityOf(other) === quantityOf(column)),
  )
  return { columns: [...columns, ...stated], header, sources }
}

/** For each sweep, its settings by their names within it. The nearest of one name counts. */
function settingsBySweep(sweeps: Sweep[], settings: Setting[]): Map<string, Setting>[] {
  const places = sweeps.map(({ arrays }): [folder: string, prefix: string][] => [
    ...arrays.map(({ sources, name }): [string, string] => [`${sources[0]}/`, `${name}/`]),
    ...ancestry(arrays[0].folder).map((folder): [string, string] => [folder, '']),
  ])
  const held = new Map(places.flat().map(([folder]) => [folder, [] as Setting[]]))
  const inSweeps = new Set(
    sweeps.flatMap(({ arrays, numbers }) =>
      [...arrays, ...numbers].map(({ sources }) => sources[0]),
    ),
  )
  for (const setting of settings)
    if (!inSweeps.has(setting.source!))
      held.get(ancestry(setting.folder).find((folder) => held.has(folder))!)!.push(setting)

  return sweeps.map(({ numbers }, i) => {
    const own = new Map(numbers.map((array) => [`\0${array.name}`, asSetting(array)]))
    for (const [folder, prefix] of places[i]) {
      for (const setting of held.get(folder)!) {
        const name = `${prefix}${setting.folder.slice(folder.length)}\0${settingName(setting)}`
        if (!own.has(name)) own.set(name, setting)
      }
    }
    return own
  })
}

/** Undefined unless the settings are numbers, in units of one kind. */
function asColumn(name: string, settings: (Setting | undefined)[]): PlacedArray | undefined {
  const amounts = settings.map((setting) => setting && AMOUNT.exec(setting.value))
  if (amounts.includes(null)) return undefined
  const units = amounts.flatMap((amount) => (amount ? [amount[2]] : []))
  if (new Set(units.map((unit) => unit && (conversionOf(unit)?.unit ?? unit))).size > 1)
    return undefined
  const values = Float64Array.from(amounts, (amount) =>
    amount ? inUnit(Float64Array.of(Number(amount[1])), amount[2], units[0])[0] : NaN,
  )
  return alongSweeps(name, values, { unit: units[0] })
}

/** A sweep's name or comment may state its temperature or field, as "T=4.2K" does. */
function statedColumns(sweeps: Sweep[], own: Map<string, Setting>[]): PlacedArray[] {
  const named = sweeps.map(({ title }) => amountsInName(title))
  return (['temperature', 'field', 'voltage', 'current'] as const).flatMap((key) => {
    const unit = { temperature: 'K', field: 'T', voltage: 'V', current: 'A' }[key]
    const values = Float64Array.from(sweeps, (_, i) => {
      const inName = named[i].filter((amount) => amount.unit === unit).map(({ value }) => value)
      const isCondition = (key: string): key is 'temperature' | 'field' => key in STATED_CONDITIONS
      const found =
        inName.length === 0 && isCondition(key) ? statedValues([...own[i].values()], key) : inName
      return found.length === 1 ? found[0] : NaN
    })
    const isSaid =
      key in STATED_CONDITIONS && named.every((all) => all.some((amount) => amount.unit === unit))
    const differs = values.some((value) => !Object.is(value, values[0]))
    return differs || isSaid
      ? alongSweeps(`${quantityLabel(key)} of the sweep`, values, { unit })
      : []
  })
}

function quantityOf(array: PlacedArray): MeasuredQuantity | null {
  const { label } = splitUnit(array.name ?? '')
  return guessQuantity(array.label ?? label, conversionOf(unitOf(array) ?? '')?.unit)
}

/**
 * Orders the values that each sweep has, so that the first is the family: the control that changes
 * most, or else any setting that tells all sweeps apart, or else their number.
 */
export function withFamilyFirst(arrays: PlacedArray[], count: number): PlacedArray[] {
  const rated = arrays.map((array) => {
    const [values, quantity] = [array.read(), quantityOf(array)]
    const { min, max, span } = bounds(values)
    return {
      array,
      change: finiteValues(values).length === count ? span / Math.max(-min, max) || 0 : 0,
      isControl: CONTROLS.includes(quantity) || conversionOf(unitOf(array) ?? '')?.unit === 'V',
      isTime: quantity === 'time' || /time|date/i.test(array.name ?? ''),
      isDistinct: new Set(values).size === count,
    }
  })
  const changing = rated.filter(({ change }) => change > 0).sort((a, b) => b.change - a.change)
  const controls = changing.filter(({ isControl, change }) => isControl && change > DRIFT)
  // Two controls that are stepped on a grid part the sweeps only together.
  const family =
    controls.find(({ isDistinct }) => isDistinct || controls.length === 1) ??
    changing.find(({ isDistinct, isTime, change }) => isDistinct && !isTime && change > DRIFT) ??
    changing.find(({ isDistinct, isControl }) => isDistinct && isControl && controls.length === 0)
  const numbers = sweepNumbers(count)
  const first = family?.array ?? numbers
  return [...new Set([first, ...arrays, numbers])].map((array) => ({ ...array, declared: 'step' }))
}
