// The quasiparticle current G g(V) V of a tunnel junction, and its noise.
import * as L from '../layout'
import { addProduct, splat } from './vector'

/** 2^x to a relative 1e-5, for x from −30 to 30: a series for the fraction, and an exponent. */
function powerOfTwo(x: v128): v128 {
  const whole = f32x4.nearest(x)
  const y = f32x4.mul(f32x4.sub(x, whole), f32x4.splat(<f32>Math.LN2))
  let series = addProduct(f32x4.splat(1.0 / 24), y, f32x4.splat(1.0 / 120))
  series = addProduct(f32x4.splat(0.5), y, addProduct(f32x4.splat(1.0 / 6), y, series))
  series = addProduct(f32x4.splat(1), y, addProduct(f32x4.splat(1), y, series))
  return i32x4.add(series, i32x4.shl(i32x4.trunc_sat_f32x4_s(whole), 23))
}

/** g = 1/subgap + (1 − 1/subgap) (1 + tanh x) / 2, at x = (|V| − gap) / (gapWidth × gap). */
export function quasiparticleShare(voltage: v128): v128 {
  const below = f32x4.mul(f32x4.sub(splat(L.GAP), f32x4.abs(voltage)), splat(L.GAP_STEEPNESS))
  const bounded = f32x4.pmin(f32x4.pmax(below, f32x4.splat(-30)), f32x4.splat(30))
  const one = f32x4.splat(1)
  const step = f32x4.div(one, f32x4.add(one, inline.always(powerOfTwo(bounded))))
  const least = splat(L.SUBGAP_SHARE)
  return addProduct(least, f32x4.sub(one, least), step)
}

/**
 * The noise current, from a draw ξ and the amplitude s = √g. Boltzmann's law holds only if each draw
 * is weighted with the amplitude at the end of its step (the rule of Hänggi and Klimontovich). That
 * is known one step later, so each step adds what the last one lacked:
 *
 *     s ξ + (s − s′) ξ′        where a prime marks the last step
 *
 * The mean of the second term is the drift T g′(V)/C, with whatever capacitance the junction sees.
 * The term in (s − s′)² cancels the leading error of a finite step.
 */
export function quasiparticleNoise(history: u32, draw: v128, amplitude: v128): v128 {
  const lastDraw = v128.load(history, L.LAST_DRAW)
  const lastAmplitude = v128.load(history, L.LAST_AMPLITUDE)
  v128.store(history, draw, L.LAST_DRAW)
  v128.store(history, amplitude, L.LAST_AMPLITUDE)
  const change = f32x4.sub(amplitude, lastAmplitude)
  const relative = f32x4.div(change, f32x4.add(amplitude, lastAmplitude))
  const lacking = addProduct(change, change, f32x4.mul(relative, f32x4.splat(0.5)))
  return addProduct(f32x4.mul(amplitude, draw), lacking, lastDraw)
}
