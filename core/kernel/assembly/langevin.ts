// Euler steps of Langevin dynamics. Between steps each link holds the supercurrent of the state.
//
// The heat current wants a centred velocity, Σ I(t) [θ(t + dt) − θ(t − dt)] / 2. Summed over time
// that equals Σ [I(t) + I(t + dt)] [θ(t + dt) − θ(t)] / 2, which needs no pass of its own.
import * as L from '../layout'
import { fillNoise } from './noise'
import { advancePhase, shaped, sineWith, twistOf } from './phase'
import { advanceDrive, readOut } from './probes'
import * as V from './vector'
import { addProduct, addToTotal, splat } from './vector'

// Sums over all runs of one pass.
let forceX = f32x4.splat(0)
let forceY = f32x4.splat(0)
let moment = f32x4.splat(0)
let heat = f32x4.splat(0)
let previousMoment = f32x4.splat(0)

/**
 * For the links of one run, with δθ the last step of θ:
 *
 *     CURRENT = Is(γ)        force = Σ Is r        moment = Σ Is x_e r_y
 *     heat = Σ r_x (δθ_i + δθ_j) (Is + Is before the step)
 *
 * It is inlined once for each kind, so that no branch stays in the loop.
 */
function updateRun(run: u32, sums: u32, kind: i32): void {
  const quarter = v128.load(V.QUARTER_TURN)
  const scale = v128.load(V.SINE_SCALE)
  const c5 = v128.load(V.SINE_5)
  const c3 = v128.load(V.SINE_3)
  const c1 = v128.load(V.SINE_1)
  const twist = kind >= L.GENERAL ? inline.always(twistOf(run)) : quarter
  let sumX = f32x4.splat(0)
  let sumY = f32x4.splat(0)
  let sumMoment = f32x4.splat(0)
  let sumHeat = f32x4.splat(0)
  const toDetails = load<u32>(L.DETAILS_OFFSET)
  const toGauge = load<u32>(L.GAUGE_OFFSET)
  const toCurrent = load<u32>(L.CURRENT_OFFSET)
  const end = load<u32>(run, L.RUN_END)
  let link = load<u32>(run, L.RUN_START)
  do {
    const from = load<u32>(link, L.FROM)
    const to = load<u32>(link, L.TO)
    let shifted = i32x4.sub(
      i32x4.sub(v128.load(from, L.PHASE), v128.load(to, L.PHASE)),
      v128.load(link + toGauge, L.GAUGE),
    )
    if (kind >= L.GENERAL) shifted = i32x4.sub(shifted, twist)
    let current = inline.always(sineWith(shifted, quarter, scale, c5, c3, c1))
    current = inline.always(shaped(link, kind, shifted, current))
    if (kind >= L.GENERAL) current = f32x4.mul(current, v128.load32_splat(link, L.CRITICAL_CURRENT))

    if (kind !== L.ALONG_Y) {
      const moved = f32x4.add(v128.load(from, L.VELOCITY), v128.load(to, L.VELOCITY))
      const carried = f32x4.mul(moved, f32x4.add(current, v128.load(link + toCurrent, L.CURRENT)))
      if (kind === L.ALONG_X) {
        sumHeat = f32x4.add(sumHeat, carried)
        sumX = f32x4.add(sumX, current)
      } else {
        const rx = v128.load32_splat(link + toDetails, L.RX)
        sumHeat = addProduct(sumHeat, carried, rx)
        sumX = addProduct(sumX, current, rx)
      }
    }
    if (kind !== L.ALONG_X) {
      sumMoment = addProduct(sumMoment, current, v128.load32_splat(link, L.MOMENT_ARM))
      sumY =
        kind === L.ALONG_Y
          ? f32x4.add(sumY, current)
          : addProduct(sumY, current, v128.load32_splat(link + toDetails, L.RY))
    }
    v128.store(link + toCurrent, current, L.CURRENT)
    link += L.LANGEVIN_LINK_SIZE
  } while (link < end)
  v128.store(sums, sumX, L.SUM_FORCE_X)
  v128.store(sums, sumY, L.SUM_FORCE_Y)
  v128.store(sums, sumMoment, L.SUM_MOMENT)
  v128.store(sums, sumHeat, L.SUM_HEAT)
}

/** Makes the visits that wait only for nodes below `moved`. Returns the next one. */
function visitRuns(visit: u32, moved: u32): u32 {
  for (; load<u32>(visit, L.VISIT_RUN); visit += L.VISIT_SIZE) {
    if (load<u32>(visit, L.VISIT_AFTER) > moved) break
    const run = load<u32>(visit, L.VISIT_RUN)
    const sums = load<u32>(visit, L.VISIT_SUMS)
    const kind = load<i32>(run, L.RUN_KIND)
    if (kind === L.ALONG_X) inline.always(updateRun(run, sums, L.ALONG_X))
    else if (kind === L.ALONG_Y) inline.always(updateRun(run, sums, L.ALONG_Y))
    else if (kind === L.GENERAL) inline.always(updateRun(run, sums, L.GENERAL))
    else if (kind === L.WITH_HARMONIC) inline.always(updateRun(run, sums, L.WITH_HARMONIC))
    else inline.always(updateRun(run, sums, kind))
  }
  return visit
}

/** In the runs' own order, so that the order of the visits changes no digit. */
function addUpRuns(): void {
  let sumX = f32x4.splat(0)
  let sumY = f32x4.splat(0)
  let sumMoment = f32x4.splat(0)
  let sumHeat = f32x4.splat(0)
  let sums = load<u32>(L.RUN_SUMS)
  for (let run = load<u32>(L.RUNS); run < load<u32>(L.RUNS_END); run += L.RUN_SIZE) {
    sumX = f32x4.add(sumX, v128.load(sums, L.SUM_FORCE_X))
    sumY = f32x4.add(sumY, v128.load(sums, L.SUM_FORCE_Y))
    sumMoment = f32x4.add(sumMoment, v128.load(sums, L.SUM_MOMENT))
    sumHeat = f32x4.add(sumHeat, v128.load(sums, L.SUM_HEAT))
    sums += L.SUMS_SIZE
  }
  previousMoment = moment
  forceX = sumX
  forceY = sumY
  moment = sumMoment
  heat = sumHeat
}

/** Brings the links' currents up to date with the phases. */
export function updateCurrents(): void {
  visitRuns(load<u32>(L.VISITS), load<u32>(L.TWISTS))
  addUpRuns()
}

/** Ω dΔ/dt = Σ Is r − Ω J + ζ, along one axis. */
function moveTwist(axis: u32, force: v128): void {
  const record = L.TWIST_RECORDS + axis * L.TWIST_RECORD_SIZE
  const node = load<u32>(L.TWISTS) + axis * L.NODE_SIZE
  const driven = addProduct(force, v128.load(L.DRIVE), splat(record + L.TWIST_FEED))
  const noise = f32x4.mul(v128.load(L.NOISE + axis * L.VECTOR), splat(record + L.TWIST_NOISE_GAIN))
  const step = addProduct(noise, driven, splat(record + L.TWIST_MOBILITY))
  v128.store(node, step, L.VELOCITY)
  inline.always(advancePhase(node, f32x4.mul(step, splat(record + L.TWIST_PERIOD))))
}

function netInflow(pair: u32): v128 {
  return f32x4.sub(v128.load(load<u32>(pair, L.PAIR_IN)), v128.load(load<u32>(pair, L.PAIR_OUT)))
}

/**
 * dθ_i/dt = −Σ_j Is_ij + η_i + the current fed, for the nodes from `node` to `end`. The phase that
 * is kept, θ + Δ·r, also takes the twist's step. Returns where the next node's plan starts.
 */
function moveNodes(node: u32, end: u32, plan: u32, plain: bool): u32 {
  const twists = load<u32>(L.TWISTS)
  const stepX = v128.load(twists, L.VELOCITY)
  const stepY = v128.load(twists, L.NODE_SIZE + L.VELOCITY)
  const rounder = v128.load(V.ROUNDER)
  let noise: u32 = L.NOISE
  do {
    const next = load<u32>(plan, L.PLAN_NEXT)
    let force = f32x4.add(
      f32x4.sub(
        v128.load(load<u32>(plan, L.PLAN_PAIRS + L.PAIR_IN)),
        v128.load(load<u32>(plan, L.PLAN_PAIRS + L.PAIR_OUT)),
      ),
      f32x4.sub(
        v128.load(load<u32>(plan, L.PLAN_PAIRS + L.PAIR_SIZE + L.PAIR_IN)),
        v128.load(load<u32>(plan, L.PLAN_PAIRS + L.PAIR_SIZE + L.PAIR_OUT)),
      ),
    )
    for (let pair = plan + L.PLAN_PAIRS + 2 * L.PAIR_SIZE; pair < next; pair += L.PAIR_SIZE) {
      force = f32x4.add(force, inline.always(netInflow(pair)))
    }
    let kick = v128.load(noise)
    if (!plain) kick = f32x4.mul(kick, v128.load32_splat(plan, L.PLAN_NOISE_GAIN))
    const step = addProduct(kick, force, v128.load32_splat(plan, L.PLAN_MOBILITY))
    v128.store(node, step, L.VELOCITY)
    const turns = addProduct(
      addProduct(step, stepX, v128.load32_splat(plan, L.PLAN_X)),
      stepY,
      v128.load32_splat(plan, L.PLAN_Y),
    )
    if (plain) {
      // A float from 4 to 8 has 21 bits after the point. So after adding 6, its low 21 bits are the
      // fraction of a turn, already rounded, and a shift makes them a phase.
      const fraction = i32x4.shl(f32x4.add(turns, rounder), 11)
      v128.store(node, i32x4.add(v128.load(node, L.PHASE), fraction), L.PHASE)
    } else inline.always(advancePhase(node, turns))
    plan = next
    noise += L.VECTOR
    node += L.NODE_SIZE
  } while (node < end)
  return plan
}

/**
 * A run of links is updated soon after all its nodes have moved, while they are still in the cache.
 * So a step passes through a large lattice's memory once.
 */
function moveAllNodes(flags: i32, plain: bool): void {
  const twists = load<u32>(L.TWISTS)
  let plan = load<u32>(L.NODE_PLANS)
  let visit = load<u32>(L.VISITS)
  for (let node = load<u32>(L.NODES); node < twists; node += L.RUN_LENGTH * L.NODE_SIZE) {
    const end = min<u32>(twists, node + L.RUN_LENGTH * L.NODE_SIZE)
    if (flags & L.NOISY) fillNoise((end - node) / L.NODE_SIZE)
    plan = inline.always(moveNodes(node, end, plan, plain))
    visit = visitRuns(visit, end)
  }
}

// Two functions, because the optimiser would merge two inlined calls and branch in the loop.
function movePlainNodes(flags: i32): void {
  inline.always(moveAllNodes(flags, true))
}

function moveAnyNodes(flags: i32): void {
  inline.always(moveAllNodes(flags, false))
}

/** Each step adds Ω JQx dt / 2π = heat / 4 − (step of Δy) × (moment + previousMoment) / 2. */
export function stepLangevin(steps: i32): void {
  const flags = load<i32>(L.FLAGS)
  for (let step = 0; step < steps; step++) {
    inline.always(advanceDrive())
    v128.store(L.SOURCE_FEED, f32x4.mul(v128.load(L.DRIVE), splat(L.SOURCE_SHARE)))
    v128.store(L.DRAIN_FEED, f32x4.mul(v128.load(L.DRIVE), splat(L.DRAIN_SHARE)))
    if (flags & L.HAS_TWIST) {
      if (flags & L.NOISY) fillNoise(2)
      moveTwist(0, forceX)
      moveTwist(1, forceY)
    }
    if ((flags & (L.SMALL_STEPS | L.SHAPED_NOISE)) === L.SMALL_STEPS) movePlainNodes(flags)
    else moveAnyNodes(flags)
    inline.always(addUpRuns())
    readOut(step)

    const twistStep = v128.load(load<u32>(L.TWISTS), L.NODE_SIZE + L.VELOCITY)
    const magnetisation = f32x4.mul(
      f32x4.mul(twistStep, f32x4.add(moment, previousMoment)),
      f32x4.splat(-0.5),
    )
    inline.always(addToTotal(L.HEAT, addProduct(magnetisation, heat, f32x4.splat(0.25))))
    inline.always(addToTotal(L.MAGNETISATION_HEAT, magnetisation))
  }
}
