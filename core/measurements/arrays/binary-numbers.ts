import { isUtf8 } from 'node:buffer'

type Getter = (view: DataView, at: number, littleEndian: boolean) => number

/** By NumPy's names: a kind, and the size in bytes. */
const GETTERS: Record<string, Getter> = {
  f8: (view, at, little) => view.getFloat64(at, little),
  f4: (view, at, little) => view.getFloat32(at, little),
  f2: (view, at, little) => fromHalf(view.getUint16(at, little)),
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

/** Where the numbers of one array, or of one field of its records, lie among some bytes. */
export interface NumberLayout {
  /** Such as "f8". */
  type: string
  littleEndian: boolean
  offset?: number
  /** From one number to the next, where they are not packed. */
  stride?: number
  /** A record may hold a run of numbers, `step` bytes apart. The stride is then that of the records. */
  run?: number
  step?: number
}

export function isNumberType(type: string): boolean {
  return Object.hasOwn(GETTERS, type)
}

export function sizeOf(type: string): number {
  return Number(type.slice(1))
}

export function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength)
}

export function readNumbers(bytes: Uint8Array, count: number, layout: NumberLayout): Float64Array {
  const { type, littleEndian, offset = 0, stride = sizeOf(type) } = layout
  const { run = 1, step = sizeOf(type) } = layout
  const [view, get] = [viewOf(bytes), GETTERS[type]]
  const values = new Float64Array(count)
  for (let i = 0, at = offset; i < count; at += stride)
    for (let k = 0; k < run && i < count; k++) values[i++] = get(view, at + k * step, littleEndian)
  return values
}

/** Up to the first zero. Files seldom say truly how a text is encoded, so UTF-8 is tried first. */
export function storedText(bytes: Uint8Array): string {
  const end = bytes.indexOf(0)
  const text = end < 0 ? bytes : bytes.subarray(0, end)
  return new TextDecoder(isUtf8(text) ? 'utf-8' : 'latin1').decode(text)
}

/** IEEE 754 half precision: a sign, 5 bits of exponent and 10 of fraction. */
function fromHalf(bits: number): number {
  const [sign, exponent, fraction] = [bits >> 15 ? -1 : 1, (bits >> 10) & 31, (bits & 1023) / 1024]
  if (exponent === 31) return fraction ? NaN : sign * Infinity
  return sign * (exponent ? (1 + fraction) * 2 ** (exponent - 15) : fraction * 2 ** -14)
}
