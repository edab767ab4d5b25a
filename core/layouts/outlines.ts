/** The islands' outlines as a design keeps them, to be drawn behind its network. */
import type { Ring } from './geometry/rings.ts'

/** A corner is dropped if that moves the outline by less than this, in junction lengths. */
const DETAIL = 0.003

/** Each ring is its count of corners and then their x and y, as 32-bit floats. Projects store this. */
export function packOutlines(rings: Ring[]): Uint8Array {
  const thinned = rings.map(withFewerCorners)
  const numbers = new Float32Array(thinned.reduce((sum, ring) => sum + 1 + ring.length, 0))
  let at = 0
  for (const ring of thinned) {
    numbers[at] = ring.length / 2
    numbers.set(ring, at + 1)
    at += 1 + ring.length
  }
  return new Uint8Array(numbers.buffer)
}

export function unpackOutlines(bytes: Uint8Array): Float32Array[] {
  const numbers = new Float32Array(new Uint8Array(bytes).buffer, 0, bytes.length >> 2)
  const rings: Float32Array[] = []
  for (let at = 0; numbers[at] >= 1; at += 1 + 2 * numbers[at]) {
    rings.push(numbers.subarray(at + 1, at + 1 + 2 * numbers[at]))
  }
  return rings
}

function withFewerCorners(ring: Ring): Ring {
  const kept = ring.slice(0, 2)
  for (let k = 2; k < ring.length; k += 2) {
    const x = kept[kept.length - 2]
    const y = kept[kept.length - 1]
    const dx = ring[(k + 2) % ring.length] - x
    const dy = ring[(k + 3) % ring.length] - y
    const aside = dx * (ring[k + 1] - y) - dy * (ring[k] - x)
    if (aside ** 2 >= DETAIL ** 2 * (dx * dx + dy * dy)) kept.push(ring[k], ring[k + 1])
  }
  return kept
}
