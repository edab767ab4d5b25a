import type { Kernel } from '../kernel/kernel.ts'
import * as L from '../kernel/layout.ts'
import { sharesOf, type Circuit } from './circuit.ts'
import type { Integrator, IntegratorOptions, Term } from './integrator.ts'
import { placeLinks, type Placement } from './links.ts'
import { findIncidence } from './topology.ts'

const TURN = 2 * Math.PI

export function langevinIntegrator(
  kernel: Kernel,
  circuit: Circuit,
  options: IntegratorOptions,
): Integrator {
  const { dt, relativeGradient } = options
  const { nodeCount, x, y, twists } = circuit
  const placement = placeLinks(kernel, circuit, L.LANGEVIN_LINK_SIZE, () => true)
  writeNodePlan(kernel, circuit, placement, options)
  writeTwists(kernel, circuit, dt)

  const shaped = relativeGradient !== 0 || nodeCount < circuit.nodeOf.length
  const fixedFlags = (shaped ? L.SHAPED_NOISE : 0) | (twists.includes(true) ? L.HAS_TWIST : 0)
  const noiseAt = (temperature: number): number => Math.sqrt(2 * temperature * dt) / TURN
  // The cheap rounding of steps is coarse (5e-7 turns) and short (2 turns), so it needs noise well
  // above the one and below the other. A long thin sample magnifies its twist's steps.
  const { box, area } = circuit.lattice
  const reach = 1 + (box.x + box.y) / Math.sqrt(area)
  const stepOf = (node: number, weight: number): Term => [
    placement.nodeAt(node) + L.VELOCITY,
    weight,
  ]
  return {
    ...placement,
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
  { linkAt }: Placement,
  { dt, relativeGradient }: IntegratorOptions,
): void {
  const { nodeCount, size, x, y, terminals } = circuit
  const { start, links } = findIncidence(nodeCount, circuit.from, circuit.to)
  const sources = new Set(terminals?.plus)
  const drains = new Set(terminals?.minus)
  kernel.setFloat(L.SOURCE_SHARE, 1 / (sources.size || 1))
  kernel.setFloat(L.DRAIN_SHARE, 1 / (drains.size || 1))

  let plan = kernel.allocate(nodeCount * (L.PLAN_PAIRS + 16) + links.length * 8)
  kernel.setInteger(L.NODE_PLAN, plan)
  for (let node = 0; node < nodeCount; node++) {
    let inflows = 0
    let outflows = 0
    const pairs = plan + L.PLAN_PAIRS
    if (sources.has(node)) kernel.setInteger(pairs + 8 * inflows++, L.SOURCE_FEED)
    if (drains.has(node)) kernel.setInteger(pairs + 8 * outflows++ + 4, L.DRAIN_FEED)
    for (let at = start[node]; at < start[node + 1]; at++) {
      const link = links[at]
      if (link < 0) kernel.setInteger(pairs + 8 * inflows++, linkAt[~link] + L.CURRENT)
      else kernel.setInteger(pairs + 8 * outflows++ + 4, linkAt[link] + L.CURRENT)
    }
    const next = pairs + 8 * Math.max(2, inflows, outflows)
    const warmth = Math.max(0, 1 - relativeGradient * x[node])
    kernel.setFloat(plan + L.PLAN_MOBILITY, dt / TURN / size[node])
    kernel.setFloat(plan + L.PLAN_NOISE_GAIN, Math.sqrt(warmth / size[node]))
    kernel.setFloat(plan + L.PLAN_X, x[node])
    kernel.setFloat(plan + L.PLAN_Y, y[node])
    kernel.setInteger(plan + L.PLAN_NEXT, next)
    plan = next
  }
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
