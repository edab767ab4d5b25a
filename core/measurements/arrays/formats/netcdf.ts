// Classic netCDF. The library reads the header. Its own reading of the values would include the
// padding, and take signed bytes for unsigned ones.
import { NetCDFReader, type Attribute, type Header } from 'netcdfjs'
import { InputError } from '../../../errors.ts'
import { checkExtent } from '../../table/limits.ts'
import { readNumbers, sizeOf, storedText } from '../binary-numbers.ts'
import { cellCount, emptyArrayFile, type ArrayFile } from '../stored-array.ts'
import { addVariables, type Attributes, type Variable } from './variables.ts'

const FLOAT_FILL = 15 * 2 ** 119
/** Each with the value that netCDF puts into cells that were not written. */
const TYPES: Record<string, [type: string, fill: number]> = {
  char: ['u1', 0],
  byte: ['i1', -127],
  short: ['i2', -32767],
  int: ['i4', -2147483647],
  float: ['f4', FLOAT_FILL],
  double: ['f8', FLOAT_FILL],
}
const LONGEST_LIST = 10_000

const damaged = (): InputError => new InputError('The netCDF file is damaged, or was cut off.')
/** The library gives a character for each byte. */
const decoded = (text: string): string => storedText(Buffer.from(text, 'latin1'))

/** Undefined for a file of another format. */
export function openNetcdf(bytes: Uint8Array): ArrayFile | undefined {
  if (!['CDF\x01', 'CDF\x02'].includes(String.fromCharCode(...bytes.subarray(0, 4))))
    return undefined
  const { dimensions = [], variables = [], globalAttributes, recordDimension } = headerOf(bytes)
  checkExtent(variables.length)
  if (variables.some((each) => !TYPES[each.type] || each.dimensions.some((id) => !dimensions[id])))
    throw damaged()
  const file = emptyArrayFile()
  const runOf = (variable: (typeof variables)[number]): number =>
    cellCount(variable.dimensions.slice(Number(variable.record)).map((id) => dimensions[id].size))
  const bytesOf = (variable: (typeof variables)[number]): number =>
    runOf(variable) * sizeOf(TYPES[variable.type][0])

  // A record holds one step of each variable that grows. A lone one is stored without padding.
  const growing = variables.filter(({ record }) => record)
  const stride = growing.length === 1 ? bytesOf(growing[0]) : (recordDimension.recordStep ?? 0)
  const whole = growing.length > 0 ? Math.floor((bytes.length - growing[0].offset) / stride) : 0
  const records = Math.max(Math.min(recordDimension.length, whole), 0)
  if (
    growing.length > 0 &&
    records < recordDimension.length &&
    recordDimension.length < 2 ** 32 - 1
  )
    file.warnings.push(
      `The file was cut off after ${records} of its ${recordDimension.length} records.`,
    )

  const found = variables.flatMap((variable): Variable | [] => {
    const { offset, record } = variable
    const [name, [type, fill], run] = [
      decoded(variable.name),
      TYPES[variable.type],
      runOf(variable),
    ]
    const shape = variable.dimensions.map((id, k) =>
      record && k === 0 ? records : dimensions[id].size,
    )
    const end = offset + (record ? (records - 1) * stride : 0) + bytesOf(variable)
    file.contents.push(name)
    if (cellCount(shape) === 0) file.bookkeeping.set(name, 'empty')
    if (cellCount(shape) === 0) return []
    if (end > bytes.length) throw damaged()
    file.end = Math.max(file.end, 4 * Math.ceil(end / 4))
    const layout = { type, littleEndian: false, offset, stride, run }
    const common = {
      name,
      folder: '',
      sources: [name],
      type,
      shape,
      dimensions: variable.dimensions.map((id) => decoded(dimensions[id].name)),
      attributes: attributesOf(variable.attributes),
      bytes: cellCount(shape) * sizeOf(type),
      fill: () => fill,
      read: () => readNumbers(bytes, cellCount(shape), layout),
    }
    return variable.type === 'char' ? asTexts(common) : common
  })
  addVariables(file, found, new Map([['', attributesOf(globalAttributes)]]))
  return file
}

function headerOf(bytes: Uint8Array): Partial<Header> & Pick<Header, 'recordDimension'> {
  try {
    return new NetCDFReader(bytes).header
  } catch {
    throw damaged()
  }
}

function attributesOf(attributes: Attribute[] = []): Attributes {
  return new Map(
    attributes.map(({ name, type, value }) => [
      decoded(name),
      typeof value === 'string'
        ? [decoded(value)]
        : [value].flat().map((number) => (type === 'byte' ? (number << 24) >> 24 : number)),
    ]),
  )
}

/** The last side of an array of characters runs along each text. */
function asTexts(variable: Variable): Variable | [] {
  const [shape, width] = [variable.shape.slice(0, -1), variable.shape.at(-1) ?? 1]
  if (cellCount(shape) > LONGEST_LIST) return []
  const characters = Uint8Array.from(variable.read())
  const texts = Array.from({ length: cellCount(shape) }, (_, i) =>
    storedText(characters.subarray(i * width, (i + 1) * width)),
  )
  return { ...variable, shape, dimensions: variable.dimensions?.slice(0, -1), texts }
}
