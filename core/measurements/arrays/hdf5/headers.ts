// Two facts that the library does not hand out, read from the bytes as the HDF5 File Format
// Specification lays them out: where the file ends, and a dataset's fill value.
import { viewOf } from '../binary-numbers.ts'
import { hdf5Start } from './open.ts'

const [FILL_VALUE, LAYOUT, CONTINUATION] = [0x05, 0x08, 0x10]
const CONTIGUOUS = 1
const MOST_BLOCKS = 1000

interface Message {
  type: number
  data: Uint8Array
}

export interface Storage {
  /** In the byte order of the file. Undefined where the writer set none, and zeros stand for it. */
  fill?: Uint8Array
  /** The dataset was created in one piece, and never written to. */
  isUntouched: boolean
}

function unsigned(bytes: Uint8Array, at: number, size: number): number {
  return bytes.subarray(at, at + size).reduceRight((sum, byte) => sum * 256 + byte, 0)
}

function superblock(bytes: Uint8Array): { start: number; sizes: number[]; addresses: number } {
  const start = hdf5Start(bytes)!
  const version = bytes[start + 8]
  const at = start + (version < 2 ? 13 : 9)
  return { start, sizes: [bytes[at], bytes[at + 1]], addresses: start + ([24, 28][version] ?? 12) }
}

export function statedEnd(bytes: Uint8Array): number {
  const { start, sizes, addresses } = superblock(bytes)
  const [base, , end] = [0, 1, 2].map((i) => unsigned(bytes, addresses + i * sizes[0], sizes[0]))
  // A block that was put in front afterwards moves everything.
  return end + start - base
}

export function storageOf(bytes: Uint8Array, address: number): Storage {
  const messages = messagesAt(bytes, address)
  const [fill, layout] = [FILL_VALUE, LAYOUT].map(
    (wanted) => messages.find(({ type }) => type === wanted)?.data,
  )
  const [width] = superblock(bytes).sizes
  const isUntouched =
    !!layout &&
    layout[0] >= 3 &&
    layout[1] === CONTIGUOUS &&
    layout.subarray(2, 2 + width).every((byte) => byte === 0xff)
  if (!fill) return { isUntouched }
  const [isDefined, at] = fill[0] < 3 ? [fill[3], 4] : [fill[1] & 0x20, 2]
  const size = isDefined ? unsigned(fill, at, 4) : 0
  return { isUntouched, fill: size > 0 ? fill.subarray(at + 4, at + 4 + size) : undefined }
}

/** Those of an object's header, which may go on in further blocks. Shared messages are skipped. */
function messagesAt(file: Uint8Array, address: number): Message[] {
  const { start, sizes } = superblock(file)
  const bytes = file.subarray(start)
  const isNew = String.fromCharCode(...bytes.subarray(address, address + 4)) === 'OHDR'
  const flags = bytes[address + 5]
  const [sizeAt, width] = isNew
    ? [address + 6 + (flags & 0x20 ? 16 : 0) + (flags & 0x10 ? 4 : 0), 1 << (flags & 3)]
    : [address + 8, 4]
  const first = isNew ? sizeAt + width : address + 16
  const blocks = [bytes.subarray(first, first + unsigned(bytes, sizeAt, width))]
  const [typeWidth, headWidth] = isNew ? [1, flags & 4 ? 6 : 4] : [2, 8]

  const messages: Message[] = []
  for (const block of blocks) {
    for (let at = 0; at + headWidth <= block.length;) {
      const type = unsigned(block, at, typeWidth)
      const size = viewOf(block).getUint16(at + typeWidth, true)
      const isShared = block[at + typeWidth + 2] & 2
      const data = block.subarray(at + headWidth, at + headWidth + size)
      at += headWidth + size
      if (!isShared) messages.push({ type, data })
      if (type !== CONTINUATION || blocks.length > MOST_BLOCKS) continue
      const [from, length] = [unsigned(data, 0, sizes[0]), unsigned(data, sizes[0], sizes[1])]
      // A new block lies between a signature and a checksum.
      const margin = isNew ? 4 : 0
      blocks.push(bytes.subarray(from + margin, from + length - margin))
    }
  }
  return messages
}
