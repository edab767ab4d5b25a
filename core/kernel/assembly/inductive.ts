// RSJ and RCSJ steps in which each branch keeps its own junction phase γ, beside the flux Φ that it
// holds: D q − A = γ + Φ. With w = dγ/dt and v = dΦ/dt half a step back, and δ for their changes:
//
//     junction      I = Is(γ) + In + G g(w) w + δw / k        1/k = C/dt + G/2, and k = 0 on a wire
//     inductance    (1 + m) Ψ = Φ + (a − b) v dt + a δv dt + m Ψ′        Ψ = 𝐋 I
//
// The second is 𝐋 I = Φ in Bossak's form: the flux is averaged over three steps with weights a,
// 1 − a − b and b, and the current is extrapolated to the same instant from the last step's, Ψ′.
// Since δw + δv = D δu, the two combine into Ohm's law with a source:
//
//     (k + (1 + m) 𝐋 / (a dt)) I = D δu + emf
import * as L from '../layout'
import { extrapolated } from './extrapolation'
import { quasiparticleNoise, quasiparticleShare } from './gap'
import { fillNoise } from './noise'
import { runPanels } from './panels'
import { phaseOfTurns, shaped, sine, sineWith, twistOf } from './phase'
import { advanceDrive, readOut } from './probes'
import { acrossTwists, moveNodes } from './rcsj'
import { runRows } from './rows'
import * as V from './vector'
import { addProduct, splat } from './vector'

/**
 * (Φ + (a − b) v dt + m Ψ′) / (a dt). The next Ψ is proportional to this plus δv, so the branch
 * keeps the part of it that is known by now.
 */
function fluxEmf(branch: u32, flux: v128, fluxRate: v128, meanFlux: v128): v128 {
  let known = f32x4.mul(flux, splat(L.EMF_PER_FLUX))
  known = addProduct(known, meanFlux, splat(L.EMF_PER_MEAN_FLUX))
  known = addProduct(known, fluxRate, splat(L.EMF_PER_FLUX_RATE))
  v128.store(branch, known, L.MEAN_FLUX)
  return f32x4.add(known, fluxRate)
}

/** v = D u − w, but for the twists. */
function fluxRateOf(from: u32, to: u32, rate: v128): v128 {
  return f32x4.sub(f32x4.sub(v128.load(from, L.VELOCITY), v128.load(to, L.VELOCITY)), rate)
}

/** emf = k (Is + In + G g w) + `ofFlux`. CURRENT takes it times SOLVE_WEIGHT. */
function writeSource(
  link: u32,
  toCurrent: u32,
  kind: i32,
  flags: i32,
  shifted: v128,
  sin: v128,
  rate: v128,
  noise: v128,
  ofFlux: v128,
): void {
  let supercurrent = inline.always(shaped(link, kind, shifted, sin))
  const history = link + load<u32>(L.HISTORY_OFFSET)
  if (flags & L.EXTRAPOLATES) supercurrent = inline.always(extrapolated(history, supercurrent))
  const stepNoise = link + load<u32>(L.GAUGE_OFFSET)
  let normal = rate
  if (flags & L.HAS_GAP) {
    const share = inline.always(quasiparticleShare(rate))
    normal = f32x4.mul(normal, share)
    if (flags & L.NOISY) {
      const amplitude = f32x4.sqrt(share)
      v128.store(stepNoise, f32x4.div(noise, amplitude), L.STEP_NOISE)
      noise = inline.always(quasiparticleNoise(history, noise, amplitude))
    }
  } else if (flags & L.NOISY) v128.store(stepNoise, noise, L.STEP_NOISE)
  if (kind >= L.GENERAL) {
    supercurrent = f32x4.mul(supercurrent, v128.load32_splat(link, L.CRITICAL_CURRENT))
    normal = f32x4.mul(normal, v128.load32_splat(link, L.CONDUCTANCE))
    noise = f32x4.mul(noise, v128.load32_splat(link, L.NOISE_GAIN))
  }
  if (flags & L.NOISY) normal = f32x4.add(normal, noise)
  const known = f32x4.add(supercurrent, normal)
  const ofJunction = f32x4.mul(known, v128.load32_splat(link, L.COMPLIANCE))
  const emf = f32x4.add(ofJunction, ofFlux)
  v128.store(link + toCurrent, f32x4.mul(emf, v128.load32_splat(link, L.SOLVE_WEIGHT)), L.CURRENT)
  v128.store(link + toCurrent, f32x4.sub(rate, ofJunction), L.UNFED_RATE)
}

function drawNoise(run: u32, flags: i32): void {
  const links = (load<u32>(run, L.RUN_END) - load<u32>(run, L.RUN_START)) / L.RCSJ_LINK_SIZE
  if (flags & L.NOISY) fillNoise(links)
}

/** The sources of a step, from the stored state. */
function writeSources(flags: i32): void {
  const toCurrent = load<u32>(L.CURRENT_OFFSET)
  let branch = load<u32>(L.BRANCHES)
  for (let run = load<u32>(L.RUNS); run < load<u32>(L.RUNS_END); run += L.RUN_SIZE) {
    drawNoise(run, flags)
    const kind = load<i32>(run, L.RUN_KIND)
    const twistVelocity = acrossTwists(run, L.VELOCITY)
    const end = load<u32>(run, L.RUN_END)
    let draw: u32 = L.NOISE
    for (let link = load<u32>(run, L.RUN_START); link < end; link += L.RCSJ_LINK_SIZE) {
      const shifted = v128.load(branch, L.JUNCTION_PHASE)
      const rate = v128.load(branch, L.JUNCTION_RATE)
      const fluxRate = f32x4.sub(
        inline.always(fluxRateOf(load<u32>(link, L.FROM), load<u32>(link, L.TO), rate)),
        twistVelocity,
      )
      const ofFlux = inline.always(
        fluxEmf(branch, v128.load(branch, L.FLUX), fluxRate, v128.load(branch, L.MEAN_FLUX)),
      )
      const sin = inline.always(sine(shifted))
      inline.always(
        writeSource(link, toCurrent, kind, flags, shifted, sin, rate, v128.load(draw), ofFlux),
      )
      draw += L.VECTOR
      branch += L.BRANCH_SIZE
    }
  }
}

/**
 * After the solve: I = CURRENT + SOLVE_WEIGHT × D δu, unless the solve has given I itself. Then
 * w ← UNFED_RATE + k I, and γ ← γ + w dt.
 */
function moveJunctions(run: u32, branch: u32, wraps: bool, screened: bool): void {
  const toSolution = load<u32>(L.SOLUTION_OFFSET)
  const turnsPerVelocity = splat(L.TURNS_PER_VELOCITY)
  const coarse = v128.load(V.COARSE_GRID)
  const fine = v128.load(V.FINE_GRID)
  const twistChange = wraps ? inline.always(acrossTwists(run, toSolution)) : f32x4.splat(0)
  const toCurrent = load<u32>(L.CURRENT_OFFSET)
  const end = load<u32>(run, L.RUN_END)
  let link = load<u32>(run, L.RUN_START)
  do {
    let current = v128.load(link + toCurrent, L.CURRENT)
    if (!screened) {
      const from = load<u32>(link, L.FROM) + toSolution
      let change = f32x4.sub(v128.load(from), v128.load(load<u32>(link, L.TO) + toSolution))
      if (wraps) change = f32x4.sub(change, twistChange)
      current = addProduct(current, change, v128.load32_splat(link, L.SOLVE_WEIGHT))
    }
    const rate = addProduct(
      v128.load(link + toCurrent, L.UNFED_RATE),
      current,
      v128.load32_splat(link, L.COMPLIANCE),
    )
    v128.store(branch, current, L.BRANCH_CURRENT)
    v128.store(branch, rate, L.JUNCTION_RATE)
    const step = inline.always(phaseOfTurns(f32x4.mul(rate, turnsPerVelocity), coarse, fine))
    v128.store(branch, i32x4.add(v128.load(branch, L.JUNCTION_PHASE), step), L.JUNCTION_PHASE)
    branch += L.BRANCH_SIZE
    link += L.RCSJ_LINK_SIZE
  } while (link < end)
}

/**
 * v = D u − w and Φ = D q − A − γ. If it `goesOn`, the same pass writes the next step's sources.
 * Returns where the next run's branches start.
 */
function moveFluxes(run: u32, branch: u32, kind: i32, flags: i32, goesOn: bool): u32 {
  const turnsPerVelocity = splat(L.TURNS_PER_VELOCITY)
  const toGauge = load<u32>(L.GAUGE_OFFSET)
  const toCurrent = load<u32>(L.CURRENT_OFFSET)
  const turnsPerPhase = v128.load(V.TURNS_PER_PHASE)
  const quarter = v128.load(V.QUARTER_TURN)
  const scale = v128.load(V.SINE_SCALE)
  const c5 = v128.load(V.SINE_5)
  const c3 = v128.load(V.SINE_3)
  const c1 = v128.load(V.SINE_1)
  const general = kind >= L.GENERAL
  const twist = general ? inline.always(twistOf(run)) : f32x4.splat(0)
  const twistVelocity = general ? inline.always(acrossTwists(run, L.VELOCITY)) : twist
  const end = load<u32>(run, L.RUN_END)
  let link = load<u32>(run, L.RUN_START)
  let draw: u32 = L.NOISE
  do {
    const shifted = v128.load(branch, L.JUNCTION_PHASE)
    const rate = v128.load(branch, L.JUNCTION_RATE)
    const from = load<u32>(link, L.FROM)
    const to = load<u32>(link, L.TO)
    let fluxRate = inline.always(fluxRateOf(from, to, rate))
    // `shiftedPhase`, spelt out to share the loads of the two addresses.
    const across = i32x4.sub(v128.load(from, L.PHASE), v128.load(to, L.PHASE))
    let exact = i32x4.sub(i32x4.sub(across, v128.load(link + toGauge, L.GAUGE)), shifted)
    if (general) {
      fluxRate = f32x4.sub(fluxRate, twistVelocity)
      exact = i32x4.sub(exact, twist)
    }
    // The integer phases give Φ exactly but for whole turns, so it never drifts. The estimate
    // Φ + v dt supplies the turns, so it never wraps.
    const fraction = f32x4.mul(f32x4.convert_i32x4_s(exact), turnsPerPhase)
    const estimate = addProduct(v128.load(branch, L.FLUX), fluxRate, turnsPerVelocity)
    const flux = f32x4.add(fraction, f32x4.nearest(f32x4.sub(estimate, fraction)))
    v128.store(branch, flux, L.FLUX)
    const meanFlux = f32x4.mul(
      f32x4.add(v128.load(branch, L.MEAN_FLUX), fluxRate),
      splat(L.MEAN_FLUX_PER_EMF),
    )
    if (goesOn) {
      const ofFlux = inline.always(fluxEmf(branch, flux, fluxRate, meanFlux))
      const sin = inline.always(sineWith(shifted, quarter, scale, c5, c3, c1))
      inline.always(
        writeSource(link, toCurrent, kind, flags, shifted, sin, rate, v128.load(draw), ofFlux),
      )
    } else v128.store(branch, meanFlux, L.MEAN_FLUX)
    draw += L.VECTOR
    branch += L.BRANCH_SIZE
    link += L.RCSJ_LINK_SIZE
  } while (link < end)
  return branch
}

function moveBranches(flags: i32, goesOn: bool): void {
  const screened = (flags & L.SCREENED) !== 0
  let branch = load<u32>(L.BRANCHES)
  for (let run = load<u32>(L.RUNS); run < load<u32>(L.RUNS_END); run += L.RUN_SIZE) {
    if (goesOn) drawNoise(run, flags)
    const kind = load<i32>(run, L.RUN_KIND)
    if (kind >= L.GENERAL || flags & (L.HAS_GAP | L.SCREENED)) {
      moveJunctions(run, branch, true, screened)
      branch = moveFluxes(run, branch, kind, flags, goesOn)
      continue
    }
    // The usual cases are inlined, so that no branch stays in their loops.
    inline.always(moveJunctions(run, branch, false, false))
    if (!goesOn) branch = inline.always(moveFluxes(run, branch, L.ALONG_X, 0, false))
    else if (flags & L.EXTRAPOLATES)
      branch = inline.always(moveFluxes(run, branch, L.ALONG_X, flags & ~L.HAS_GAP, true))
    else if (flags & L.NOISY)
      branch = inline.always(moveFluxes(run, branch, L.ALONG_X, L.NOISY, true))
    else branch = inline.always(moveFluxes(run, branch, L.ALONG_X, 0, true))
  }
}

/** Each step adds the present readouts to their totals, without the factor dt. */
export function stepInductive(steps: i32): void {
  const flags = load<i32>(L.FLAGS)
  for (let step = 0; step < steps; step++) {
    inline.always(advanceDrive())
    if (step === 0) writeSources(flags)
    runRows(load<u32>(L.SOLVE))
    if (flags & L.SCREENED) {
      runPanels(load<u32>(L.DENSE_SOLVE))
      runRows(load<u32>(L.CLOSING_SOLVE))
    }
    inline.always(moveNodes(false, f32x4.splat(0), f32x4.splat(0)))
    moveBranches(flags, step + 1 < steps)
    readOut(step)
  }
}
