// HDF5's datasets and attributes, as arrays and texts.
import { Dataset, Group, Module, type Metadata } from 'h5wasm'
import { InputError } from '../../../errors.ts'
import { checkExtent, checkFileSize } from '../../table/limits.ts'
import { isNumberType, readNumbers, viewOf } from '../binary-numbers.ts'
import { cellCount, complexParts, type ArrayFile, type StoredArray } from '../stored-array.ts'

/** HDF5's classes of types. */
export const [INTEGER, FLOAT, STRING, REFERENCE, ENUM] = [0, 1, 3, 7, 8]
/** Up to this number, filters are part of HDF5 itself. Others, such as LZF, are plug-ins. */
const LAST_BUILT_IN_FILTER = 6
const LONGEST_LIST = 100

export type Holder = Group | Dataset

/** Where an object's header lies in the file. A reference to the object holds the same number. */
export function addressOf({ file_id, path }: Pick<Holder, 'file_id' | 'path'>): number {
  return addressIn(Module.create_object_reference(file_id, path))
}

export function addressIn(reference: Uint8Array): number {
  return Number(viewOf(Uint8Array.from(reference)).getBigUint64(0, true))
}

/** An attribute's numbers or texts. Empty for a missing one, a long one, or one of another type. */
export function attribute(holder: Holder, name: string): (string | number)[] {
  if (!Module.get_attribute_names(holder.file_id, holder.path).includes(name)) return []
  const { type, total_size } = Module.get_attribute_metadata(holder.file_id, holder.path, name)
  if (![INTEGER, FLOAT, STRING, ENUM].includes(type) || total_size > LONGEST_LIST) return []
  const values = [holder.get_attribute(name, true)].flat(Infinity as 1)
  return values.flatMap((value) =>
    value === null ? [] : typeof value === 'string' ? plainText(value) : Number(value),
  )
}

/** The first of some attributes that holds a text. */
export function textAttribute(holder: Holder, ...names: string[]): string | undefined {
  return names.map((name) => String(attribute(holder, name)[0] ?? '')).find(Boolean)
}

/** Python marks UTF-8 bytes as ASCII, and Quantify may store a text with JSON's quotes around it. */
export function plainText(stored: string): string {
  const asBytes = /^[\0-\xff]*$/.test(stored) ? Buffer.from(stored, 'latin1').toString() : stored
  const text = asBytes.includes('\ufffd') ? stored : asBytes
  return (
    /^"(?:[^"\\]|\\u[\da-f]{4})*"$/.test(text) && !/\p{Cc}/u.test(text) ? JSON.parse(text) : text
  ).trim()
}

export function addAttributes({ metadata }: ArrayFile, holder: Holder): void {
  const prefix = holder.path === '/' ? '' : `${holder.path.replace(/^\/+/, '')}/`
  for (const name of Module.get_attribute_names(holder.file_id, holder.path).slice(
    0,
    LONGEST_LIST,
  )) {
    const value = name.startsWith('_') ? '' : attribute(holder, name).join(', ')
    if (value) metadata.push({ key: prefix + name, value, folder: prefix })
  }
}

/** Where a dataset lies, as a folder that ends in a slash, and its own name. */
export function placeOf({ path }: Holder): { folder: string; name: string } {
  const [, folder = '', name] = /^\/*(.*\/)?(.*)$/s.exec(path)!
  return { folder, name }
}

/** One array for a dataset of numbers, one for each numeric field of records, and else none. */
export function arraysOf(dataset: Dataset, place = placeOf(dataset)): StoredArray[] {
  const { metadata } = dataset
  const { shape, size } = metadata
  if (!shape) return []
  const members = metadata.compound_type?.members
  const isComplex = /^(?:r,i|re,im|real,imag)$/.test(String(members?.map(({ name }) => name)))
  const fields = members ?? [{ ...metadata, name: place.name, offset: 0 }]
  return fields.flatMap((field, i) => {
    const type = numberType(field)
    if (!type) return []
    // The library turns big-endian numbers around, unless a record mixes both orders.
    const littleEndian =
      field.littleEndian ||
      !members ||
      members.every((each) => !each.littleEndian || each.size === 1 || !numberType(each))
    const layout = { type, littleEndian, offset: field.offset, stride: size }
    return {
      name: isComplex ? complexParts(place.name)[i] : field.name,
      folder: members && !isComplex ? `${place.folder}${place.name}/` : place.folder,
      sources: [place.folder + place.name],
      shape,
      bytes: (size * cellCount(shape)) / fields.length,
      read: () => withBytes(dataset, (bytes) => readNumbers(bytes, cellCount(shape), layout)),
    }
  })
}

/** The rows of a small table of records, whose fields may be texts. */
export function recordsOf(group: Group, path: string): Record<string, unknown>[] {
  const dataset = group.get(path)
  if (!(dataset instanceof Dataset) || !dataset.metadata.compound_type) return []
  checkExtent(cellCount(dataset.shape ?? []))
  const { members } = dataset.metadata.compound_type
  return (dataset.json_value as unknown[][]).map((row) =>
    Object.fromEntries(
      members.map(({ name }, i) => [name, typeof row[i] === 'string' ? plainText(row[i]) : row[i]]),
    ),
  )
}

export function numberType({ type, size, signed }: Metadata): string | undefined {
  const kind = type === FLOAT ? 'f' : type === INTEGER || type === ENUM ? (signed ? 'i' : 'u') : ''
  return isNumberType(kind + size) ? kind + size : undefined
}

/** Lends a dataset's unpacked bytes, which lie in the library's memory. */
export function withBytes<Value>(dataset: Dataset, use: (bytes: Uint8Array) => Value): Value {
  const { shape, size, chunks, virtual_sources } = dataset.metadata
  const { name } = placeOf(dataset)
  const length = size * cellCount(shape!)
  checkFileSize(Math.max(length, size * cellCount(chunks ?? [])), `What "${name}" unpacks to`)
  if (virtual_sources?.some(({ file_name }) => file_name !== '.'))
    throw new InputError(`The values of "${name}" are in other files.`)
  const plugIn = dataset.filters.find(({ id }) => id > LAST_BUILT_IN_FILTER)
  if (plugIn)
    throw new InputError(
      `"${name}" is compressed with ${plugIn.name.split(/[;:]/)[0] || 'a plug-in'}, which jjlab cannot unpack. Save it with gzip.`,
    )
  const address = Module._malloc(length)
  try {
    Module.get_dataset_data(dataset.file_id, dataset.path, null, null, null, BigInt(address))
    return use(Module.HEAPU8.subarray(address, address + length))
  } finally {
    Module._free(address)
  }
}
