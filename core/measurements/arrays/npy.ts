// NumPy's .npy: a Python dictionary that gives type and shape, and then the bare values.
// An array of objects is a pickle, which is a program. It is never run.
import { InputError } from '../../errors.ts'
import { checkTableSize } from '../table/limits.ts'
import { isNumberType, readNumbers, viewOf } from './binary-numbers.ts'
import {
  cellCount,
  complexParts,
  emptyArrayFile,
  spread,
  stridesOf,
  type ArrayFile,
} from './stored-array.ts'

const SIGNATURE = '\x93NUMPY'
const LONGEST_HEADER = 2 ** 20
const TYPE = /^([<>|=])([A-Za-z])(\d*)(?:\[\w+\])?$/
/** One entry of a record's list of fields: its name, its type, and perhaps a shape of its own. */
const FIELD = /\(\s*(['"])(.*?)\1,\s*'([^']+)'\s*(?:,\s*\(([\d,\s]*)\)\s*)?\)/g

interface Field {
  /** Null unless the array holds records. */
  name: string | null
  kind: string
  littleEndian: boolean
  offset: number
  size: number
  /** How many values it has in each record. */
  count: number
}

interface Npy {
  fields: Field[]
  shape: number[]
  columnMajor: boolean
  recordSize: number
  data: Uint8Array
}

const isNpy = (bytes: Uint8Array): boolean =>
  String.fromCharCode(...bytes.subarray(0, 6)) === SIGNATURE

/** Undefined for a file of another format. */
export function openNpy(bytes: Uint8Array): ArrayFile | undefined {
  if (!isNpy(bytes)) return undefined
  const file = emptyArrayFile()
  addNpy(file, bytes, null)
  return file
}

/** Adds the array to a file's, as one array for each field and each part of a complex number. */
export function addNpy(file: ArrayFile, bytes: Uint8Array, name: string | null, folder = ''): void {
  const npy = parseNpy(bytes)
  const { fields, shape, columnMajor } = npy
  if (fields.some(({ kind }) => kind === 'O')) {
    file.skipped.push(
      `${name === null ? 'the array' : `"${name}"`} (pickled Python objects, which jjlab never opens)`,
    )
    return
  }
  for (const field of fields.filter(({ name }) => name !== '')) {
    const own = field.name ?? name
    const parts = numberParts(npy, field)
    const names = parts.length === 2 ? complexParts(own) : [own]
    const bytes = field.size * cellCount(shape)
    parts.forEach((read, i) =>
      file.arrays.push({
        name: names[i],
        folder: field.name ? `${folder}${name ?? ''}/` : folder,
        shape,
        columnMajor,
        bytes,
        read,
      }),
    )
    if (parts.length > 0) continue
    if (field.kind === 'U' && cellCount(shape) === 1)
      file.metadata.push({ key: own ?? '', value: textsOf(npy, field)[0] })
    else file.skipped.push(`${own === null ? 'the array' : `"${own}"`} (not plain numbers)`)
  }
}

/** The real and the imaginary values of an array, or its strings, with the last index fastest. */
export function decodeNpy(bytes: Uint8Array): ArrayLike<number | string>[] {
  const npy = parseNpy(bytes)
  const [field] = npy.fields
  checkTableSize(cellCount(npy.shape), 1)
  const inOrder = (values: Float64Array): Float64Array => spread(values, npy.shape, stridesOf(npy))
  if (field.kind === 'U') {
    const texts = textsOf(npy, field)
    return [Array.from(inOrder(Float64Array.from(texts.keys())), (place) => texts[place])]
  }
  const parts = field.name === null ? numberParts(npy, field) : []
  if (parts.length === 0)
    throw new InputError('A NumPy array in the file holds neither numbers nor text.')
  return parts.map((read) => inOrder(read()))
}

function parseNpy(bytes: Uint8Array): Npy {
  const damaged = (how: string): InputError => new InputError(`The NumPy array is damaged: ${how}.`)
  if (bytes.length < 12 || !isNpy(bytes)) throw damaged('it does not begin as one')
  const [view, version] = [viewOf(bytes), bytes[6]]
  const [from, length] =
    version === 1 ? [10, view.getUint16(8, true)] : [12, view.getUint32(8, true)]
  const header = new TextDecoder(version < 3 ? 'latin1' : 'utf-8').decode(
    bytes.subarray(from, from + Math.min(length, LONGEST_HEADER)),
  )
  const sides = /'shape':\s*\(([\d,\sL]*)\)/.exec(header)?.[1]
  const fields = fieldsOf(header)
  if (sides === undefined || !fields)
    throw damaged('its header gives no shape, or no type that is known')

  const shape = wholeNumbers(sides)
  const recordSize = fields.reduce((sum, { size, count }) => sum + size * count, 0)
  const data = bytes.subarray(from + length)
  const isPickle = fields.some(({ kind }) => kind === 'O')
  if (!isPickle && (recordSize === 0 || cellCount(shape) * recordSize > data.length))
    throw damaged(`it ends before its ${shape.join(' × ') || 1} values do`)
  return { fields, shape, columnMajor: /'fortran_order':\s*True/.test(header), recordSize, data }
}

const wholeNumbers = (text: string): number[] => (text.match(/\d+/g) ?? []).map(Number)

function fieldsOf(header: string): Field[] | undefined {
  const [, plain, listed = ''] = /'descr':\s*(?:'([^']*)'|\[(.*)\])/.exec(header) ?? []
  // Whatever the pattern leaves over, such as a record within a record, would shift the offsets.
  if (!plain && /[^\s,]/.test(listed.replace(FIELD, ''))) return undefined
  const entries = plain
    ? [{ name: null, type: plain, sides: '' }]
    : [...listed.matchAll(FIELD)].map(([, , name, type, sides = '']) => ({ name, type, sides }))
  if (entries.length === 0 || !entries.every(({ type }) => TYPE.test(type))) return undefined
  let end = 0
  return entries.map(({ name, type, sides }) => {
    const [, order, kind, width] = TYPE.exec(type)!
    const [size, count] = [Number(width) * (kind === 'U' ? 4 : 1), cellCount(wholeNumbers(sides))]
    const field = { name, kind, littleEndian: order !== '>', offset: end, size, count }
    end += size * count
    return field
  })
}

/** A reader for each part of a field's numbers: one if real, two if complex, and none for text. */
function numberParts({ data, shape, recordSize }: Npy, field: Field): (() => Float64Array)[] {
  const { kind, size, offset, littleEndian, count } = field
  const type = kind === 'c' ? `f${size / 2}` : `${kind}${size}`
  if (!isNumberType(type) || count !== 1) return []
  return (kind === 'c' ? [offset, offset + size / 2] : [offset]).map(
    (offset) => () =>
      readNumbers(data, cellCount(shape), { type, littleEndian, offset, stride: recordSize }),
  )
}

/** Text is UTF-32, padded with zeros to a fixed count of characters. */
function textsOf(
  { data, shape, recordSize }: Npy,
  { offset, size, littleEndian }: Field,
): string[] {
  return Array.from({ length: cellCount(shape) }, (_, i) => {
    const codes = readNumbers(data, size / 4, {
      type: 'u4',
      littleEndian,
      offset: offset + i * recordSize,
    })
    return Array.from(codes, (code) =>
      code > 0 && code <= 0x10ffff ? String.fromCodePoint(code) : '',
    ).join('')
  })
}
