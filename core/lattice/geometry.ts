import { arrayOf, junctionArrays } from './junction.ts'
import type { Lattice } from './lattice.ts'

/** Points in a box that may be periodic. */
export type Sites = Pick<Lattice, 'x' | 'y' | 'box' | 'periodic'>
/** Straight links between sites: junctions, or junctions and busbar segments. */
export type Links = Pick<Lattice, 'from' | 'to' | 'wrapX' | 'wrapY'>
export type Graph = Sites & Links

export interface Bounds {
  left: number
  right: number
  bottom: number
  top: number
}

/** The x component of link e's vector r. */
export function spanX(graph: Graph, e: number): number {
  return graph.x[graph.to[e]] - graph.x[graph.from[e]] + graph.wrapX[e] * graph.box.x
}

export function spanY(graph: Graph, e: number): number {
  return graph.y[graph.to[e]] - graph.y[graph.from[e]] + graph.wrapY[e] * graph.box.y
}

/** The graph with further links after its own, between these pairs of sites. They do not wrap. */
export function withLinks<G extends Links>(graph: G, pairs: [number, number][]): G {
  if (pairs.length === 0) return graph
  const count = graph.from.length
  function extended<T extends Int32Array | Int8Array>(values: T, into: T, end?: 0 | 1): T {
    into.set(values)
    if (end !== undefined) pairs.forEach((pair, k) => (into[count + k] = pair[end]))
    return into
  }
  const length = count + pairs.length
  return {
    ...graph,
    from: extended(graph.from, new Int32Array(length), 0),
    to: extended(graph.to, new Int32Array(length), 1),
    wrapX: extended(graph.wrapX, new Int8Array(length)),
    wrapY: extended(graph.wrapY, new Int8Array(length)),
  }
}

/** 1 where there is no link, or none with a length. */
export function meanLinkLength(graph: Graph): number {
  let sum = 0
  for (let e = 0; e < graph.from.length; e++) {
    sum += Math.sqrt(spanX(graph, e) ** 2 + spanY(graph, e) ** 2)
  }
  return sum > 0 ? sum / graph.from.length : 1
}

/** The smallest rectangle around the points; the origin where there is none. */
export function boundsOf({ x, y }: { x: ArrayLike<number>; y: ArrayLike<number> }): Bounds {
  const bounds = { left: x[0] ?? 0, right: x[0] ?? 0, bottom: y[0] ?? 0, top: y[0] ?? 0 }
  for (let i = 1; i < x.length; i++) {
    bounds.left = Math.min(bounds.left, x[i])
    bounds.right = Math.max(bounds.right, x[i])
    bounds.bottom = Math.min(bounds.bottom, y[i])
    bounds.top = Math.max(bounds.top, y[i])
  }
  return bounds
}

/** The box, centred on the sites. In an open direction it grows to hold them all. */
export function outlineOf(sites: Sites): Bounds {
  const { left, right, bottom, top } = boundsOf(sites)
  const width = sites.periodic.x ? sites.box.x : Math.max(sites.box.x, right - left)
  const height = sites.periodic.y ? sites.box.y : Math.max(sites.box.y, top - bottom)
  return {
    left: (left + right - width) / 2,
    right: (left + right + width) / 2,
    bottom: (bottom + top - height) / 2,
    top: (bottom + top + height) / 2,
  }
}

/** A lattice of this many islands and standard junctions, for a generator to fill in. */
export function blankLattice(islands: number, junctions: number): Lattice {
  return {
    x: new Float64Array(islands),
    y: new Float64Array(islands),
    from: new Int32Array(junctions),
    to: new Int32Array(junctions),
    wrapX: new Int8Array(junctions),
    wrapY: new Int8Array(junctions),
    ...junctionArrays((_, { standard }) => new Float64Array(junctions).fill(standard)),
    box: { x: 0, y: 0 },
    periodic: { x: false, y: false },
    area: 0,
    faceArea: undefined,
    terminals: undefined,
  }
}

/** The entries whose flag is set, in an array of the same type. */
export function flagged<T extends Float64Array | Int32Array | Int8Array>(
  values: T,
  flags: Uint8Array,
): T {
  const kept = values.slice() as T
  let count = 0
  for (let i = 0; i < values.length; i++) if (flags[i]) kept[count++] = values[i]
  return kept.slice(0, count) as T
}

export function keepJunctions(lattice: Lattice, keep: (e: number) => boolean): Lattice {
  const flags = new Uint8Array(lattice.from.length).map((_, e) => Number(keep(e)))
  if (!flags.includes(0)) return lattice
  return {
    ...lattice,
    from: flagged(lattice.from, flags),
    to: flagged(lattice.to, flags),
    wrapX: flagged(lattice.wrapX, flags),
    wrapY: flagged(lattice.wrapY, flags),
    ...junctionArrays((key) => flagged(arrayOf(lattice, key), flags)),
  }
}
