// The energies of the present state. `simulation/current-phase.ts` has the same formulas.
import * as L from '../layout'
import { andreevLevel, detailOf, shaped, shiftedPhase, sine, twistOf } from './phase'
import { addProduct, addToTotal, QUARTER_TURN, splat } from './vector'

// What `measureJunction` found, each over the link's CRITICAL_CURRENT: −E, and dIs/dγ.
let binding = f32x4.splat(0)
let slope = f32x4.splat(0)

/** ∫ Is dγ from 0, by Gauss's rule of two points on each of eight equal parts. */
function integralOfCurrent(link: u32, kind: i32, shifted: v128): v128 {
  const quarter = v128.load(QUARTER_TURN)
  const part = f32x4.mul(f32x4.convert_i32x4_s(i32x4.sub(shifted, quarter)), f32x4.splat(1.0 / 8))
  let sum = f32x4.splat(0)
  let place = f32x4.splat(0.21132486540518713)
  let stride = f32x4.splat(0.5773502691896257)
  for (let k = 0; k < 16; k++) {
    const at = i32x4.add(i32x4.trunc_sat_f32x4_s(f32x4.mul(part, place)), quarter)
    sum = f32x4.add(sum, shaped(link, kind, at, sine(at)))
    place = f32x4.add(place, stride)
    stride = f32x4.sub(f32x4.splat(1), stride)
  }
  return f32x4.mul(f32x4.mul(sum, part), f32x4.splat(<f32>(Math.PI / 4294967296.0)))
}

/** dIs/dγ as a central difference, over ±2⁻⁹ turns. */
function slopeOfCurrent(link: u32, kind: i32, shifted: v128): v128 {
  const before = i32x4.sub(shifted, i32x4.splat(1 << 23))
  const after = i32x4.add(shifted, i32x4.splat(1 << 23))
  const rise = f32x4.sub(
    shaped(link, kind, after, sine(after)),
    shaped(link, kind, before, sine(before)),
  )
  return f32x4.mul(rise, f32x4.splat(<f32>(128 / Math.PI)))
}

function measureJunction(link: u32, kind: i32, shifted: v128, sin: v128): void {
  const cos = inline.always(sine(i32x4.add(shifted, v128.load(QUARTER_TURN))))
  binding = slope = cos
  if (kind === L.WITH_HARMONIC) {
    // −E = cos γ + harmonic × cos 2γ / 2
    const second = f32x4.mul(detailOf(link, L.SHAPE), sine(i32x4.shl(shifted, 1)))
    binding = addProduct(cos, second, f32x4.splat(0.5))
    slope = addProduct(cos, second, f32x4.splat(2))
  } else if (kind === L.WITH_TRANSPARENCY) {
    // −E = 1/N − 2 (1 − cos γ) / (1 + level), where N = (1 + √(1 − τ)) / 2
    const one = f32x4.splat(1)
    const reflection = detailOf(link, L.SHAPE)
    const level = andreevLevel(link, shifted)
    const bottom = f32x4.div(one, f32x4.add(one, f32x4.sqrt(reflection)))
    const rise = f32x4.div(f32x4.sub(one, cos), f32x4.add(one, level))
    binding = f32x4.mul(f32x4.splat(2), f32x4.sub(bottom, rise))
    const ratio = f32x4.div(sin, f32x4.add(level, level))
    slope = f32x4.div(addProduct(cos, f32x4.sub(one, reflection), f32x4.mul(ratio, ratio)), level)
  } else if (kind === L.WIDE_WITH_TRANSPARENCY) {
    // The energy is an elliptic integral. The host adds its value at γ = 0.
    binding = f32x4.neg(integralOfCurrent(link, kind, shifted))
    slope = slopeOfCurrent(link, kind, shifted)
  }
}

/**
 * Adds the Josephson energy E, its derivatives by the twist, and the magnetic energy to their totals:
 *
 *     −∂E/∂Δ = Σ Is r        ∂²E/∂Δ_μ∂Δ_ν = Σ r_μ r_ν dIs/dγ        ½ Σ (Ψ + In R dt/2) I
 *
 * I is a mean over the step, and lacks the fluctuations that are faster. Those are the part of I
 * that follows the step's own noise, so the term in In restores their energy. The slow magnetic
 * energy, Σ (Φ − Ψ/2) I, is without them but belongs to the same instant as E.
 */
export function measureEnergy(): void {
  let branch = load<u32>(L.BRANCHES)
  const noisy = (load<i32>(L.FLAGS) & L.NOISY) !== 0
  for (let run = load<u32>(L.RUNS); run < load<u32>(L.RUNS_END); run += L.RUN_SIZE) {
    const twist = twistOf(run)
    const kind = load<i32>(run, L.RUN_KIND)
    let sumBinding = f32x4.splat(0)
    let magnetic = f32x4.splat(0)
    let slowMagnetic = f32x4.splat(0)
    let curvature = f32x4.splat(0)
    let curvatureX = f32x4.splat(0)
    let curvatureXY = f32x4.splat(0)
    let currentX = f32x4.splat(0)
    let currentY = f32x4.splat(0)
    const end = load<u32>(run, L.RUN_END)
    for (let link = load<u32>(run, L.RUN_START); link < end; link += load<u32>(L.LINK_SIZE)) {
      let shifted = i32x4.sub(inline.always(shiftedPhase(link)), twist)
      if (branch) {
        shifted = v128.load(branch, L.JUNCTION_PHASE)
        const total = v128.load(branch, L.BRANCH_CURRENT)
        const flux = v128.load(branch, L.FLUX)
        let meanFlux = v128.load(branch, L.MEAN_FLUX)
        slowMagnetic = addProduct(slowMagnetic, f32x4.sub(f32x4.add(flux, flux), meanFlux), total)
        if (noisy) {
          const noise = v128.load(link + load<u32>(L.GAUGE_OFFSET), L.STEP_NOISE)
          meanFlux = addProduct(meanFlux, noise, splat(link + L.FLUX_PER_NOISE))
        }
        magnetic = addProduct(magnetic, meanFlux, total)
        branch += L.BRANCH_SIZE
      }
      const sin = inline.always(sine(shifted))
      inline.always(measureJunction(link, kind, shifted, sin))
      const critical = splat(link + L.CRITICAL_CURRENT)
      const current = f32x4.mul(inline.always(shaped(link, kind, shifted, sin)), critical)
      const rx = detailOf(link, L.RX)
      const ry = detailOf(link, L.RY)
      const rxSquared = f32x4.mul(rx, rx)
      sumBinding = addProduct(sumBinding, critical, binding)
      curvature = addProduct(curvature, f32x4.mul(critical, addProduct(rxSquared, ry, ry)), slope)
      curvatureX = addProduct(curvatureX, f32x4.mul(critical, rxSquared), slope)
      curvatureXY = addProduct(curvatureXY, f32x4.mul(critical, f32x4.mul(rx, ry)), slope)
      currentX = addProduct(currentX, current, rx)
      currentY = addProduct(currentY, current, ry)
    }
    addToTotal(L.BINDING_ENERGY, sumBinding)
    addToTotal(L.MAGNETIC_ENERGY, f32x4.mul(magnetic, f32x4.splat(<f32>Math.PI)))
    addToTotal(L.SLOW_MAGNETIC_ENERGY, f32x4.mul(slowMagnetic, f32x4.splat(<f32>Math.PI)))
    addToTotal(L.TWIST_CURVATURE, curvature)
    addToTotal(L.TWIST_CURVATURE_X, curvatureX)
    addToTotal(L.TWIST_CURVATURE_XY, curvatureXY)
    addToTotal(L.SUPERCURRENT_X, currentX)
    addToTotal(L.SUPERCURRENT_Y, currentY)
  }
}
