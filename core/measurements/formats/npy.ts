import { InputError } from '../../errors.ts'

export interface NumpyArray {
  /** Or the strings of an array of text. */
  real: (number | string)[]
  imaginary?: (number | string)[]
}

type Getter<Value = number> = (view: DataView, offset: number, littleEndian: boolean) => Value
const GETTERS: Record<string, Getter> = {
  f8: (view, at, little) => view.getFloat64(at, little),
  f4: (view, at, little) => view.getFloat32(at, little),
  i8: (view, at, little) => Number(view.getBigInt64(at, little)),
  u8: (view, at, little) => Number(view.getBigUint64(at, little)),
  i4: (view, at, little) => view.getInt32(at, little),
  u4: (view, at, little) => view.getUint32(at, little),
  i2: (view, at, little) => view.getInt16(at, little),
  u2: (view, at, little) => view.getUint16(at, little),
  i1: (view, at) => view.getInt8(at),
  u1: (view, at) => view.getUint8(at),
  b1: (view, at) => view.getUint8(at),
}

/** Text is UTF-32, padded with zeros to a fixed count of characters. */
function textGetter(length: number): Getter<string> {
  return (view, at, little) =>
    Array.from({ length }, (_, i) => view.getUint32(at + 4 * i, little))
      .map((code) => (code === 0 ? '' : String.fromCodePoint(code)))
      .join('')
}

/** The values of an array in NumPy's .npy format, flattened with the last index fastest. */
export function decodeNpy(bytes: Uint8Array): NumpyArray {
  const text = (from: number, to: number): string =>
    new TextDecoder('latin1').decode(bytes.subarray(from, to))
  if (bytes.length < 12 || text(1, 6) !== 'NUMPY')
    throw new InputError('The run holds binary data that is not a NumPy array.')
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength)
  const start = bytes[6] === 1 ? 10 + view.getUint16(8, true) : 12 + view.getUint32(8, true)
  const header = text(10, start)
  const [, order, kind, size] = /'descr':\s*'([<>|])(\w)(\d*)'/.exec(header) ?? []
  const complex = kind === 'c'
  const stride = kind === 'U' ? 4 * Number(size) : Number(size)
  const width = complex ? stride / 2 : stride
  const get = kind === 'U' ? textGetter(Number(size)) : GETTERS[`${complex ? 'f' : kind}${width}`]
  const shape = (/'shape':\s*\(([^)]*)\)/.exec(header)?.[1].match(/\d+/g) ?? []).map(Number)
  const count = shape.reduce((product, length) => product * length, 1)
  if (!get || stride === 0 || start + count * stride > bytes.length)
    throw new InputError(
      'The run holds a NumPy array that is damaged, or holds neither numbers nor text.',
    )

  const place = header.includes("'fortran_order': True")
    ? (index: number) => fortranPlace(index, shape)
    : (index: number) => index
  const part = (shift: number): NumpyArray['real'] =>
    Array.from({ length: count }, (_, index) =>
      get(view, start + place(index) * stride + shift, order !== '>'),
    )
  return complex ? { real: part(0), imaginary: part(width) } : { real: part(0) }
}

function fortranPlace(index: number, shape: number[]): number {
  let place = 0
  for (const length of shape.toReversed()) {
    place = place * length + (index % length)
    index = Math.floor(index / length)
  }
  return place
}
