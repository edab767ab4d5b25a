import { buildLattice } from './build.ts'
import { findIncidence } from './incidence.ts'
import type { Lattice } from './lattice.ts'
import type { LatticeSpec } from './spec.ts'

export interface CrossSection {
  /** The fewest junctions on a path from source to drain. */
  inSeries: number
  /** The junctions side by side in the narrowest layer on the way. */
  inParallel: number
}

/** What a current has to cross. Undefined without terminals, or if no path joins them. */
export function crossSection({ x, from, to, terminals }: Lattice): CrossSection | undefined {
  if (!terminals) return undefined
  const { start, links } = findIncidence(x.length, from, to)
  const neighbours = (island: number): number[] =>
    Array.from(links.subarray(start[island], start[island + 1]), (e) => (e < 0 ? from[~e] : to[e]))

  const drain = new Set(terminals.drain)
  const reached = new Uint8Array(x.length)
  let inParallel = Infinity
  let layer = terminals.source
  for (let inSeries = 1; layer.length > 0; inSeries++) {
    for (const island of layer) reached[island] = 1
    const onward = layer.flatMap((island) => neighbours(island).filter((next) => !reached[next]))
    inParallel = Math.min(inParallel, onward.length)
    layer = [...new Set(onward)]
    if (layer.some((island) => drain.has(island))) return { inSeries, inParallel }
  }
  return undefined
}

/** Of a regular lattice before disorder. On any other, the layers mean little. */
export function regularCrossSection(spec: LatticeSpec): CrossSection | undefined {
  if (!('nx' in spec) || spec.boundary.y !== 'open') return undefined
  return crossSection(buildLattice({ ...spec, disorder: undefined }, 1))
}

/** "29 junctions in series × 30 in parallel". */
export function describeCrossSection({ inSeries, inParallel }: CrossSection): string {
  const [series, parallel] = [inSeries, inParallel].map((count) => count.toLocaleString('en'))
  return `${series} junction${inSeries === 1 ? '' : 's'} in series × ${parallel} in parallel`
}
