import type { Kernel } from '../kernel/kernel.ts'
import * as L from '../kernel/layout.ts'
import type { Dynamics } from '../study/point.ts'
import type { Circuit } from './circuit.ts'
import { CurrentPhase, normalisation } from './current-phase.ts'
import { toPhase } from './phase-units.ts'

/** Where a circuit lies in the kernel's memory. */
export interface Placement {
  /** The twists follow the real nodes, as nodes `nodeCount` and `nodeCount + 1`. */
  nodeAt(node: number): number
  /** By junction. The kernel keeps links sorted by kind. */
  linkAt: Uint32Array
  /** A link's other records. */
  detailsAt(e: number): number
  gaugeAt(e: number): number
  currentAt(e: number): number
  linkSize: number
}

/**
 * Writes what all dynamics share. A link that is not `plain` needs the kernel's general loops. So
 * does one that is not a unit step along x or y, unless the step ignores the links' directions.
 */
export function placeLinks(
  kernel: Kernel,
  circuit: Circuit,
  dynamics: Dynamics,
  linkSize: number,
  plain: (e: number) => boolean,
  ignoresDirections = false,
): Placement {
  const { nodeCount, from, to, wrapX, wrapY, rx, ry, midX } = circuit
  const { ic, harmonic, transparency, halfWidth } = new CurrentPhase(circuit, dynamics)
  const nodes = kernel.allocate((nodeCount + 2) * L.NODE_SIZE)
  const nodeAt = (node: number): number => nodes + node * L.NODE_SIZE

  const kindOf = (e: number): number => {
    if (transparency[e] !== 0) return halfWidth[e] ? L.WIDE_WITH_TRANSPARENCY : L.WITH_TRANSPARENCY
    if (harmonic[e] !== 0) return L.WITH_HARMONIC
    if (wrapX[e] || wrapY[e] || ic[e] !== 1 || !plain(e)) return L.GENERAL
    const along = (x: number, y: number): boolean =>
      Math.abs(rx[e] - x) + Math.abs(ry[e] - y) < 1e-9
    return ignoresDirections || along(1, 0) ? L.ALONG_X : along(0, 1) ? L.ALONG_Y : L.GENERAL
  }
  const groups = new Map<number, number[]>()
  for (let e = 0; e < from.length; e++) {
    const key = (kindOf(e) << 16) | ((wrapX[e] & 255) << 8) | (wrapY[e] & 255)
    if (!groups.has(key)) groups.set(key, [])
    groups.get(key)!.push(e)
  }

  const linkAt = new Uint32Array(from.length)
  const bytes = from.length * linkSize
  const [gauges, currents] = [kernel.allocate(bytes), kernel.allocate(bytes)]
  let link = kernel.allocateWords(bytes)
  const toDetails = kernel.allocateWords(bytes) - link
  const [toGauge, toCurrent] = [gauges - link, currents - link]
  let run = kernel.allocateWords((groups.size + Math.ceil(from.length / L.RUN_LENGTH)) * L.RUN_SIZE)
  kernel.setInteger(L.RUNS, run)
  for (const group of groups.values()) {
    for (let first = 0; first < group.length; first += L.RUN_LENGTH, run += L.RUN_SIZE) {
      kernel.setInteger(run + L.RUN_KIND, kindOf(group[0]))
      kernel.setInteger(run + L.RUN_WRAP_X, wrapX[group[0]])
      kernel.setInteger(run + L.RUN_WRAP_Y, wrapY[group[0]])
      kernel.setInteger(run + L.RUN_START, link)
      for (const e of group.slice(first, first + L.RUN_LENGTH)) {
        const tau = transparency[e]
        linkAt[e] = link
        kernel.setInteger(link + L.FROM, nodeAt(from[e]))
        kernel.setInteger(link + L.TO, nodeAt(to[e]))
        kernel.setFloat(link + L.CRITICAL_CURRENT, ic[e] * normalisation(tau))
        kernel.setFloat(link + L.MOMENT_ARM, midX[e] * ry[e])
        kernel.setFloat(link + toDetails + L.RX, rx[e])
        kernel.setFloat(link + toDetails + L.RY, ry[e])
        kernel.setFloat(link + toDetails + L.SHAPE, tau > 0 ? 1 - tau : harmonic[e])
        kernel.setInteger(link + toDetails + L.HALF_WIDTH, toPhase(halfWidth[e] % (2 * Math.PI)))
        link += linkSize
      }
      kernel.setInteger(run + L.RUN_END, link)
    }
  }
  kernel.setInteger(L.RUNS_END, run)
  kernel.setInteger(L.DETAILS_OFFSET, toDetails)
  kernel.setInteger(L.GAUGE_OFFSET, toGauge)
  kernel.setInteger(L.CURRENT_OFFSET, toCurrent)
  kernel.setInteger(L.LINK_SIZE, linkSize)
  kernel.setInteger(L.NODES, nodes)
  kernel.setInteger(L.TWISTS, nodeAt(nodeCount))
  periodsOf(circuit).forEach((period, axis) => {
    kernel.setFloat(L.TWIST_RECORDS + axis * L.TWIST_RECORD_SIZE + L.TWIST_PERIOD, period)
  })
  return {
    nodeAt,
    linkAt,
    detailsAt: (e) => linkAt[e] + toDetails,
    gaugeAt: (e) => linkAt[e] + toGauge + L.GAUGE,
    currentAt: (e) => linkAt[e] + toCurrent + L.CURRENT,
    linkSize,
  }
}

/** A link's number in the order of the memory, in which link 0 always comes first. */
export function placeOf({ linkAt, linkSize }: Placement, e: number): number {
  return (linkAt[e] - linkAt[0]) / linkSize
}

/** D q − A − phase plus a quarter turn, for each link, as the kernel's integers. */
export function readDrops(
  { i32 }: Kernel,
  { from, to, wrapX, wrapY, nodeCount }: Circuit,
  { nodeAt, gaugeAt }: Placement,
  lane: number,
): Int32Array {
  const phaseAt = (address: number): number => i32[(address >>> 2) + lane]
  const [twistX, twistY] = [phaseAt(nodeAt(nodeCount)), phaseAt(nodeAt(nodeCount + 1))]
  const drops = new Int32Array(from.length)
  for (let e = 0; e < drops.length; e++) {
    const across = phaseAt(nodeAt(from[e])) - phaseAt(nodeAt(to[e]))
    drops[e] = across - wrapX[e] * twistX - wrapY[e] * twistY - phaseAt(gaugeAt(e))
  }
  return drops
}

/** The kernel keeps each twist multiplied by the box's period. An open direction has 1. */
export function periodsOf({ lattice: { box, periodic } }: Circuit): [number, number] {
  return [periodic.x ? box.x : 1, periodic.y ? box.y : 1]
}
