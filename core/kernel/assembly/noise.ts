import { NOISE, NOISE_SCALE, RANDOM_STATE, VECTOR } from '../layout'
import { NIBBLES, NOISE_TABLE_A, NOISE_TABLE_B } from './vector'

function rotateLeft(value: v128, bits: i32): v128 {
  return v128.or(i32x4.shl(value, bits), i32x4.shr_u(value, 32 - bits))
}

function scaledTopByte(draws: v128, scale: v128): v128 {
  return f32x4.mul(f32x4.convert_i32x4_s(i32x4.shr_s(draws, 24)), scale)
}

/**
 * Writes at least `count` vectors of noise at NOISE. Each lane runs its own xoshiro128++ (Blackman
 * and Vigna), and each byte of its output picks one draw from the two tables.
 */
export function fillNoise(count: u32): void {
  let s0 = v128.load(RANDOM_STATE)
  let s1 = v128.load(RANDOM_STATE, VECTOR)
  let s2 = v128.load(RANDOM_STATE, 2 * VECTOR)
  let s3 = v128.load(RANDOM_STATE, 3 * VECTOR)
  const scale = v128.load(NOISE_SCALE)
  const nibbles = v128.load(NIBBLES)
  const tableA = v128.load(NOISE_TABLE_A)
  const tableB = v128.load(NOISE_TABLE_B)
  const end: u32 = NOISE + count * VECTOR
  for (let at: u32 = NOISE; at < end; at += 4 * VECTOR) {
    const bits = i32x4.add(inline.always(rotateLeft(i32x4.add(s0, s3), 7)), s0)
    const carried = i32x4.shl(s1, 9)
    s2 = v128.xor(s2, s0)
    s3 = v128.xor(s3, s1)
    s1 = v128.xor(s1, s2)
    s0 = v128.xor(s0, s3)
    s2 = v128.xor(s2, carried)
    s3 = inline.always(rotateLeft(s3, 11))

    const draws = i8x16.add(
      i8x16.swizzle(tableA, v128.and(bits, nibbles)),
      i8x16.swizzle(tableB, v128.and(i32x4.shr_u(bits, 4), nibbles)),
    )
    v128.store(at, scaledTopByte(draws, scale))
    v128.store(at, scaledTopByte(i32x4.shl(draws, 8), scale), VECTOR)
    v128.store(at, scaledTopByte(i32x4.shl(draws, 16), scale), 2 * VECTOR)
    v128.store(at, scaledTopByte(i32x4.shl(draws, 24), scale), 3 * VECTOR)
  }
  v128.store(RANDOM_STATE, s0)
  v128.store(RANDOM_STATE, s1, VECTOR)
  v128.store(RANDOM_STATE, s2, 2 * VECTOR)
  v128.store(RANDOM_STATE, s3, 3 * VECTOR)
}
