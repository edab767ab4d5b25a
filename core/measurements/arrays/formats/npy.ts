// NumPy's .npy: a Python dictionary that gives type and shape, and then the bare values.
// An array of objects is a pickle, which is a program. It is never run.
import { InputError } from '../../../errors.ts'
import { checkExtent, checkTableSize } from '../../table/limits.ts'
import { isNumberType, readNumbers, storedText, viewOf } from '../binary-numbers.ts'
import {
  cellCount,
  complexParts,
  emptyArrayFile,
  pathOf,
  recordDimensions,
  spread,
  stridesOf,
  type ArrayFile,
} from '../stored-array.ts'

const SIGNATURE = '\x93NUMPY'
const LONGEST_HEADER = 2 ** 20
const TYPE = /^([<>|=])([A-Za-z])(\d*)(?:\[\w+\])?$/
const LONGEST_LIST = 10_000
const LONGEST_PERIOD = 8
/** The tokens of a Python literal that JSON writes in another way. */
const PYTHON =
  /[ub]?'(?:[^'\\]|\\.)*'|[ub]?"(?:[^"\\]|\\.)*"|True|False|,\s*(?=[)\]}])|(?<=\d)L|[()]/g
const AS_JSON: Record<string, string> = { True: 'true', False: 'false', '(': '[', ')': ']' }

/** A type, or a record's fields: each with a name, a type and perhaps a shape of its own. */
type Description = string | [name: string | string[], type: Description, shape?: number[]][]

interface Field {
  /** Null unless the array holds records. */
  name: string | null
  kind: string
  littleEndian: boolean
  offset: number
  size: number
  /** Of the values that it has in each record. */
  shape: number[]
}

interface Npy {
  fields: Field[]
  shape: number[]
  columnMajor: boolean
  recordSize: number
  data: Uint8Array
  /** With its header. Only Python can tell where a pickle ends, so that takes all that follows. */
  length: number
}

const isNpy = (bytes: Uint8Array): boolean =>
  String.fromCharCode(...bytes.subarray(0, 6)) === SIGNATURE

/** Undefined for a file of another format. */
export function openNpy(bytes: Uint8Array, edition: number): ArrayFile | undefined {
  if (!isNpy(bytes)) return undefined
  const file = emptyArrayFile()
  const saved = edition < 3 ? [parseNpy(bytes)] : appendedArrays(bytes)
  const period = periodOf(saved)
  saved.forEach((npy, i) => {
    const name = saved.length > 1 ? `array ${(period > 1 ? i % period : i) + 1}` : null
    addFields(file, npy, name, period > 1 ? `sweep ${Math.floor(i / period) + 1}/` : '', edition)
    file.end += npy.length
  })
  return file
}

/** A script may save one array after another into an open file. The last may have been cut off. */
function appendedArrays(bytes: Uint8Array): Npy[] {
  const saved = [parseNpy(bytes)]
  for (let at = saved[0].length; isNpy(bytes.subarray(at)); at += saved.at(-1)!.length) {
    checkExtent(saved.length)
    try {
      saved.push(parseNpy(bytes.subarray(at)))
    } catch (error) {
      if (error instanceof InputError) break
      throw error
    }
  }
  return saved
}

/** How many arrays were saved for each sweep: their ranks repeat, or else the swept values do. */
function periodOf(saved: Npy[]): number {
  const periods = [...Array(LONGEST_PERIOD).keys()].map((i) => i + 1)
  const possible = periods.filter(
    (period) =>
      2 * period <= saved.length &&
      saved.every(({ shape }, i) => shape.length === saved[i % period].shape.length),
  )
  const repeats = (period: number): boolean =>
    saved[0].shape.length === 1 && Buffer.compare(saved[0].data, saved[period].data) === 0
  return possible.find(repeats) ?? possible[0] ?? 1
}

/** Adds one array of an archive to a file's. */
export function addNpy(
  file: ArrayFile,
  bytes: Uint8Array,
  name: string,
  folder: string,
  edition: number,
): void {
  const npy = parseNpy(bytes)
  addFields(file, npy, name, folder, edition)
  if (npy.length < bytes.length) file.contents.push(`the bytes after ${folder}${name}`)
}

/** One array for each field, and for each part of a complex number. */
function addFields(
  file: ArrayFile,
  npy: Npy,
  name: string | null,
  outer: string,
  edition: number,
): void {
  const isPickle = npy.fields.some(({ kind }) => kind === 'O')
  const hasTraces = npy.fields.some(({ shape }) => cellCount(shape) > 1)
  for (const field of npy.fields.filter(({ name }) => name !== '')) {
    const [own, folder] = field.name ? [field.name, `${outer}${name ?? ''}/`] : [name, outer]
    const source = pathOf({ folder, name: own })
    file.contents.push(source)
    if (isPickle) {
      file.reasons.set(source, 'pickled Python objects, which jjlab never opens')
      continue
    }
    const traced = cellCount(field.shape) === 1 ? [] : field.shape
    if (traced.length > 0 && edition < 3) continue
    const shape = [...npy.shape, ...traced]
    const parts = numberParts(npy, field)
    const names = parts.length === 2 ? complexParts(own) : [own]
    parts.forEach((read, i) =>
      file.arrays.push({
        name: names[i],
        folder,
        sources: [source],
        shape,
        dimensions:
          hasTraces && edition >= 3 ? recordDimensions(folder, npy.shape, traced) : undefined,
        columnMajor: npy.columnMajor && traced.length === 0,
        bytes: field.size * cellCount(shape),
        read,
      }),
    )
    if (!'US'.includes(field.kind) || traced.length > 0 || cellCount(shape) > LONGEST_LIST) continue
    const texts = textsOf(npy, field)
    if (texts.length > 1) file.lists.push({ name: own ?? '', folder, source, texts })
    else if (texts.length === 1 && (field.kind === 'U' || edition >= 3))
      file.metadata.push({ key: own ?? '', value: texts[0], folder, source })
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
  const { descr, shape, fortran_order } = parseLiteral(header)
  const fields: Field[] = []
  const recordSize = addLeaves(fields, descr, null, [], 0)
  if (!isShape(shape) || Number.isNaN(recordSize))
    throw damaged('its header gives no shape, or no type that is known')

  const rest = bytes.subarray(from + length)
  const isPickle = fields.some(({ kind }) => kind === 'O')
  const size = isPickle ? rest.length : cellCount(shape) * recordSize
  if (!isPickle && (recordSize === 0 || size > rest.length))
    throw damaged(`it ends before its ${shape.join(' × ') || 1} values do`)
  const [columnMajor, data] = [fortran_order === true, rest.subarray(0, size)]
  return { fields, shape, columnMajor, recordSize, data, length: from + length + size }
}

const isShape = (shape: unknown): shape is number[] =>
  Array.isArray(shape) && shape.every((length) => Number.isInteger(length) && length >= 0)

/** Empty for a header that is no plain dictionary. */
function parseLiteral(header: string): { descr?: Description; [key: string]: unknown } {
  const json = header.replace(PYTHON, (token) =>
    /['"]$/.test(token) ? JSON.stringify(token.replace(/^[ub]?.|.$/g, '')) : (AS_JSON[token] ?? ''),
  )
  try {
    return { ...JSON.parse(json.slice(0, json.lastIndexOf('}') + 1)) }
  } catch {
    return {}
  }
}

/** Lists the fields, also those of records within records. Returns where they end, or NaN. */
function addLeaves(
  fields: Field[],
  type: Description | undefined,
  name: string | null,
  shape: number[],
  offset: number,
): number {
  if (!isShape(shape)) return NaN
  if (typeof type === 'string') {
    const [, order, kind, width] = TYPE.exec(type) ?? []
    const size = Number(width) * (kind === 'U' ? 4 : 1)
    fields.push({ name, kind, littleEndian: order !== '>', offset, size, shape })
    return offset + size * cellCount(shape)
  }
  if (!Array.isArray(type) || !type.every(Array.isArray)) return NaN
  checkExtent(fields.length, name?.split('.').length)
  const inner: Field[] = []
  const end = type.reduce((at, [titled, part, sides = []]) => {
    const own = String([titled].flat().at(-1))
    return addLeaves(inner, part, name !== null && own ? `${name}.${own}` : own, sides, at)
  }, offset)
  // Several records within each record are not read.
  const whole = { name, kind: 'V', littleEndian: true, offset, size: end - offset, shape }
  const isPickle = inner.some(({ kind }) => kind === 'O')
  for (const field of cellCount(shape) === 1 || isPickle ? inner : [whole]) fields.push(field)
  return offset + (end - offset) * cellCount(shape)
}

/** A reader for each part of a field's numbers: one if real, two if complex, and none for text. */
function numberParts(npy: Npy, field: Field): (() => Float64Array)[] {
  const { data, shape, recordSize: stride } = npy
  const { kind, size, offset, littleEndian } = field
  const type = kind === 'c' ? `f${size / 2}` : `${kind}${size}`
  if (!isNumberType(type)) return []
  const run = cellCount(field.shape)
  return (kind === 'c' ? [offset, offset + size / 2] : [offset]).map((offset) => () => {
    const layout = { type, littleEndian, offset, stride, run, step: size }
    const values = readNumbers(data, cellCount(shape) * run, layout)
    if (run === 1 || !npy.columnMajor) return values
    return spread(values, [...shape, run], [...stridesOf(npy).map((each) => each * run), 1])
  })
}

/** Text is UTF-32 or bytes, padded with zeros to a fixed count of characters. */
function textsOf(
  { data, shape, recordSize }: Npy,
  { kind, offset, size, littleEndian }: Field,
): string[] {
  return Array.from({ length: cellCount(shape) }, (_, i) => {
    const at = offset + i * recordSize
    if (kind === 'S') return storedText(data.subarray(at, at + size))
    const codes = readNumbers(data, size / 4, {
      type: 'u4',
      littleEndian,
      offset: at,
    })
    return Array.from(codes, (code) =>
      code > 0 && code <= 0x10ffff ? String.fromCodePoint(code) : '',
    ).join('')
  })
}
