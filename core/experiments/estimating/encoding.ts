// Harvests and checkpoints as bytes: a version, the length of a JSON header, the header, and the
// typed arrays that it refers to, little-endian. Project files keep these, so old versions must
// stay readable.
import { InputError } from '../../errors.ts'

const VERSION = 1
const PREFIX = 5
const ARRAYS = { f64: Float64Array, f32: Float32Array, i32: Int32Array }
type ArrayKind = keyof typeof ARRAYS

export function encode(value: unknown): Uint8Array {
  const arrays: Uint8Array[] = []
  const header = new TextEncoder().encode(
    JSON.stringify(value, (_, item) => {
      if (!ArrayBuffer.isView(item)) return item
      const kind = (Object.keys(ARRAYS) as ArrayKind[]).find((key) => item instanceof ARRAYS[key])
      arrays.push(new Uint8Array(item.buffer, item.byteOffset, item.byteLength))
      return { $: [kind, item.byteLength] }
    }),
  )
  const bytes = new Uint8Array(
    arrays.reduce((size, array) => size + array.length, PREFIX + header.length),
  )
  bytes[0] = VERSION
  new DataView(bytes.buffer).setUint32(1, header.length, true)
  let at = PREFIX
  for (const part of [header, ...arrays]) {
    bytes.set(part, at)
    at += part.length
  }
  return bytes
}

export function decode<Value>(bytes: Uint8Array): Value {
  if (bytes[0] !== VERSION)
    throw new InputError('these stored sums are damaged, or come from a newer jjlab')
  let at = PREFIX + new DataView(bytes.buffer, bytes.byteOffset).getUint32(1, true)
  const header = JSON.parse(new TextDecoder().decode(bytes.subarray(PREFIX, at)))
  // A walk is several times faster than a reviver, and meets the arrays in the same order.
  const restore = (item: Record<string, unknown>): unknown => {
    if (item.$) {
      const [kind, length] = item.$ as [ArrayKind, number]
      return new ARRAYS[kind](new Uint8Array(bytes.subarray(at, (at += length))).buffer)
    }
    for (const key in item) {
      const inner = item[key]
      if (inner && typeof inner === 'object') item[key] = restore(inner as Record<string, unknown>)
    }
    return item
  }
  return restore(header) as Value
}
