// Plain HDF5 files as editions 1 and 2 read them, for stored measurements. This must not change.
import { Dataset, Group } from 'h5wasm'
import { checkExtent } from '../../table/limits.ts'
import { cellCount, emptyArrayFile, type ArrayFile, type StoredArray } from '../stored-array.ts'
import {
  addAttributes,
  arraysOf,
  attribute,
  placeOf,
  plainText,
  STRING,
  textAttribute,
} from './datasets.ts'

const QKIT_AXES = ['x_ds_url', 'y_ds_url', 'z_ds_url']
const LONGEST_TEXT = 1000

export function openAsEdition2(root: Group): ArrayFile {
  const file = emptyArrayFile()
  const paths = root.paths()
  checkExtent(paths.length)
  const contents = paths
    .map((path) => root.get(path))
    .filter((found) => found instanceof Dataset || found instanceof Group)
  for (const holder of [root, ...contents])
    if (!(holder instanceof Dataset)) addAttributes(file, holder)
  const datasets = contents.filter((holder) => holder instanceof Dataset).filter(holdsValues)
  const setpoints = new Set(datasets.flatMap(setpointsOf))
  for (const dataset of datasets) {
    const arrays = arraysOf(dataset)
    const isAxis =
      setpoints.has(absolute(dataset.path)) || attribute(dataset, 'CLASS')[0] === 'DIMENSION_SCALE'
    const described: Partial<StoredArray> = {
      unit: textAttribute(dataset, 'units', 'unit', 'Units', 'Unit'),
      label: arrays.length === 1 ? textAttribute(dataset, 'long_name', 'label') : undefined,
      dimensions: dimensionsOf(dataset, isAxis),
      declared: isAxis ? 'setpoint' : undefined,
      channels: channelNames(dataset),
    }
    for (const array of arrays)
      file.arrays.push({ ...array, ...described, read: () => unpacked(dataset, array.read()) })
    if (arrays.length === 0) addText(file, dataset)
    else if (!isAxis) addSettings(file, dataset)
  }
  return file
}

const absolute = (path: string): string => path.replace(/^\/*/, '/')

/** netCDF makes an empty dataset for each dimension that has no coordinate, and qkit one for each view. */
function holdsValues(dataset: Dataset): boolean {
  const isPlaceholder = textAttribute(dataset, 'NAME')?.startsWith('This is a netCDF dimension')
  return (
    !isPlaceholder &&
    !absolute(dataset.path).startsWith('/entry/views/') &&
    cellCount(dataset.shape ?? [0]) > 0
  )
}

/** The paths of the datasets that one was measured against. */
function setpointsOf(dataset: Dataset): string[] {
  const { folder } = placeOf(dataset)
  const coordinates = textAttribute(dataset, 'coordinates')?.split(/\s+/) ?? []
  return [
    ...coordinates.map((name) => folder + name),
    ...QKIT_AXES.flatMap((key) => textAttribute(dataset, key) ?? []),
  ].map(absolute)
}

/** A dimension is named by the path of its axis. Undefined unless the file names them all. */
function dimensionsOf(dataset: Dataset, isAxis: boolean): string[] | undefined {
  const shape = dataset.shape!
  const hasScales = 'DIMENSION_LIST' in dataset.attrs
  const names = shape.map((_, k) => {
    const scale = hasScales
      ? dataset.get_attached_scales(k)[0]
      : textAttribute(dataset, QKIT_AXES[k] ?? '')
    return scale ?? (isAxis && shape.length === 1 ? dataset.path : '')
  })
  return names.every(Boolean) && new Set(names).size === names.length
    ? names.map(absolute)
    : undefined
}

function channelNames(dataset: Dataset): string[] | undefined {
  return ['column_names', 'columns', 'channel_names', 'channels', 'names']
    .map((name) => attribute(dataset, name))
    .find(
      (list): list is string[] =>
        list.length > 1 && list.every((entry) => typeof entry === 'string'),
    )
}

/** netCDF marks missing values with a number, and may pack the others into small integers. */
function unpacked(dataset: Dataset, values: Float64Array): Float64Array {
  const missing = ['_FillValue', 'missing_value'].flatMap((name) => attribute(dataset, name))
  const [[scale = 1], [offset = 0]] = ['scale_factor', 'add_offset'].map((name) =>
    attribute(dataset, name).map(Number),
  )
  if (missing.length === 0 && scale === 1 && offset === 0) return values
  return values.map((value) => (missing.includes(value) ? NaN : value * scale + offset))
}

function addText({ metadata, contents }: ArrayFile, dataset: Dataset): void {
  const { folder, name } = placeOf(dataset)
  const { type, total_size, size } = dataset.metadata
  if (type !== STRING) contents.push(folder + name)
  else if (total_size === 1 && size <= LONGEST_TEXT)
    metadata.push({ key: folder + name, value: plainText(String(dataset.json_value)), folder })
}

/** A script often notes the conditions beside the data, as its attributes. */
function addSettings(file: ArrayFile, dataset: Dataset): void {
  const own = emptyArrayFile()
  addAttributes(own, dataset)
  const isStructural = /\/(?:units?|name|long_name|label|coordinates|batch\w*|fill|\w*ds_\w+)$/i
  file.metadata.push(...own.metadata.filter(({ key }) => !isStructural.test(key)))
}
