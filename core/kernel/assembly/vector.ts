import { CONSTANTS, TOTAL_SIZE, TOTALS, VECTOR } from '../layout'

export function splat(address: usize): v128 {
  return v128.load32_splat(address)
}

export function addProduct(sum: v128, a: v128, b: v128): v128 {
  return f32x4.add(sum, f32x4.mul(a, b))
}

/** Adds to a running total in double precision. */
export function addToTotal(total: i32, value: v128): void {
  const at = TOTALS + total * TOTAL_SIZE
  const high = v128.shuffle<f32>(value, value, 2, 3, 2, 3)
  v128.store(at, f64x2.add(v128.load(at), f64x2.promote_low_f32x4(value)))
  v128.store(at, f64x2.add(v128.load(at, VECTOR), f64x2.promote_low_f32x4(high)), VECTOR)
}

// V8 rebuilds a literal vector at each use, which costs more than a load. So they live in memory.
export const QUARTER_TURN = CONSTANTS
export const SINE_SCALE = CONSTANTS + 16
export const SINE_5 = CONSTANTS + 32
export const SINE_3 = CONSTANTS + 48
export const SINE_1 = CONSTANTS + 64
export const WHOLE_TURN = CONSTANTS + 80
export const ROUNDER = CONSTANTS + 96
export const HALF = CONSTANTS + 112
export const NIBBLES = CONSTANTS + 128
export const NOISE_TABLE_A = CONSTANTS + 144
export const NOISE_TABLE_B = CONSTANTS + 160

export function writeConstants(): void {
  v128.store(QUARTER_TURN, i32x4.splat(1 << 30))
  // A minimax fit of degree 7, relative error 8e-7, in a variable scaled to make it monic.
  v128.store(SINE_SCALE, f32x4.splat(<f32>((-0.29296800485769847 * Math.PI) / 2147483648.0)))
  v128.store(SINE_5, f32x4.splat(-3.8518573850545117))
  v128.store(SINE_3, f32x4.splat(6.62769514538127))
  v128.store(SINE_1, f32x4.splat(-3.4133394387659064))
  v128.store(WHOLE_TURN, f32x4.splat(4294967296.0))
  v128.store(ROUNDER, f32x4.splat(6))
  v128.store(HALF, f32x4.splat(0.5))
  v128.store(NIBBLES, i8x16.splat(15))
  // A draw is the sum of one entry of each table. They are symmetric, so odd cumulants vanish, and
  // chosen so that the fourth is -4e-6 and the sixth -0.33, in units of the standard deviation.
  v128.store(NOISE_TABLE_A, i8x16(1, 5, 5, 11, 11, 13, 14, 63, -1, -5, -5, -11, -11, -13, -14, -63))
  v128.store(
    NOISE_TABLE_B,
    i8x16(7, 13, 14, 19, 26, 33, 63, 63, -7, -13, -14, -19, -26, -33, -63, -63),
  )
}
