// The values of HDF5's datasets and attributes, whatever their type.
import { Module, type Dataset, type Metadata } from 'h5wasm'
import { checkFileSize, checkTableSize } from '../../table/limits.ts'
import { readNumbers, storedText, viewOf } from '../binary-numbers.ts'
import type { Attributes } from '../formats/variables.ts'
import { cellCount, complexParts } from '../stored-array.ts'
import { addressOf, numberType, STRING, withBytes, type Holder } from './datasets.ts'
import { storageOf } from './headers.ts'
import { unwrittenCells } from './unwritten.ts'

const COMPLEX = /^(?:r,i|re,im|real,imag)$/i

/** One of the things that each cell of a dataset holds. */
export interface Field {
  /** Empty unless the cells are records. */
  name: string
  /** Which part of a complex number it is. */
  part?: number
  type: Metadata
  offset: number
  /** Of a trace within the cell, whose values are `step` bytes apart. */
  shape: number[]
  step?: number
}

/** Records within records are unfolded. Several records within one cell stay one field. */
export function fieldsOf(type: Metadata, name = '', offset = 0): Field[] {
  if (type.array_type) {
    const inner = fieldsOf(type.array_type, name, offset)
    const [shape, step] = [type.array_type.shape!, type.array_type.size]
    const isPlain = inner.every((field) => field.shape.length === 0)
    return isPlain
      ? inner.map((field) => ({ ...field, shape, step }))
      : [{ name, type, offset, shape }]
  }
  const members = type.compound_type?.members
  if (!members) return [{ name, type, offset, shape: [] }]
  if (COMPLEX.test(String(members.map((member) => member.name))))
    return members.map((type, part) => ({
      name,
      part,
      type,
      offset: offset + type.offset,
      shape: [],
    }))
  return members.flatMap((member) =>
    fieldsOf(member, name ? `${name}.${member.name}` : member.name, offset + member.offset),
  )
}

export function fieldName({ name, part }: Field, datasetName: string): string {
  return part === undefined ? name || datasetName : complexParts(name || datasetName)[part]
}

/** Reads the fields of one dataset. What was never written is NaN. */
export class DatasetReader {
  readonly fields: Field[]
  private readonly dataset: Dataset
  private readonly file: Uint8Array
  private unwritten?: { cells?: Uint8Array }

  constructor(dataset: Dataset, file: Uint8Array) {
    this.dataset = dataset
    this.file = file
    this.fields = fieldsOf(dataset.metadata)
  }

  /** The value that the writer chose for cells that it did not write. */
  fillOf({ type, offset }: Field): number | undefined {
    const { fill } = storageOf(this.file, addressOf(this.dataset))
    if (fill?.length !== this.dataset.metadata.size) return undefined
    return readNumbers(fill, 1, {
      type: numberType(type)!,
      littleEndian: type.littleEndian,
      offset,
    })[0]
  }

  numbers(field: Field): Float64Array {
    const { dataset } = this
    const { shape, size: stride } = dataset.metadata
    const { offset, step } = field
    const run = cellCount(field.shape)
    // The library turns big-endian numbers around, unless a record mixes both orders.
    const littleEndian =
      field.type.littleEndian ||
      this.fields.every(({ type }) => !type.littleEndian || type.size === 1 || !numberType(type))
    const layout = { type: numberType(field.type)!, littleEndian, offset, stride, run, step }
    const values = withBytes(dataset, (bytes) =>
      readNumbers(bytes, cellCount(shape!) * run, layout),
    )
    if (!values.includes(0)) return values
    if (storageOf(this.file, addressOf(dataset)).isUntouched) return values.fill(NaN)
    const { cells } = (this.unwritten ??= { cells: unwrittenCells(dataset) })
    return cells ? values.map((value, i) => (cells[Math.floor(i / run)] ? NaN : value)) : values
  }

  /** Traces that each have a length of their own, filled up to the longest. */
  traces({ type, offset }: Field): { longest: number; values: Float64Array } {
    const { shape, size } = this.dataset.metadata
    const count = cellCount(shape!)
    // Each cell holds a length, and an address in the library's memory.
    const [lengths, addresses] = withBytes(this.dataset, (bytes) =>
      [offset, offset + 4].map((offset) =>
        readNumbers(bytes, count, { type: 'u4', littleEndian: true, offset, stride: size }),
      ),
    )
    const longest = lengths.reduce((a, b) => Math.max(a, b), 0)
    checkTableSize(count * longest, 1)
    const values = new Float64Array(count * longest).fill(NaN)
    const layout = { type: numberType(type.vlen_type!)!, littleEndian: true }
    lengths.forEach((length, i) =>
      values.set(readNumbers(Module.HEAPU8.subarray(addresses[i]), length, layout), i * longest),
    )
    return { longest, values }
  }

  texts(): string[] {
    return withBytes(this.dataset, (bytes) => textsIn(bytes, this.dataset.metadata))
  }
}

function textsIn(bytes: Uint8Array, { size, vlen, total_size }: Metadata): string[] {
  return Array.from({ length: total_size }, (_, i) => {
    if (!vlen) return storedText(bytes.subarray(i * size, (i + 1) * size))
    const address = viewOf(bytes).getUint32(i * size, true)
    return address ? storedText(Module.HEAPU8.subarray(address)) : ''
  })
}

/** An attribute that holds neither numbers nor texts has no values. */
export function attributesOf({ file_id, path }: Holder): Attributes {
  const valuesOf = (name: string): (string | number)[] | undefined => {
    const metadata = Module.get_attribute_metadata(file_id, path, name)
    const [type, length] = [numberType(metadata), metadata.size * metadata.total_size]
    if (length === 0) return []
    if (!type && metadata.type !== STRING) return undefined
    checkFileSize(length, `The attribute "${name}"`)
    const address = Module._malloc(length)
    try {
      Module.get_attribute_data(file_id, path, name, BigInt(address))
      const bytes = Module.HEAPU8.subarray(address, address + length)
      if (!type) return textsIn(bytes, metadata)
      return [...readNumbers(bytes, metadata.total_size, { type, littleEndian: true })]
    } finally {
      Module._free(address)
    }
  }
  return new Map(Module.get_attribute_names(file_id, path).map((name) => [name, valuesOf(name)]))
}
