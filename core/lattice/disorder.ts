import { flagged, keepJunctions } from './geometry.ts'
import { JUNCTION_PARAMETERS, SPREADABLE_KEYS, SPREADS, type SpreadableKey } from './junction.ts'
import type { Lattice } from './lattice.ts'
import { normal, randomStream } from './random-stream.ts'
import type { DisorderSpec } from './spec.ts'

/**
 * Each kind of disorder has a stream of its own and draws once for every island or junction of the
 * clean lattice. So a sweep of one kind scales the same pattern, and leaves the others as they are.
 * Stored studies depend on these numbers.
 */
const STREAMS = {
  packing: 0,
  displacement: 1,
  missingIslands: 2,
  missingJunctions: 3,
  piJunctions: 4,
  ...(Object.fromEntries(
    SPREADABLE_KEYS.map((key) => [key, JUNCTION_PARAMETERS[key].spreadStream]),
  ) as Record<SpreadableKey, number>),
}
/** Keeps these streams apart from the thermal noise of the same seed. */
const LATTICE_KEY = 0x6c617474

export type Streams = (kind: keyof typeof STREAMS, part?: number) => () => number

export function latticeStreams(seed: number, realization: number): Streams {
  return (kind, part = 0) => randomStream(LATTICE_KEY, seed, realization, STREAMS[kind], part)
}

export const DISORDER_AMOUNTS = [
  'displacement',
  'missingIslands',
  'missingJunctions',
  'piJunctions',
  ...SPREADS,
] as const

/** Beyond these, a uniform spread reaches zero, and a normal one is visibly cut off there. */
export const MAX_SPREAD = { normal: 0.5, uniform: 0.57, 'log-normal': 3 }

/** Positive factors of mean 1 and the given standard deviation. */
function spreadFactors(disorder: DisorderSpec, key: SpreadableKey, streams: Streams): () => number {
  const spread = disorder[`${key}Spread`]
  if (!spread) return () => 1
  const random = streams(key)
  if (disorder.distribution === 'uniform') {
    return () => 1 + spread * Math.sqrt(3) * (2 * random() - 1)
  }
  if (disorder.distribution === 'log-normal') {
    const sigma = Math.sqrt(Math.log1p(spread ** 2))
    return () => Math.exp(sigma * normal(random) - sigma ** 2 / 2)
  }
  const spare = streams(key, 1)
  return () => {
    let factor = 1 + spread * normal(random)
    while (factor <= 0) factor = 1 + spread * normal(spare)
    return factor
  }
}

function spreadJunctions(lattice: Lattice, disorder: DisorderSpec, streams: Streams): void {
  const factorsOf = (key: SpreadableKey): Float64Array =>
    lattice[key].map(spreadFactors(disorder, key, streams))
  for (const key of SPREADABLE_KEYS) {
    const divisors = key === 'r' && disorder.constantIcR ? factorsOf('ic') : undefined
    factorsOf(key).forEach((factor, e) => (lattice[key][e] *= factor / (divisors?.[e] ?? 1)))
  }
  const random = streams('piJunctions')
  for (let e = 0; e < lattice.from.length; e++) {
    if (random() < (disorder.piJunctions ?? 0)) lattice.phase[e] += Math.PI
  }
}

/** An island may end up outside the box. Its junctions keep their wraps, so they stay short. */
function displaceIslands(lattice: Lattice, displacement: number, random: () => number): void {
  for (let i = 0; i < lattice.x.length; i++) {
    lattice.x[i] += displacement * normal(random)
    lattice.y[i] += displacement * normal(random)
  }
}

/** Named source and drain islands all stay; an edge row or a probe keeps at least one. */
function survivors(lattice: Lattice, probability: number, random: () => number): Uint8Array {
  const luck = lattice.x.map(() => random())
  const stays = Uint8Array.from(luck, (draw) => Number(draw >= probability))
  const { source = [], drain = [], probes, implicit } = lattice.terminals ?? {}
  if (!implicit) for (const island of [...source, ...drain]) stays[island] = 1
  for (const group of [source, drain, probes?.plus, probes?.minus, [...luck.keys()]]) {
    if (group?.length) stays[group.reduce((a, b) => (luck[b] > luck[a] ? b : a))] = 1
  }
  return stays
}

function keepIslands(lattice: Lattice, stays: Uint8Array): Lattice {
  let count = 0
  const renumbered = Int32Array.from(stays, (stay) => (stay ? count++ : -1))
  const renumber = (group: number[]): number[] =>
    group.map((island) => renumbered[island]).filter((island) => island >= 0)
  const kept = keepJunctions(lattice, (e) => stays[lattice.from[e]] + stays[lattice.to[e]] === 2)
  const { terminals } = lattice
  return {
    ...kept,
    x: flagged(lattice.x, stays),
    y: flagged(lattice.y, stays),
    from: kept.from.map((island) => renumbered[island]),
    to: kept.to.map((island) => renumbered[island]),
    terminals: terminals && {
      ...terminals,
      source: renumber(terminals.source),
      drain: renumber(terminals.drain),
      probes: terminals.probes && {
        plus: renumber(terminals.probes.plus),
        minus: renumber(terminals.probes.minus),
      },
    },
  }
}

/** Takes over the clean lattice's arrays. Its area and face area stay, and with them the field. */
export function applyDisorder(lattice: Lattice, disorder: DisorderSpec, streams: Streams): Lattice {
  const { displacement, missingJunctions, missingIslands } = disorder
  spreadJunctions(lattice, disorder, streams)
  if (displacement) displaceIslands(lattice, displacement, streams('displacement'))
  if (missingJunctions) {
    const random = streams('missingJunctions')
    lattice = keepJunctions(lattice, () => random() >= missingJunctions)
  }
  if (missingIslands) {
    lattice = keepIslands(lattice, survivors(lattice, missingIslands, streams('missingIslands')))
  }
  return lattice
}
