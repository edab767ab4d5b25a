// HDF5, netCDF and TDMS files hold variables with attributes. The conventions for these attributes
// (netCDF's CF, NeXus, qkit) say which variables are axes, and how their numbers are stored.
import { groupBy } from '../../../analysis/statistics.ts'
import { quantityFromName } from '../../quantities.ts'
import { splitUnit } from '../../table/column-units.ts'
import { dictionaryIn, listIn } from '../literals.ts'
import { cellCount, pathOf, stridesOf, type ArrayFile, type StoredArray } from '../stored-array.ts'
import { unpacked, type Attributes, type Packed } from './packing.ts'

export type { Attributes }

export interface Variable extends Omit<StoredArray, 'dimensions'>, Packed {
  texts?: string[]
  /** The path of each side's axis, as far as the file gives it. */
  dimensions?: (string | undefined)[]
  /** Its place among the fields of a record, all of which have the same attributes. */
  field?: { place: number; count: number }
}

const QKIT_AXES = ['x_ds_url', 'y_ds_url', 'z_ds_url']
const UNIT_KEYS = ['units', 'unit', 'Units', 'Unit', 'UNITS', 'unit_string', 'NI_UnitDescription']
const LONGEST_SETTING = 100
/** Attributes that describe the storage or are used here, and say nothing of the experiment. */
const STRUCTURAL =
  /^_|^(?:CLASS|NAME|VERSION|TITLE|FLAVOR|NROWS|EXTDIM|FIELD_\d+_\w+|PYTABLES_\w+|DIMENSION_\w+|REFERENCE_LIST)$|^(?:name|long_name|label|coordinates|compress|batch\w*|fill|(?:\w_)?ds_\w+|scale_factor|add_offset|missing_value|valid_\w+|actual_range|axes|signal|\w+_indices)$/
const TIME_SINCE = /^(\w+?)s? since /
const SECONDS: Record<string, number> = {
  day: 86400, hour: 3600, minute: 60, second: 1, millisecond: 1e-3, microsecond: 1e-6, nanosecond: 1e-9,
} // prettier-ignore

/** Quantify may store a text with JSON's quotes around it. */
const unquoted = (text: string): string =>
  (/^"(?:[^"\\\p{Cc}]|\\u[\da-f]{4})*"$/u.test(text) ? JSON.parse(text) : text).trim()

function textsOf(attributes: Attributes | undefined, ...keys: string[]): string[] {
  const found = keys.map((key) => attributes?.get(key) ?? []).find((values) => values.some(Boolean))
  return (found ?? []).map((value) => unquoted(String(value)))
}

/** `groups` holds the attributes of each folder. */
export function addVariables(
  file: ArrayFile,
  stored: Variable[],
  groups: Map<string, Attributes>,
): void {
  const variables = gathered(withAxes(stored, groups))
  const byPath = new Map(variables.map((variable) => [pathOf(variable), variable]))
  const setpoints = new Set(variables.flatMap(setpointsOf))
  const ofMaps = new Set(
    variables.flatMap(({ dimensions = [] }) => (dimensions[1] ? dimensions : [])),
  )
  const lengths = new Map(
    groupBy(variables, ({ folder }) => folder).map((all) => [
      all[0].folder,
      all.flatMap(({ shape }) => shape),
    ]),
  )
  for (const [folder, attributes] of groups)
    addAttributes(file, attributes, folder, folder, lengths.get(folder) ?? [])

  for (const variable of variables) {
    const { attributes, field, texts, type, fill, dimensions, ...array } = variable
    const [{ name, folder }, path, [source]] = [array, pathOf(array), array.sources]
    if (texts?.length === 1)
      file.metadata.push({ key: path, value: unquoted(texts[0]), folder, source })
    else if (texts) file.lists.push({ name: name!, folder, texts, source })
    if (texts) continue

    const units = textsOf(attributes, ...UNIT_KEYS).filter((text) => !dictionaryIn(text))
    const own = new Map(
      [...attributes].filter(([key]) => units.length !== 1 || !UNIT_KEYS.includes(key)),
    )
    if (!field?.place && !name?.endsWith(' imaginary'))
      addAttributes(file, own, field ? folder : `${source}/`, folder, array.shape, source)
    const { unit, factor } = unitOf(variable, units)
    const isSet = setpoints.has(path) && (ofMaps.has(path) || !merelyCounts(variable, unit))
    const isSignal = textsOf(groups.get(folder), 'signal')[0] === name
    const labels = dimensions?.map((axis) => byPath.get(axis!)).find((axis) => axis?.texts)
    file.arrays.push({
      ...array,
      sources: [...array.sources, ...(labels?.sources ?? [])],
      unit,
      label:
        field || / (?:real|imaginary)$/.test(name ?? '')
          ? undefined
          : textsOf(attributes, 'long_name', 'label')[0],
      dimensions: dimensions as string[] | undefined,
      declared: array.declared ?? (isSet ? 'setpoint' : isSignal ? 'measured' : undefined),
      channels: labels?.texts,
      read: () => unpacked(variable, factor),
    })
  }
}

/** A list of units has one for each field, or for each channel (see `rules/descriptions.ts`). */
function unitOf(
  { field, name, attributes }: Variable,
  given: string[],
): { unit?: string; factor: number } {
  const units = given.length === 1 ? listIn(given[0]) : given
  const [, step] = TIME_SINCE.exec(given[0] ?? '') ?? []
  if (step && Object.hasOwn(SECONDS, step)) return { unit: 's', factor: SECONDS[step] }
  if (!field) return { unit: given.length === 1 ? given[0] : undefined, factor: 1 }
  const [numbered] = textsOf(attributes, `FIELD_${field.place}_UNIT`, `FIELD_${field.place}_UNITS`)
  const shared = units.length === 1 && !splitUnit(name ?? '').unit ? units[0] : undefined
  return {
    unit: numbered ?? (units.length === field.count ? units[field.place] : shared),
    factor: 1,
  }
}

/** A log is filed by its time or by the number of the row, but neither was swept. */
function merelyCounts(variable: Variable, unit: string | undefined): boolean {
  const quantity = quantityFromName(variable.name ?? '')
  if (quantity === 'time' || unit === 's') return true
  if (unit || quantity || !/^[iu]/.test(variable.type) || variable.bytes > 1e8) return false
  return variable.read().every((value, i, [first]) => value === first + i && first <= 1)
}

/** The paths of the variables that one was measured against. */
function setpointsOf({ attributes, folder, dimensions = [] }: Variable): string[] {
  const coordinates = textsOf(attributes, 'coordinates')[0]?.split(/\s+/) ?? []
  return [
    ...coordinates.map((name) => folder + name),
    ...dimensions.filter((path) => path !== undefined),
  ]
}

/** Names the sides of each variable by the paths of their axes, where the file gives any. */
function withAxes(variables: Variable[], groups: Map<string, Attributes>): Variable[] {
  const vectors = new Map(
    variables.filter(({ shape }) => shape.length === 1).map((each) => [pathOf(each), each]),
  )
  const stated = variables.map(({ attributes, folder, name, shape, dimensions }) => {
    const group = groups.get(folder)
    const listed = [
      textsOf(attributes, 'axes', 'DIMENSION_LABELS', 'dims', 'dimensions'),
      textsOf(group, 'signal')[0] === name || (!group?.has('signal') && shape.length > 1)
        ? textsOf(group, 'axes')
        : [],
    ]
      .map((names) => (names.length === 1 ? names[0].split(/\s*[:,]\s*/) : names))
      .find((names) => names.length === shape.length)
    return shape.map((length, k) => {
      const named = [folder + listed?.[k], listed?.[k]?.replace(/^\//, '')].find(
        (path) => (vectors.get(path!)?.shape[0] ?? 0) >= length,
      )
      return dimensions?.[k] ?? textsOf(attributes, QKIT_AXES[k])[0]?.replace(/^\/+/, '') ?? named
    })
  })
  const axes = new Set(stated.flat())
  const beside = new Map<string, string[]>()
  for (const [path, { folder, shape }] of vectors)
    if (axes.has(path))
      beside.set(folder + shape[0], [...(beside.get(folder + shape[0]) ?? []), path])

  return variables.map((variable, i) => {
    const { folder, shape } = variable
    if (axes.has(pathOf(variable)) && shape.length === 1 && !stated[i][0])
      return { ...variable, dimensions: [pathOf(variable)] }
    // A side for which the file names no axis goes with the only one of its length.
    const known = shape.map((length, k) => {
      const fitting = beside.get(folder + length)?.filter((path) => !stated[i].includes(path))
      return stated[i][k] ?? (fitting?.length === 1 ? fitting[0] : undefined)
    })
    const dimensions = known.map((path, k) => path ?? `${folder}${shape[k]}`)
    const isUsable = known.some(Boolean) && new Set(dimensions).size === shape.length
    return { ...variable, dimensions: isUsable ? dimensions : undefined }
  })
}

/**
 * CF's compression by gathering, which QCoDeS uses for sweeps that are not on a grid: a variable
 * numbers the measured cells of the grid of the axes that its attribute "compress" names.
 */
function gathered(variables: Variable[]): Variable[] {
  const replaced = new Set<Variable>()
  const made = variables.flatMap((index) => {
    const names = textsOf(index.attributes, 'compress')[0]?.split(/\s+/) ?? []
    const axes = names.flatMap(
      (name) => variables.find((each) => pathOf(each) === index.folder + name && !each.texts) ?? [],
    )
    if (axes.length === 0 || axes.length < names.length) return []
    const shape = axes.map((axis) => cellCount(axis.shape))
    const strides = stridesOf({ shape })
    const isUsed = (axis: Variable): boolean =>
      variables.some((other) => other !== axis && other.dimensions?.includes(pathOf(axis)))
    for (const variable of [index, ...axes.filter((axis) => !isUsed(axis))]) replaced.add(variable)
    return axes.map((axis, k): Variable => ({
      ...axis,
      sources: [...axis.sources, ...index.sources],
      shape: index.shape,
      dimensions: index.dimensions,
      declared: 'setpoint',
      read: () => {
        const values = axis.read()
        return unpacked(index).map((cell) => values[Math.floor(cell / strides[k]) % shape[k]])
      },
    }))
  })
  return [...made, ...variables.filter((variable) => !replaced.has(variable))]
}

/** Attributes are settings, lists of names, or the values of an axis that fits one of `sides`. */
function addAttributes(
  file: ArrayFile,
  attributes: Attributes,
  owner: string,
  folder: string,
  sides: number[],
  array?: string,
): void {
  for (const [name, values] of attributes) {
    if (STRUCTURAL.test(name) && (array !== undefined || /^[_A-Z]/.test(name))) continue
    const key = owner + name
    const isNumeric = values?.every((value) => typeof value === 'number')
    if (values && isNumeric && values.length > 2 && sides.includes(values.length)) {
      const read = (): Float64Array => Float64Array.from(values as number[])
      file.contents.push(key)
      file.arrays.push({ name, folder, sources: [key], shape: [values.length], bytes: 0, read })
    } else if (!values || values.length > LONGEST_SETTING) file.contents.push(key)
    else if (values.some((value) => value !== ''))
      file.metadata.push({
        key,
        value: values.map((value) => unquoted(String(value))).join(', '),
        folder: owner,
      })
    if (values && !isNumeric && values.length > 1)
      file.lists.push({ name, folder: owner, texts: textsOf(attributes, name), source: key })
  }
}
