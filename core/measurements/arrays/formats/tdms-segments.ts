// LabVIEW's TDMS, after NI's "TDMS File Format Internal Structure": a chain of segments, each with
// the changes to the list of channels and to their properties, and then blocks of values.
import { InputError } from '../../../errors.ts'
import { checkExtent } from '../../table/limits.ts'
import { readNumbers, sizeOf, storedText, viewOf, type NumberLayout } from '../binary-numbers.ts'
import type { Attributes } from './variables.ts'

const LEAD_IN = 28
const [HAS_METADATA, NEW_LIST, HAS_VALUES, INTERLEAVED, BIG_ENDIAN, DAQMX] = [2, 4, 8, 32, 64, 128]
const [NO_VALUES, AS_BEFORE] = [0xffffffff, 0]
const STRING = 0x20
export const TIME_STAMP = 0x44
/** By the code of a type: its numbers, of which complex values and time stamps have two. */
export const TYPES: Record<number, string[] | undefined> = {
  1: ['i1'], 2: ['i2'], 3: ['i4'], 4: ['i8'], 5: ['u1'], 6: ['u2'], 7: ['u4'], 8: ['u8'],
  9: ['f4'], 10: ['f8'], 0x19: ['f4'], 0x1a: ['f8'], 0x21: ['u1'], [TIME_STAMP]: ['u8', 'i8'],
  0x08000c: ['f4', 'f4'], 0x10000d: ['f8', 'f8'],
} // prettier-ignore

/** The file, a group or a channel. */
export interface TdmsObject {
  properties: Attributes
  type?: number
  /** The values and the bytes that it has in each block. */
  block?: { count: number; bytes: number }
  /** Where its values lie. */
  pieces: (Omit<NumberLayout, 'type'> & { offset: number; count: number })[]
}

export interface Segments {
  objects: Map<string, TdmsObject>
  /** Of the bytes that were understood. */
  end: number
  wasCut: boolean
}

const damaged = (): InputError => new InputError('The TDMS file is damaged.')
const widthOf = (type: number): number => TYPES[type]!.reduce((sum, each) => sum + sizeOf(each), 0)

class Cursor {
  readonly bytes: Uint8Array
  readonly littleEndian: boolean
  at: number

  constructor(bytes: Uint8Array, at: number, littleEndian: boolean) {
    this.bytes = bytes
    this.at = at
    this.littleEndian = littleEndian
  }

  take(length: number): Uint8Array {
    if (this.at + length > this.bytes.length) throw damaged()
    return this.bytes.subarray(this.at, (this.at += length))
  }

  number(type = 'u4'): number {
    return readNumbers(this.take(sizeOf(type)), 1, { type, littleEndian: this.littleEndian })[0]
  }

  text(): string {
    return storedText(this.take(this.number()))
  }

  property(): (string | number)[] {
    const type = this.number()
    if (type === STRING) return [this.text()]
    if (!TYPES[type]) throw unknownType(type)
    if (type !== TIME_STAMP) return TYPES[type].map((each) => this.number(each))
    const [low, high] = this.littleEndian ? ['u8', 'i8'] : ['i8', 'u8']
    const parts = [this.number(low), this.number(high)]
    const date = new Date(Date.UTC(1904, 0) + 1000 * parts[Number(this.littleEndian)])
    return [date.toJSON() ?? '']
  }
}

function unknownType(type: number): InputError {
  return new InputError(
    `The TDMS file holds values of type ${type}, which jjlab does not read. Save them as doubles.`,
  )
}

export function readSegments(bytes: Uint8Array): Segments {
  const found: Segments = { objects: new Map(), end: 0, wasCut: false }
  /** The channels in the order of their values, and whether each has any at present. */
  let listed = new Map<TdmsObject, boolean>()
  for (let at = 0; at + LEAD_IN <= bytes.length;) {
    if (String.fromCharCode(...bytes.subarray(at, at + 4)) !== 'TDSm') break
    const flags = viewOf(bytes).getUint32(at + 4, true)
    if (flags & DAQMX)
      throw new InputError(
        'The TDMS file holds raw DAQmx readings, which jjlab does not scale. Save it with scaled values.',
      )
    const cursor = new Cursor(bytes, at + 12, !(flags & BIG_ENDIAN))
    const [next, start] = [0, 1].map(() => at + LEAD_IN + cursor.number('u8'))
    // After a crash, the last segment has no length, or is shorter than that.
    found.wasCut = next > bytes.length
    if (start > bytes.length) break
    if (start > next) throw damaged()
    if (flags & NEW_LIST) listed = new Map()
    if (flags & HAS_METADATA) readMetadata(cursor, found.objects, listed)
    const active = [...listed].flatMap(([channel, hasValues]) => (hasValues ? channel : []))
    const end = Math.min(next, bytes.length)
    found.end = flags & HAS_VALUES ? addPieces(active, start, end, flags) : end
    if (found.end < end && !found.wasCut) throw damaged()
    at = next
  }
  return found
}

function readMetadata(
  cursor: Cursor,
  objects: Segments['objects'],
  listed: Map<TdmsObject, boolean>,
): void {
  for (let left = cursor.number(); left > 0; left--) {
    const path = cursor.text()
    const object: TdmsObject = objects.get(path) ?? { properties: new Map(), pieces: [] }
    checkExtent(objects.set(path, object).size)
    const index = cursor.number()
    if (index !== NO_VALUES && index !== AS_BEFORE) {
      const [type, , count] = [cursor.number(), cursor.number(), cursor.number('u8')]
      if (type !== STRING && !TYPES[type]) throw unknownType(type)
      if ((object.type ?? type) !== type) throw damaged()
      object.type = type
      object.block = { count, bytes: type === STRING ? cursor.number('u8') : count * widthOf(type) }
    }
    listed.set(object, index !== NO_VALUES && !!object.block?.bytes)
    for (let count = cursor.number(); count > 0; count--)
      object.properties.set(cursor.text(), cursor.property())
  }
}

/** Notes where each channel's values lie in a segment, and returns where the last whole one ends. */
function addPieces(channels: TdmsObject[], start: number, end: number, flags: number): number {
  const littleEndian = !(flags & BIG_ENDIAN)
  if (channels.length === 0) return start
  // Interleaved values are blocks with one value for each channel.
  const blocks = channels.map(({ type, block }) =>
    flags & INTERLEAVED && type !== STRING ? { count: 1, bytes: widthOf(type!) } : block!,
  )
  const stride = blocks.reduce((sum, { bytes }) => sum + bytes, 0)
  const whole = Math.floor((end - start) / stride)
  let [offset, last] = [start, start + whole * stride]
  channels.forEach(({ type, pieces }, i) => {
    const { count: run, bytes } = blocks[i]
    const [step, from] = [bytes / run, offset + whole * stride]
    const more = type === STRING ? 0 : Math.min(Math.max(Math.floor((end - from) / step), 0), run)
    if (more > 0) last = from + more * step
    pieces.push({ littleEndian, offset, stride, run, step, count: whole * run + more })
    offset += bytes
  })
  return last
}
