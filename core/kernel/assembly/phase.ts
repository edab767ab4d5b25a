import {
  DETAILS_OFFSET,
  FROM,
  GAUGE,
  GAUGE_OFFSET,
  HALF_WIDTH,
  NODE_SIZE,
  PHASE,
  RUN_WRAP_X,
  RUN_WRAP_Y,
  SHAPE,
  TO,
  TWISTS,
  WIDE_WITH_TRANSPARENCY,
  WITH_HARMONIC,
  WITH_TRANSPARENCY,
} from '../layout'
import {
  addProduct,
  QUARTER_TURN,
  SINE_1,
  SINE_3,
  SINE_5,
  SINE_SCALE,
  splat,
  WHOLE_TURN,
} from './vector'

/**
 * sin γ, given γ + π/2: then |γ + π/2| − π/2 has the same sine and lies within ±π/2, where a short
 * polynomial serves. Hot loops pass the constants in, to keep them in registers.
 */
export function sineWith(
  shifted: v128,
  quarter: v128,
  scale: v128,
  c5: v128,
  c3: v128,
  c1: v128,
): v128 {
  const folded = i32x4.sub(i32x4.abs(shifted), quarter)
  const x = f32x4.mul(f32x4.convert_i32x4_s(folded), scale)
  const z = f32x4.mul(x, x)
  return f32x4.mul(x, addProduct(c1, z, addProduct(c3, z, f32x4.add(z, c5))))
}

export function sine(shifted: v128): v128 {
  return inline.always(
    sineWith(
      shifted,
      v128.load(QUARTER_TURN),
      v128.load(SINE_SCALE),
      v128.load(SINE_5),
      v128.load(SINE_3),
      v128.load(SINE_1),
    ),
  )
}

/** RX, RY, SHAPE or HALF_WIDTH. */
export function detailOf(link: usize, word: u32): v128 {
  return splat(link + load<u32>(DETAILS_OFFSET) + word)
}

/** √(1 − τ sin²(γ/2)), written as √(R + τ cos²(γ/2)) with R = 1 − τ to stay exact near τ = 1. */
export function andreevLevel(link: usize, shifted: v128): v128 {
  const quarter = v128.load(QUARTER_TURN)
  const half = i32x4.shr_s(i32x4.sub(shifted, quarter), 1)
  const cosine = inline.always(sine(i32x4.add(half, i32x4.shl(quarter, 1))))
  const reflection = detailOf(link, SHAPE)
  const transparency = f32x4.sub(f32x4.splat(1), reflection)
  return f32x4.sqrt(addProduct(reflection, transparency, f32x4.mul(cosine, cosine)))
}

/** The mean of the Andreev levels at the two edges of a wide junction, at γ − x and γ + x. */
function levelAcross(link: usize, shifted: v128): v128 {
  const x = detailOf(link, HALF_WIDTH)
  const sum = f32x4.add(
    andreevLevel(link, i32x4.sub(shifted, x)),
    andreevLevel(link, i32x4.add(shifted, x)),
  )
  return f32x4.mul(sum, f32x4.splat(0.5))
}

/** Is over CRITICAL_CURRENT, from sin γ: plus harmonic × sin 2γ, or over the Andreev level. */
export function shaped(link: usize, kind: i32, shifted: v128, sin: v128): v128 {
  if (kind === WITH_TRANSPARENCY) return f32x4.div(sin, inline.always(andreevLevel(link, shifted)))
  if (kind === WIDE_WITH_TRANSPARENCY) return f32x4.div(sin, levelAcross(link, shifted))
  if (kind !== WITH_HARMONIC) return sin
  const doubled = i32x4.sub(i32x4.shl(shifted, 1), v128.load(QUARTER_TURN))
  return addProduct(sin, detailOf(link, SHAPE), inline.always(sine(doubled)))
}

/** θ_i − θ_j − A_e plus a quarter turn. Less `twistOf` its run, that is γ + π/2. */
export function shiftedPhase(link: usize): v128 {
  const from = v128.load(load<u32>(link, FROM), PHASE)
  const to = v128.load(load<u32>(link, TO), PHASE)
  return i32x4.sub(i32x4.sub(from, to), v128.load(link + load<u32>(GAUGE_OFFSET), GAUGE))
}

/** wrapX Lx Δx + wrapY Ly Δy: the part of Δ·r that the nodes' phases do not hold. */
export function twistOf(run: usize): v128 {
  const twists = load<u32>(TWISTS)
  return i32x4.add(
    i32x4.mul(splat(run + RUN_WRAP_X), v128.load(twists, PHASE)),
    i32x4.mul(splat(run + RUN_WRAP_Y), v128.load(twists, NODE_SIZE + PHASE)),
  )
}

/** θ ← θ + 2π × turns, however large the step. Returns the new phase. */
export function advancePhase(node: usize, turns: v128): v128 {
  const fraction = f32x4.sub(turns, f32x4.nearest(turns))
  // Rounding toward zero would act as a friction on a small signal.
  const step = i32x4.trunc_sat_f32x4_s(f32x4.nearest(f32x4.mul(fraction, v128.load(WHOLE_TURN))))
  const phase = i32x4.add(v128.load(node, PHASE), step)
  v128.store(node, phase, PHASE)
  return phase
}

/**
 * The integer phase of up to 4,000 turns, in about half the instructions of `advancePhase`. Adding
 * a large number rounds a float to a fixed grid, and leaves the count of cells in its last bits: here
 * first cells of 2⁻¹⁰ turns, then the rest in cells of 2⁻³².
 */
export function phaseOfTurns(turns: v128, coarse: v128, fine: v128): v128 {
  const high = f32x4.add(turns, coarse)
  const low = f32x4.add(f32x4.sub(turns, f32x4.sub(high, coarse)), fine)
  return i32x4.add(i32x4.shl(high, 22), low)
}
