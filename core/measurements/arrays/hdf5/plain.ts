// The groups and datasets of an HDF5 file, as variables with attributes.
import { Dataset, Datatype, ExternalLink, Group, type Reference } from 'h5wasm'
import { InputError } from '../../../errors.ts'
import { checkExtent } from '../../table/limits.ts'
import { addVariables, type Attributes, type Variable } from '../formats/variables.ts'
import { cellCount, emptyArrayFile, recordDimensions, type ArrayFile } from '../stored-array.ts'
import { addressIn, addressOf, numberType, placeOf, STRING } from './datasets.ts'
import { withFrames } from './pandas.ts'
import { attributesOf, DatasetReader, fieldName, fieldsOf } from './values.ts'

const LONGEST_LIST = 10_000

/** Notes every dataset, field and link in the file's contents, and returns what can be opened. */
export function listContents(file: ArrayFile, root: Group): (Group | Dataset)[] {
  const paths = root.paths()
  checkExtent(paths.length)
  return paths.flatMap((path) => {
    const found = root.get(path)
    if (found instanceof Group) return found
    if (found instanceof Datatype) return []
    if (found instanceof Dataset) {
      if (cellCount(found.shape ?? [0]) === 0) file.bookkeeping.set(path, 'empty')
      for (const name of new Set(fieldsOf(found.metadata).map(({ name }) => name)))
        file.contents.push(name ? `${path}/${name}` : path)
      return found
    }
    file.contents.push(path)
    const target = found instanceof ExternalLink ? `the file ${found.filename}` : 'nothing'
    file.reasons.set(path, `a link to ${target}`)
    return []
  })
}

export function openDatasets(root: Group, bytes: Uint8Array): ArrayFile {
  const file = emptyArrayFile()
  const holders = listContents(file, root)
  const groups = new Map<string, Attributes>([['', attributesOf(root)]])
  const byAddress = new Map<number, string>()
  for (const holder of holders) {
    const path = holder.path.replace(/^\/+/, '')
    if (holder instanceof Group) groups.set(`${path}/`, attributesOf(holder))
    else byAddress.set(addressOf(holder), path)
  }
  file.bookkeeping.set('entry/views', 'qkit’s own records')
  const variables = holders
    .filter((holder) => holder instanceof Dataset)
    .filter(({ path, shape }) => cellCount(shape ?? [0]) > 0 && !/^\/+entry\/views\//.test(path))
    .flatMap((dataset) => {
      try {
        return variablesOf(file, dataset, bytes, byAddress)
      } catch (error) {
        // Texts are read at once, and one that cannot be unpacked must not hide the numbers.
        if (!(error instanceof InputError)) throw error
        file.reasons.set(dataset.path.replace(/^\/+/, ''), error.message)
        return []
      }
    })
  addVariables(file, withFrames(file, variables, groups), groups)
  return file
}

function variablesOf(
  file: ArrayFile,
  dataset: Dataset,
  bytes: Uint8Array,
  byAddress: Map<number, string>,
): Variable[] {
  const { folder, name } = placeOf(dataset)
  const [path, shape, attributes] = [folder + name, dataset.shape!, attributesOf(dataset)]
  // netCDF makes an empty dataset for each dimension that has no coordinate.
  if (String(attributes.get('NAME')).startsWith('This is a netCDF dimension')) {
    file.contents.splice(file.contents.indexOf(path), 1)
    return []
  }
  const reader = new DatasetReader(dataset, bytes)
  const { fields } = reader
  const isScale = attributes.get('CLASS')?.[0] === 'DIMENSION_SCALE' && shape.length === 1
  const scales = attributes.has('DIMENSION_LIST')
    ? (dataset.get_attribute('DIMENSION_LIST', false) as Reference[][]).map(
        ([scale]) => scale && byAddress.get(addressIn(scale.ref_data)),
      )
    : undefined
  const hasTraces = fields.some(
    (field) => field.name && (field.shape.length || field.type.vlen_type),
  )
  const identity = addressOf(dataset)

  return fields.flatMap((field, place): Variable | [] => {
    const common = {
      name: fieldName(field, name),
      folder: field.name ? `${path}/` : folder,
      sources: [field.name ? `${path}/${field.name}` : path],
      identity: `${identity} ${place}`,
      attributes,
      field: field.name ? { place, count: fields.length } : undefined,
    }
    const placed = (trace: number[]): Pick<Variable, 'shape' | 'dimensions' | 'bytes'> => ({
      shape: [...shape, ...trace],
      dimensions: hasTraces
        ? recordDimensions(`${path}/`, shape, trace)
        : isScale
          ? [path]
          : scales,
      bytes: cellCount([...shape, ...trace]) * (field.type.vlen_type ?? field.type).size,
    })
    const type = numberType(field.type)
    if (type) {
      const [read, fill] = [() => reader.numbers(field), () => reader.fillOf(field)]
      return { ...common, ...placed(field.shape), type, read, fill }
    }
    const traced = field.shape.length === 0 && field.type.vlen_type
    if (traced && numberType(traced)) {
      const { longest, values } = reader.traces(field)
      return { ...common, ...placed([longest]), type: 'f8', ragged: true, read: () => values }
    }
    const isText = dataset.metadata.type === STRING && cellCount(shape) <= LONGEST_LIST
    if (!isText) return []
    return {
      ...common,
      ...placed([]),
      type: 'text',
      texts: reader.texts(),
      read: () => Float64Array.of(),
    }
  })
}
