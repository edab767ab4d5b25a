// RSJ and RCSJ steps in which each branch keeps its own junction phase γ, beside the flux Φ that it
// holds: D q − A = γ + Φ. With w = dγ/dt and v = dΦ/dt half a step back, and δ for their changes:
//
//     junction      I = Is(γ) + In + G g(w) w + δw / k        1/k = C/dt + G/2, and k = 0 on a wire
//     inductance    𝐋 I = Φ + (a − b) v dt + a δv dt
//
// The second is 𝐋 I = Φ, averaged over three steps with weights a, 1 − a − b and b. Since
// δw + δv = D δu, the two combine into Ohm's law with a source, which the rows at SOLVE solve:
//
//     (k + 𝐋 / (a dt)) I = D δu + emf
import * as L from '../layout'
import { fillNoise } from './noise'
import { advancePhase, shaped, shiftedPhase, sine, twistOf } from './phase'
import { advanceDrive, readOut } from './probes'
import { acrossTwists, moveNodes } from './rcsj'
import { runRows } from './rows'
import { addProduct, splat, TURNS_PER_PHASE } from './vector'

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
function quasiparticleShare(voltage: v128): v128 {
  const below = f32x4.mul(f32x4.sub(splat(L.GAP), f32x4.abs(voltage)), splat(L.GAP_STEEPNESS))
  const bounded = f32x4.pmin(f32x4.pmax(below, f32x4.splat(-30)), f32x4.splat(30))
  const one = f32x4.splat(1)
  const step = f32x4.div(one, f32x4.add(one, inline.always(powerOfTwo(bounded))))
  const least = splat(L.SUBGAP_SHARE)
  return addProduct(least, f32x4.sub(one, least), step)
}

/**
 * emf = k (Is + In + G g w) + (Φ + (a − b) v dt) / (a dt), for the links of one run. CURRENT takes
 * it times SOLVE_WEIGHT. Returns where the next run's branches start.
 */
function writeSources(run: u32, branch: u32, kind: i32, hasGap: bool): u32 {
  const perFlux = splat(L.EMF_PER_FLUX)
  const perFluxRate = splat(L.EMF_PER_FLUX_RATE)
  const end = load<u32>(run, L.RUN_END)
  let link = load<u32>(run, L.RUN_START)
  let draw: u32 = L.NOISE
  do {
    const shifted = v128.load(branch, L.JUNCTION_PHASE)
    let supercurrent = inline.always(shaped(link, kind, shifted, inline.always(sine(shifted))))
    let normal = v128.load(branch, L.JUNCTION_RATE)
    let noise = v128.load(draw)
    if (hasGap) {
      const share = inline.always(quasiparticleShare(normal))
      normal = f32x4.mul(normal, share)
      noise = f32x4.mul(noise, f32x4.sqrt(share))
    }
    if (kind >= L.GENERAL) {
      supercurrent = f32x4.mul(supercurrent, v128.load32_splat(link, L.CRITICAL_CURRENT))
      normal = f32x4.mul(normal, v128.load32_splat(link, L.CONDUCTANCE))
      noise = f32x4.mul(noise, v128.load32_splat(link, L.NOISE_GAIN))
    }
    const known = f32x4.add(supercurrent, f32x4.add(normal, noise))
    const ofJunction = f32x4.mul(known, v128.load32_splat(link, L.COMPLIANCE))
    const emf = addProduct(
      addProduct(ofJunction, perFlux, v128.load(branch, L.FLUX)),
      perFluxRate,
      v128.load(branch, L.FLUX_RATE),
    )
    v128.store(link, f32x4.mul(emf, v128.load32_splat(link, L.SOLVE_WEIGHT)), L.CURRENT)
    v128.store(link, ofJunction, L.JUNCTION_EMF)
    draw += L.VECTOR
    branch += L.BRANCH_SIZE
    link += L.RCSJ_LINK_SIZE
  } while (link < end)
  return branch
}

/**
 * After the solve: I = CURRENT + SOLVE_WEIGHT × D δu, where the solve has not given I itself. Then
 * δw = k I − k (Is + In + G g w), γ ← γ + w dt, v = D u − w and Φ = D q − A − γ.
 */
function moveBranches(run: u32, branch: u32, general: bool, screened: bool): u32 {
  const toSolution = load<u32>(L.SOLUTION_OFFSET)
  const turnsPerVelocity = splat(L.TURNS_PER_VELOCITY)
  const twist = general ? inline.always(twistOf(run)) : turnsPerVelocity
  const twistVelocity = general ? inline.always(acrossTwists(run, L.VELOCITY)) : twist
  const twistChange = general ? inline.always(acrossTwists(run, toSolution)) : twist
  const end = load<u32>(run, L.RUN_END)
  let link = load<u32>(run, L.RUN_START)
  do {
    const from = load<u32>(link, L.FROM)
    const to = load<u32>(link, L.TO)
    let change = f32x4.sub(v128.load(from + toSolution), v128.load(to + toSolution))
    let voltage = f32x4.sub(v128.load(from, L.VELOCITY), v128.load(to, L.VELOCITY))
    let drop = inline.always(shiftedPhase(link))
    if (general) {
      change = f32x4.sub(change, twistChange)
      voltage = f32x4.sub(voltage, twistVelocity)
      drop = i32x4.sub(drop, twist)
    }
    let current = v128.load(link, L.CURRENT)
    if (!screened) current = addProduct(current, change, v128.load32_splat(link, L.SOLVE_WEIGHT))
    const rate = addProduct(
      f32x4.sub(v128.load(branch, L.JUNCTION_RATE), v128.load(link, L.JUNCTION_EMF)),
      current,
      v128.load32_splat(link, L.COMPLIANCE),
    )
    const shifted = inline.always(advancePhase(branch, f32x4.mul(rate, turnsPerVelocity)))
    const fluxRate = f32x4.sub(voltage, rate)

    // The integer phases give Φ exactly but for whole turns, so it never drifts. The estimate
    // Φ + v dt supplies the turns, so it never wraps.
    const exact = f32x4.convert_i32x4_s(i32x4.sub(drop, shifted))
    const fraction = f32x4.mul(exact, v128.load(TURNS_PER_PHASE))
    const estimate = addProduct(v128.load(branch, L.FLUX), fluxRate, turnsPerVelocity)
    v128.store(branch, f32x4.add(fraction, f32x4.nearest(f32x4.sub(estimate, fraction))), L.FLUX)
    v128.store(branch, fluxRate, L.FLUX_RATE)
    v128.store(branch, rate, L.JUNCTION_RATE)
    v128.store(branch, current, L.BRANCH_CURRENT)
    v128.store(link, current, L.CURRENT)
    branch += L.BRANCH_SIZE
    link += L.RCSJ_LINK_SIZE
  } while (link < end)
  return branch
}

/** Each step adds the present readouts to their totals, without the factor dt. */
export function stepInductive(steps: i32): void {
  const flags = load<i32>(L.FLAGS)
  const hasGap = (flags & L.HAS_GAP) !== 0
  const screened = (flags & L.SCREENED) !== 0
  for (let step = 0; step < steps; step++) {
    inline.always(advanceDrive())
    // The plainest links have loops of their own, in which no branch stays.
    let branch = load<u32>(L.BRANCHES)
    for (let run = load<u32>(L.RUNS); run < load<u32>(L.RUNS_END); run += L.RUN_SIZE) {
      const links = (load<u32>(run, L.RUN_END) - load<u32>(run, L.RUN_START)) / L.RCSJ_LINK_SIZE
      if (flags & L.NOISY) fillNoise(links)
      const kind = load<i32>(run, L.RUN_KIND)
      if (kind >= L.GENERAL || hasGap) branch = writeSources(run, branch, kind, hasGap)
      else branch = inline.always(writeSources(run, branch, L.ALONG_X, false))
    }
    runRows(load<u32>(L.SOLVE))
    inline.always(moveNodes(false, f32x4.splat(0), f32x4.splat(0)))
    branch = load<u32>(L.BRANCHES)
    for (let run = load<u32>(L.RUNS); run < load<u32>(L.RUNS_END); run += L.RUN_SIZE) {
      const general = load<i32>(run, L.RUN_KIND) >= L.GENERAL
      if (general || screened) branch = moveBranches(run, branch, true, screened)
      else branch = inline.always(moveBranches(run, branch, false, false))
    }
    readOut()
  }
}
