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
export const SINE_SCALE = QUARTER_TURN + VECTOR
export const SINE_5 = SINE_SCALE + VECTOR
export const SINE_3 = SINE_5 + VECTOR
export const SINE_1 = SINE_3 + VECTOR
export const WHOLE_TURN = SINE_1 + VECTOR
export const TURNS_PER_PHASE = WHOLE_TURN + VECTOR
export const ROUNDER = TURNS_PER_PHASE + VECTOR
export const HALF = ROUNDER + VECTOR
export const NIBBLES = HALF + VECTOR
export const NOISE_TABLE_A = NIBBLES + VECTOR
export const NOISE_TABLE_B = NOISE_TABLE_A + VECTOR
export const COARSE_GRID = NOISE_TABLE_B + VECTOR
export const FINE_GRID = COARSE_GRID + VECTOR
export const OF_LAST_CHANGE = FINE_GRID + VECTOR
export const OF_EARLIER_CHANGE = OF_LAST_CHANGE + VECTOR

export function writeConstants(): void {
  v128.store(QUARTER_TURN, i32x4.splat(1 << 30))
  // sin γ ≈ x (SINE_1 + SINE_3 x² + SINE_5 x⁴ + x⁶): a minimax fit with a relative error of 8e-7.
  // x is γ scaled so that the last coefficient is 1, which saves a multiplication.
  v128.store(SINE_SCALE, f32x4.splat(<f32>((-0.29296800485769847 * Math.PI) / 2147483648.0)))
  v128.store(SINE_5, f32x4.splat(-3.8518573850545117))
  v128.store(SINE_3, f32x4.splat(6.62769514538127))
  v128.store(SINE_1, f32x4.splat(-3.4133394387659064))
  v128.store(WHOLE_TURN, f32x4.splat(4294967296.0))
  v128.store(TURNS_PER_PHASE, f32x4.splat(1.0 / 4294967296.0))
  // The bits of FINE_GRID itself amount to 237 coarse cells, which COARSE_GRID takes back.
  v128.store(COARSE_GRID, f32x4.splat(1.5 * 8192 - 237.0 / 1024))
  v128.store(FINE_GRID, f32x4.splat(1.5 / 512))
  v128.store(OF_LAST_CHANGE, f32x4.splat(11.0 / 12))
  v128.store(OF_EARLIER_CHANGE, f32x4.splat(-5.0 / 12))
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
