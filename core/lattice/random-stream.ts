/** MurmurHash3's finaliser: a bijection of 32-bit words in which every bit moves every other. */
function mix(word: number): number {
  word = Math.imul(word ^ (word >>> 16), 0x85ebca6b)
  word = Math.imul(word ^ (word >>> 13), 0xc2b2ae35)
  return word ^ (word >>> 16)
}

/** Four well-mixed words, not all zero, that depend on every key (safe integers) and their order. */
export function seedWords(...keys: number[]): Uint32Array {
  const words = Uint32Array.of(0x243f6a88, 0x85a308d3, 0x13198a2e, 0x03707344)
  for (const key of [...keys, keys.length]) {
    words[0] ^= key >>> 0
    words[1] ^= Math.floor(key / 2 ** 32) >>> 0
    for (let i = 0; i < 8; i++) words[i & 3] = mix(words[i & 3] + words[(i + 3) & 3] + 0x9e3779b9)
  }
  if (words.every((word) => word === 0)) words[0] = 1
  return words
}

/**
 * Uniform numbers strictly between 0 and 1, by Blackman and Vigna's xoshiro128**. Different keys
 * give independent streams.
 */
export function randomStream(...keys: number[]): () => number {
  const state = new Int32Array(seedWords(...keys))
  return () => {
    const scaled = Math.imul(state[1], 5)
    const word = Math.imul((scaled << 7) | (scaled >>> 25), 9)
    const shifted = state[1] << 9
    state[2] ^= state[0]
    state[3] ^= state[1]
    state[1] ^= state[2]
    state[0] ^= state[3]
    state[2] ^= shifted
    state[3] = (state[3] << 11) | (state[3] >>> 21)
    return ((word >>> 0) + 0.5) / 2 ** 32
  }
}

/** A standard normal number. It always takes two draws, so that streams stay in step. */
export function normal(random: () => number): number {
  return Math.sqrt(-2 * Math.log(random())) * Math.cos(2 * Math.PI * random())
}
