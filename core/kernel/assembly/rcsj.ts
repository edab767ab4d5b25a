// Leap-frog steps of RCSJ dynamics, solved for the change δ of the velocities u:
//
//     [Dᵀ(C/dt + G/2)D + C0/dt] δ = b − Dᵀ[Is + In + G D u]
//
// Solving for u itself would let the factor's rounding act as a false damping at large Q.
// The second right-hand side, −DᵀIn, gives the longitudinal part of the noise current. The rest of
// the noise is transverse, and the vortex heat current leaves it out.
import * as L from '../layout'
import { extrapolated } from './extrapolation'
import { fillNoise } from './noise'
import { advancePhase, shaped, sineWith, twistOf } from './phase'
import { advanceDrive, readOut } from './probes'
import { runRows, runRowsOnPairs } from './rows'
import * as V from './vector'
import { addProduct, addToTotal, splat } from './vector'

// Sums over all runs of one pass.
let heat = f32x4.splat(0)
let moment = f32x4.splat(0)
let vortexHeat = f32x4.splat(0)
let vortexMoment = f32x4.splat(0)

/**
 * wrapX × X + wrapY × Y, for the vectors X and Y that the two twists hold at `offset`. A link that
 * wraps subtracts this from the difference between its two nodes.
 */
export function acrossTwists(run: u32, offset: u32): v128 {
  const at = load<u32>(L.TWISTS) + offset
  const alongX = f32x4.mul(f32x4.convert_i32x4_s(splat(run + L.RUN_WRAP_X)), v128.load(at))
  return addProduct(
    alongX,
    f32x4.convert_i32x4_s(splat(run + L.RUN_WRAP_Y)),
    v128.load(at, L.NODE_SIZE),
  )
}

/**
 * CURRENT = Is(γ) + In + G D u, for the links of one run. It is inlined once for each usual
 * case, so that no branch stays in the loop.
 */
function updateRun(run: u32, kind: i32, extrapolates: bool): void {
  const quarter = v128.load(V.QUARTER_TURN)
  const scale = v128.load(V.SINE_SCALE)
  const c5 = v128.load(V.SINE_5)
  const c3 = v128.load(V.SINE_3)
  const c1 = v128.load(V.SINE_1)
  const twist = kind >= L.GENERAL ? inline.always(twistOf(run)) : quarter
  const twistVelocity = kind >= L.GENERAL ? inline.always(acrossTwists(run, L.VELOCITY)) : quarter
  const toGauge = load<u32>(L.GAUGE_OFFSET)
  const toCurrent = load<u32>(L.CURRENT_OFFSET)
  const toHistory = load<u32>(L.HISTORY_OFFSET)
  const end = load<u32>(run, L.RUN_END)
  let link = load<u32>(run, L.RUN_START)
  let draw: u32 = L.NOISE
  do {
    const from = load<u32>(link, L.FROM)
    const to = load<u32>(link, L.TO)
    let shifted = i32x4.sub(
      i32x4.sub(v128.load(from, L.PHASE), v128.load(to, L.PHASE)),
      v128.load(link + toGauge, L.GAUGE),
    )
    if (kind >= L.GENERAL) shifted = i32x4.sub(shifted, twist)
    let supercurrent = inline.always(sineWith(shifted, quarter, scale, c5, c3, c1))
    supercurrent = inline.always(shaped(link, kind, shifted, supercurrent))
    if (extrapolates) supercurrent = inline.always(extrapolated(link + toHistory, supercurrent))
    let normal = f32x4.sub(v128.load(from, L.VELOCITY), v128.load(to, L.VELOCITY))
    let noise = v128.load(draw)
    if (kind >= L.GENERAL) {
      supercurrent = f32x4.mul(supercurrent, v128.load32_splat(link, L.CRITICAL_CURRENT))
      normal = f32x4.mul(f32x4.sub(normal, twistVelocity), v128.load32_splat(link, L.CONDUCTANCE))
      noise = f32x4.mul(noise, v128.load32_splat(link, L.NOISE_GAIN))
    }
    v128.store(link + toCurrent, f32x4.add(supercurrent, f32x4.add(normal, noise)), L.CURRENT)
    v128.store(link + toCurrent, noise, L.NOISE_CURRENT)
    draw += L.VECTOR
    link += L.RCSJ_LINK_SIZE
  } while (link < end)
}

function updateCurrents(flags: i32): void {
  const extrapolates = (flags & L.EXTRAPOLATES) !== 0
  for (let run = load<u32>(L.RUNS); run < load<u32>(L.RUNS_END); run += L.RUN_SIZE) {
    if (flags & L.NOISY)
      fillNoise((load<u32>(run, L.RUN_END) - load<u32>(run, L.RUN_START)) / L.RCSJ_LINK_SIZE)
    const kind = load<i32>(run, L.RUN_KIND)
    if (kind > L.GENERAL) inline.always(updateRun(run, kind, extrapolates))
    else if (kind === L.GENERAL) inline.always(updateRun(run, L.GENERAL, extrapolates))
    else if (extrapolates) inline.always(updateRun(run, L.ALONG_X, true))
    else inline.always(updateRun(run, L.ALONG_X, false))
  }
}

/** dΔ/dt, centred on this step. */
function centredTwistVelocity(axis: u32): v128 {
  const node = load<u32>(L.TWISTS) + axis * L.NODE_SIZE
  const change = v128.load(node + load<u32>(L.SOLUTION_OFFSET))
  const period = splat(L.TWIST_RECORDS + axis * L.TWIST_RECORD_SIZE + L.TWIST_PERIOD)
  return f32x4.div(addProduct(v128.load(node, L.VELOCITY), change, v128.load(V.HALF)), period)
}

/**
 * u ← u + δ, and then q ← q + u dt. The heat current also needs each node's potential, which is
 * V = u + δ/2 − r·dΔ/dt with the u from before the step.
 */
export function moveNodes(withHeat: bool, rateX: v128, rateY: v128): void {
  const toSolution = load<u32>(L.SOLUTION_OFFSET)
  const toPotential = load<u32>(L.POTENTIAL_OFFSET)
  const turnsPerVelocity = splat(L.TURNS_PER_VELOCITY)
  const half = v128.load(V.HALF)
  const end = load<u32>(L.TWISTS) + (load<i32>(L.FLAGS) & L.HAS_TWIST ? 2 * L.NODE_SIZE : 0)
  for (let node = load<u32>(L.NODES); node < end; node += L.NODE_SIZE) {
    const before = v128.load(node, L.VELOCITY)
    const change = v128.load(node + toSolution)
    const after = f32x4.add(before, change)
    v128.store(node, after, L.VELOCITY)
    inline.always(advancePhase(node, f32x4.mul(after, turnsPerVelocity)))
    if (withHeat) {
      const record = node + toPotential
      const drift = addProduct(
        f32x4.mul(rateX, v128.load32_splat(record, L.POTENTIAL_X)),
        rateY,
        v128.load32_splat(record, L.POTENTIAL_Y),
      )
      v128.store(record, f32x4.sub(addProduct(before, change, half), drift), L.POTENTIAL)
    }
  }
}

/**
 * For the links of one run, with the total current I = CURRENT + (C/dt + G/2) D δ:
 *
 *     heat = Σ r_x (V_i + V_j) I        moment = Σ x_e r_y I
 *
 * The vortex sums leave out of I the transverse noise, In − G D (DᵀG D)⁻¹ Dᵀ In.
 */
function sumHeatOfRun(run: u32, kind: i32): void {
  const toSolution = load<u32>(L.SOLUTION_OFFSET)
  const toPotential = load<u32>(L.POTENTIAL_OFFSET)
  const zero = f32x4.splat(0)
  const twistChange = kind === L.GENERAL ? inline.always(acrossTwists(run, toSolution)) : zero
  const twistProjected =
    kind === L.GENERAL ? inline.always(acrossTwists(run, toSolution + L.VECTOR)) : zero
  let sumHeat = zero
  let sumMoment = zero
  let sumVortexHeat = zero
  let sumVortexMoment = zero
  const toDetails = load<u32>(L.DETAILS_OFFSET)
  const toCurrent = load<u32>(L.CURRENT_OFFSET)
  const end = load<u32>(run, L.RUN_END)
  let link = load<u32>(run, L.RUN_START)
  do {
    const from = load<u32>(link, L.FROM)
    const to = load<u32>(link, L.TO)
    let change = f32x4.sub(v128.load(from + toSolution), v128.load(to + toSolution))
    let projected = f32x4.sub(
      v128.load(from + toSolution, L.VECTOR),
      v128.load(to + toSolution, L.VECTOR),
    )
    if (kind === L.GENERAL) {
      change = f32x4.sub(change, twistChange)
      projected = f32x4.sub(projected, twistProjected)
    }
    const total = addProduct(
      v128.load(link + toCurrent, L.CURRENT),
      change,
      v128.load32_splat(link, L.SOLVE_WEIGHT),
    )
    const transverse = addProduct(
      v128.load(link + toCurrent, L.NOISE_CURRENT),
      projected,
      v128.load32_splat(link, L.PROJECTION_WEIGHT),
    )
    const vortex = f32x4.sub(total, transverse)
    if (kind !== L.ALONG_Y) {
      let weight = f32x4.add(v128.load(from + toPotential), v128.load(to + toPotential))
      if (kind === L.GENERAL) weight = f32x4.mul(weight, v128.load32_splat(link + toDetails, L.RX))
      sumHeat = addProduct(sumHeat, weight, total)
      sumVortexHeat = addProduct(sumVortexHeat, weight, vortex)
    }
    if (kind !== L.ALONG_X) {
      const arm = v128.load32_splat(link, L.MOMENT_ARM)
      sumMoment = addProduct(sumMoment, arm, total)
      sumVortexMoment = addProduct(sumVortexMoment, arm, vortex)
    }
    link += L.RCSJ_LINK_SIZE
  } while (link < end)
  heat = f32x4.add(heat, sumHeat)
  moment = f32x4.add(moment, sumMoment)
  vortexHeat = f32x4.add(vortexHeat, sumVortexHeat)
  vortexMoment = f32x4.add(vortexMoment, sumVortexMoment)
}

/** Ω JQx = heat / 2 − moment × dΔy/dt. The second term is the magnetisation's part. */
function sumHeat(rateY: v128): void {
  heat = moment = vortexHeat = vortexMoment = f32x4.splat(0)
  for (let run = load<u32>(L.RUNS); run < load<u32>(L.RUNS_END); run += L.RUN_SIZE) {
    const kind = load<i32>(run, L.RUN_KIND)
    if (kind === L.ALONG_X) inline.always(sumHeatOfRun(run, L.ALONG_X))
    else if (kind === L.ALONG_Y) inline.always(sumHeatOfRun(run, L.ALONG_Y))
    else inline.always(sumHeatOfRun(run, L.GENERAL))
  }
  const half = v128.load(V.HALF)
  const magnetisation = f32x4.neg(f32x4.mul(rateY, moment))
  const vortexMagnetisation = f32x4.neg(f32x4.mul(rateY, vortexMoment))
  addToTotal(L.HEAT, addProduct(magnetisation, heat, half))
  addToTotal(L.MAGNETISATION_HEAT, magnetisation)
  addToTotal(L.VORTEX_HEAT, addProduct(vortexMagnetisation, vortexHeat, half))
  addToTotal(L.VORTEX_MAGNETISATION_HEAT, vortexMagnetisation)
}

/** Each step adds the present readouts and Ω JQx to their totals, without the factor dt. */
export function stepRcsj(steps: i32): void {
  const flags = load<i32>(L.FLAGS)
  const projection = load<u32>(L.PROJECTION_SOLVE)
  for (let step = 0; step < steps; step++) {
    inline.always(advanceDrive())
    updateCurrents(flags)
    if (flags & L.WITH_HEAT) {
      if (projection) {
        runRows(load<u32>(L.SOLVE))
        runRows(projection)
      } else runRowsOnPairs(load<u32>(L.SOLVE))
      const rateY = centredTwistVelocity(1)
      inline.always(moveNodes(true, centredTwistVelocity(0), rateY))
      sumHeat(rateY)
    } else {
      runRows(load<u32>(L.SOLVE))
      inline.always(moveNodes(false, f32x4.splat(0), f32x4.splat(0)))
    }
    readOut(step)
  }
}
