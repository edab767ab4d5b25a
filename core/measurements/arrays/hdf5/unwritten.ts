// The cells of a dataset that were never written. The library hands them out as zeros.
import { Module, type Dataset } from 'h5wasm'
import { cellCount, stridesOf } from '../stored-array.ts'
import { withBytes } from './datasets.ts'

/** In the library's own file system. */
export const FILE = '/file'

interface Stream {
  stream_ops: { read: (...args: unknown[]) => number }
}

/** 1 for each cell that was never written. Undefined where the file shows no such cell. */
export function unwrittenCells(dataset: Dataset): Uint8Array | undefined {
  const { shape, size, chunks } = dataset.metadata
  if (
    !chunks ||
    !shape ||
    cellCount(shape) <= cellCount(chunks.map((n, k) => Math.min(n, shape[k])))
  )
    return undefined
  const zeros = withBytes(dataset, (bytes) => zeroCells(bytes, size))
  if (!zeros.includes(1)) return undefined
  const counts = shape.map((length, k) => Math.ceil(length / chunks[k]))
  const [strides, chunkStrides] = [stridesOf({ shape }), stridesOf({ shape: counts })]
  const chunkOf = (cell: number): number => {
    let chunk = 0
    for (let k = 0; k < shape.length; k++)
      chunk += Math.floor((Math.floor(cell / strides[k]) % shape[k]) / chunks[k]) * chunkStrides[k]
    return chunk
  }

  const blank = new Uint8Array(cellCount(counts)).fill(1)
  for (let cell = 0; cell < zeros.length; cell++) if (!zeros[cell]) blank[chunkOf(cell)] = 0
  const missing = blank.slice()
  for (let chunk = 0; chunk < missing.length; chunk++) {
    if (!missing[chunk]) continue
    const corner = counts.map((n, k) => (Math.floor(chunk / chunkStrides[k]) % n) * chunks[k])
    if (isStored(dataset, corner)) missing[chunk] = 0
  }
  if (!missing.includes(1)) return undefined

  const unwritten = zeros.map((zero, cell) => zero && missing[chunkOf(cell)])
  // A chunk of nothing but zeros exists only because they were written.
  const doubtful = zeros.map((zero, cell) => zero && (unwritten[cell] || 1 - blank[chunkOf(cell)]))
  if (unwritten.at(-1)) markRestOfChunks(unwritten, doubtful, shape)
  return unwritten
}

/** Where the writing stopped early, it also stopped within the chunks that it had reached. */
function markRestOfChunks(unwritten: Uint8Array, zeros: Uint8Array, shape: number[]): void {
  const strides = stridesOf({ shape })
  const orders = [false, true].map((columnMajor) => {
    const order = stridesOf({ shape, columnMajor })
    const cellAt = (place: number): number =>
      shape.reduce((sum, n, k) => sum + (Math.floor(place / order[k]) % n) * strides[k], 0)
    return { cellAt, sweep: shape.at(columnMajor ? 0 : -1)! }
  })
  // Sweeps are rows, unless the last column is missing and the last row is not.
  const { cellAt, sweep } =
    orders.find(({ cellAt, sweep }) => unwritten[cellAt(zeros.length - sweep)]) ?? orders[0]
  let start = zeros.length
  while (start > 0 && zeros[cellAt(start - 1)]) start--
  // If the sweep before ends in zeros too, those of the last one may have been measured.
  const opening = start - (start % sweep)
  if (start > opening && opening > 0 && zeros[cellAt(opening - 1)]) start = opening + sweep
  for (let place = start; place < zeros.length; place++) unwritten[cellAt(place)] = 1
}

function zeroCells(bytes: Uint8Array, size: number): Uint8Array {
  const zeros = new Uint8Array(bytes.length / size)
  for (let cell = 0; cell < zeros.length; cell++) {
    let at = cell * size
    while (at < (cell + 1) * size && bytes[at] === 0) at++
    zeros[cell] = Number(at === (cell + 1) * size)
  }
  return zeros
}

/**
 * The library does not say which chunks exist, but it touches the file only for one that does.
 * Of two readings, the first brings the index of the chunks into memory, and the second tells.
 */
function isStored(dataset: Dataset, corner: number[]): boolean {
  const streams = (Module.FS as unknown as { streams: (Stream & { path?: string })[] }).streams
  const stream = streams.find((each) => each?.path === FILE)!
  const usual = stream.stream_ops
  const [ones, offset] = [corner.map(() => 1n), corner.map(BigInt)]
  const address = Module._malloc(dataset.metadata.size)
  const readCell = (): unknown =>
    Module.get_dataset_data(dataset.file_id, dataset.path, ones, offset, ones, BigInt(address))
  let touched = false
  try {
    readCell()
    const read = (...args: unknown[]): number => {
      touched = true
      return usual.read(...args)
    }
    stream.stream_ops = { ...usual, read }
    readCell()
    return touched
  } finally {
    stream.stream_ops = usual
    Module._free(address)
  }
}
