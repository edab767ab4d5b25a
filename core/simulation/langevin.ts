import type { Kernel } from '../kernel/kernel.ts'
import * as L from '../kernel/layout.ts'
import type { Dynamics } from '../study/point.ts'
import { sharesOf, type Circuit } from './circuit.ts'
import type { Integrator, IntegratorOptions, Term } from './integrator.ts'
import { placeLinks, type Placement } from './links.ts'
import { findIncidence } from '../lattice/incidence.ts'

const TURN = 2 * Math.PI
/** A step works band by band: small enough for the cache, and long enough for the prefetcher. */
const BAND_BYTES = 2048 * L.NODE_SIZE

export function langevinIntegrator(
  kernel: Kernel,
  circuit: Circuit,
  dynamics: Dynamics,
  options: IntegratorOptions,
): Integrator {
  const { dt, relativeGradient } = options
  const { nodeCount, x, y, twists } = circuit
  const placement = placeLinks(kernel, circuit, dynamics, L.LANGEVIN_LINK_SIZE, () => true)
  writeNodePlan(kernel, circuit, placement, options)
  writeVisits(kernel)
  writeTwists(kernel, circuit, dt)

  const shaped = relativeGradient !== 0 || nodeCount < circuit.nodeOf.length
  const fixedFlags = (shaped ? L.SHAPED_NOISE : 0) | (twists.includes(true) ? L.HAS_TWIST : 0)
  const noiseAt = (temperature: number): number => Math.sqrt(2 * temperature * dt) / TURN
  // With SMALL_STEPS the kernel rounds each step to 5e-7 turns, and none may reach 2 turns. So the
  // noise must lie well between the two. The twist's step counts too, times a node's distance from
  // the centre, which is what `reach` allows for.
  const { box, area } = circuit.lattice
  const reach = 1 + (box.x + box.y) / Math.sqrt(area)
  const stepOf = (node: number, weight: number): Term => [
    placement.nodeAt(node) + L.VELOCITY,
    weight,
  ]
  return {
    ...placement,
    averagesDrive: true,
    step: kernel.run.stepLangevin,
    refresh: kernel.run.updateLangevinCurrents,
    flags: (coldest, hottest, driven) =>
      !driven && noiseAt(coldest) > 1e-4 && noiseAt(hottest) * reach < 0.3
        ? fixedFlags | L.SMALL_STEPS
        : fixedFlags,
    noiseAt,
    totalUnit: TURN,
    voltageOf: (node, weight) => [
      stepOf(node, weight),
      stepOf(nodeCount, weight * x[node]),
      stepOf(nodeCount + 1, weight * y[node]),
    ],
    potentialOf: stepOf,
    twistRateY: (weight) => stepOf(nodeCount + 1, weight),
  }
}

/** A busbar of n islands has n resistors to ground, so it moves n times slower. */
function writeNodePlan(
  kernel: Kernel,
  circuit: Circuit,
  { currentAt }: Placement,
  { dt, relativeGradient }: IntegratorOptions,
): void {
  const { nodeCount, size, x, y, terminals } = circuit
  const { start, links } = findIncidence(nodeCount, circuit.from, circuit.to)
  const { plus = [], minus = [] } = terminals ?? {}
  const feeds = new Map(terminals && sharesOf(terminals))
  kernel.setFloat(L.SOURCE_SHARE, 1 / (plus.length || 1))
  kernel.setFloat(L.DRAIN_SHARE, 1 / (minus.length || 1))

  let plan = kernel.allocateWords(
    nodeCount * (L.PLAN_PAIRS + 2 * L.PAIR_SIZE) +
      (links.length + plus.length + minus.length) * L.PAIR_SIZE,
  )
  kernel.setInteger(L.NODE_PLANS, plan)
  for (let node = 0; node < nodeCount; node++) {
    let inflows = 0
    let outflows = 0
    const pairs = plan + L.PLAN_PAIRS
    const flowsIn = (current: number): void =>
      kernel.setInteger(pairs + L.PAIR_SIZE * inflows++ + L.PAIR_IN, current)
    const flowsOut = (current: number): void =>
      kernel.setInteger(pairs + L.PAIR_SIZE * outflows++ + L.PAIR_OUT, current)
    const share = feeds.get(node) ?? 0
    for (let k = Math.round(share * plus.length); k > 0; k--) flowsIn(L.SOURCE_FEED)
    for (let k = Math.round(-share * minus.length); k > 0; k--) flowsOut(L.DRAIN_FEED)
    for (const link of links.subarray(start[node], start[node + 1])) {
      if (link < 0) flowsIn(currentAt(~link))
      else flowsOut(currentAt(link))
    }
    const next = pairs + L.PAIR_SIZE * Math.max(2, inflows, outflows)
    const warmth = Math.max(0, 1 - relativeGradient * x[node])
    kernel.setFloat(plan + L.PLAN_MOBILITY, dt / TURN / size[node])
    kernel.setFloat(plan + L.PLAN_NOISE_GAIN, Math.sqrt(warmth / size[node]))
    kernel.setFloat(plan + L.PLAN_X, x[node])
    kernel.setFloat(plan + L.PLAN_Y, y[node])
    kernel.setInteger(plan + L.PLAN_NEXT, next)
    plan = next
  }
}

/** Gives each run of links its turn: after the first band that leaves none of its nodes unmoved. */
function writeVisits(kernel: Kernel): void {
  const word = (address: number): number => kernel.i32[address >>> 2] >>> 0
  const [nodes, twists, firstRun] = [L.NODES, L.TWISTS, L.RUNS].map(word)
  const runs = (word(L.RUNS_END) - firstRun) / L.RUN_SIZE
  const sums = kernel.allocate(runs * L.SUMS_SIZE)
  const visits = Array.from({ length: runs }, (_, k) => {
    const run = firstRun + k * L.RUN_SIZE
    const end = word(run + L.RUN_END)
    let last = nodes
    for (let link = word(run + L.RUN_START); link < end; link += L.LANGEVIN_LINK_SIZE) {
      last = Math.max(last, word(link + L.FROM), word(link + L.TO))
    }
    const endOfBand = last - ((last - nodes) % BAND_BYTES) + BAND_BYTES
    return { run, after: Math.min(endOfBand, twists), sums: sums + k * L.SUMS_SIZE }
  }).sort((a, b) => a.after - b.after)

  const first = kernel.allocateWords((runs + 1) * L.VISIT_SIZE)
  kernel.setInteger(L.RUN_SUMS, sums)
  kernel.setInteger(L.VISITS, first)
  visits.forEach((visit, k) => {
    const record = first + k * L.VISIT_SIZE
    kernel.setInteger(record + L.VISIT_RUN, visit.run)
    kernel.setInteger(record + L.VISIT_AFTER, visit.after)
    kernel.setInteger(record + L.VISIT_SUMS, visit.sums)
  })
}

function writeTwists(kernel: Kernel, circuit: Circuit, dt: number): void {
  const { terminals, lattice } = circuit
  circuit.twists.forEach((moves, axis) => {
    if (!moves) return
    const position = axis === 0 ? circuit.x : circuit.y
    const feed = terminals
      ? sharesOf(terminals).reduce((sum, [node, share]) => sum + share * position[node], 0)
      : -axis * lattice.area
    const record = L.TWIST_RECORDS + axis * L.TWIST_RECORD_SIZE
    kernel.setFloat(record + L.TWIST_MOBILITY, dt / TURN / lattice.area)
    kernel.setFloat(record + L.TWIST_NOISE_GAIN, 1 / Math.sqrt(lattice.area))
    kernel.setFloat(record + L.TWIST_FEED, feed)
  })
}
