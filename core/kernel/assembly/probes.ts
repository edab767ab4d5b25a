import * as L from '../layout'
import { secondHarmonic, shiftedPhase, sine, twistOf } from './phase'
import { sumRow } from './rows'
import { addProduct, addToTotal, QUARTER_TURN, splat } from './vector'

/** The current that is fed during this step: current + acAmplitude × sin(acFrequency × t). */
export function advanceDrive(): void {
  const phase = v128.load(L.AC_PHASE)
  const wave = inline.always(sine(i32x4.add(phase, v128.load(QUARTER_TURN))))
  v128.store(L.DRIVE, addProduct(v128.load(L.DC_CURRENT), v128.load(L.AC_AMPLITUDE), wave))
  v128.store(L.AC_PHASE, i32x4.add(phase, v128.load(L.AC_STEP)))
}

/** Adds this step to the readouts' totals, and to the links' current sums if they are kept. */
export function readOut(): void {
  let row = load<u32>(L.READOUTS)
  for (let total = 0; total < L.READOUT_COUNT; total++) {
    const end = load<u32>(row, L.ROW_END)
    if (load<u32>(row, L.ROW_ENTRIES)) inline.always(addToTotal(total, inline.always(sumRow(row))))
    row = end
  }

  let sum = load<u32>(L.CURRENT_SUMS)
  if (!sum) return
  const end = load<u32>(load<u32>(L.RUNS_END) - L.RUN_SIZE, L.RUN_END)
  for (
    let link = load<u32>(load<u32>(L.RUNS), L.RUN_START);
    link < end;
    link += load<u32>(L.LINK_SIZE)
  ) {
    v128.store(sum, f32x4.add(v128.load(sum), v128.load(link, L.CURRENT)))
    sum += L.VECTOR
  }
}

/**
 * Adds the present Josephson energy, and its derivatives by the twist, to their totals:
 *
 *     −E = Σ ic (cos γ + harmonic × cos 2γ / 2)
 *     −∂E/∂Δ = Σ Is r        ∂²E/∂Δx² + ∂²E/∂Δy² = Σ |r|² dIs/dγ
 */
export function measureEnergy(): void {
  const quarter = v128.load(QUARTER_TURN)
  for (let run = load<u32>(L.RUNS); run < load<u32>(L.RUNS_END); run += L.RUN_SIZE) {
    const twist = twistOf(run)
    const harmonic = load<i32>(run, L.RUN_KIND) === L.WITH_HARMONIC
    let coupling = f32x4.splat(0)
    let stiffness = f32x4.splat(0)
    let currentX = f32x4.splat(0)
    let currentY = f32x4.splat(0)
    for (
      let link = load<u32>(run, L.RUN_START);
      link < load<u32>(run, L.RUN_END);
      link += load<u32>(L.LINK_SIZE)
    ) {
      const shifted = i32x4.sub(inline.always(shiftedPhase(link)), twist)
      let energy = inline.always(sine(i32x4.add(shifted, quarter)))
      let curvature = energy
      let current = inline.always(sine(shifted))
      if (harmonic) {
        const cosine = f32x4.mul(splat(link + L.HARMONIC), sine(i32x4.shl(shifted, 1)))
        energy = addProduct(energy, cosine, f32x4.splat(0.5))
        curvature = addProduct(curvature, cosine, f32x4.splat(2))
        current = f32x4.add(current, secondHarmonic(link, shifted))
      }
      const critical = splat(link + L.CRITICAL_CURRENT)
      const rx = splat(link + L.RX)
      const ry = splat(link + L.RY)
      const lengthSquared = addProduct(f32x4.mul(rx, rx), ry, ry)
      current = f32x4.mul(current, critical)
      coupling = addProduct(coupling, critical, energy)
      stiffness = addProduct(stiffness, f32x4.mul(critical, lengthSquared), curvature)
      currentX = addProduct(currentX, current, rx)
      currentY = addProduct(currentY, current, ry)
    }
    addToTotal(L.BINDING_ENERGY, coupling)
    addToTotal(L.TWIST_CURVATURE, stiffness)
    addToTotal(L.SUPERCURRENT_X, currentX)
    addToTotal(L.SUPERCURRENT_Y, currentY)
  }
}
