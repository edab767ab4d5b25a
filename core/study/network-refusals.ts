/** Faults in the wiring of a study's lattice that show without building it. */
import type { Refusals } from './refusals.ts'
import type { Study } from './schema.ts'

type Custom = Extract<Study['lattice'], { kind: 'custom' }>

export function* networkProblems({ lattice }: Study): Refusals {
  const faults = [...terminalProblems(lattice)]
  if (lattice.kind === 'custom') {
    faults.push(...firstJunctionProblem(lattice), ...missingTerminalIslands(lattice))
    if (faults.length === 0) faults.push(...looseTerminals(lattice))
  }
  yield* faults
}

function* terminalProblems({ kind, terminals, boundary }: Study['lattice']): Refusals {
  if (!terminals) return
  const { source, drain, probes } = terminals
  if (!source || !drain) {
    if (source || drain || kind === 'custom') {
      yield [`lattice.terminals.${source ? 'drain' : 'source'}`, 'is missing; list its islands']
    } else if (boundary.y === 'periodic') {
      yield [
        'lattice.terminals',
        'have no edge to sit on, since lattice.boundary.y is "periodic". Make it "open", ' +
          'list a source and a drain, or leave the terminals out',
      ]
    }
  } else {
    yield* overlap('lattice.terminals.drain', drain, 'source', source)
    yield* repeats('lattice.terminals.source', source)
    yield* repeats('lattice.terminals.drain', drain)
  }
  if (probes && 'plus' in probes) {
    yield* overlap('lattice.terminals.probes.minus', probes.minus, 'plus probe', probes.plus)
  }
}

function* overlap(field: string, group: number[], otherName: string, other: number[]): Refusals {
  const taken = new Set(other)
  const shared = group.find((island) => taken.has(island))
  if (shared !== undefined) {
    yield [field, `island ${shared} is in the ${otherName} too; the two must not overlap`]
  }
}

function* repeats(field: string, group: number[]): Refusals {
  const repeated = group.toSorted((a, b) => a - b).find((island, i, all) => island === all[i + 1])
  if (repeated !== undefined) yield [field, `island ${repeated} is listed twice; list each once`]
}

function noSuchIsland(island: number, count: number): string {
  return `${island} is not an island; the ${count} islands are numbered from 0 to ${count - 1}`
}

function* firstJunctionProblem({ islands, junctions, boundary, box }: Custom): Refusals {
  if (!box && (boundary.x === 'periodic' || boundary.y === 'periodic')) {
    yield ['lattice.box', 'is missing; a periodic network needs its period, as {"x": 4, "y": 4}']
  }
  for (const [e, { from, to, wrap = [0, 0] }] of junctions.entries()) {
    const openSide = (['x', 'y'] as const).find((side, i) => wrap[i] && boundary[side] === 'open')
    let fault: [key: string, message: string] | undefined
    if (from >= islands.length) fault = ['from', noSuchIsland(from, islands.length)]
    else if (to >= islands.length) fault = ['to', noSuchIsland(to, islands.length)]
    else if (from === to && !wrap[0] && !wrap[1]) {
      fault = ['to', `${to} is the island it starts from; a junction joins two islands`]
    } else if (openSide) {
      fault = ['wrap', `[${wrap.join(', ')}] crosses lattice.boundary.${openSide}, which is "open"`]
    }
    if (fault) return yield [`lattice.junctions[${e}].${fault[0]}`, fault[1]]
  }
}

function* missingTerminalIslands({ islands, terminals }: Custom): Refusals {
  const probes = terminals?.probes && 'plus' in terminals.probes ? terminals.probes : undefined
  const groups = {
    source: terminals?.source,
    drain: terminals?.drain,
    'probes.plus': probes?.plus,
    'probes.minus': probes?.minus,
  }
  for (const [name, group] of Object.entries(groups)) {
    const missing = group?.find((island) => island >= islands.length)
    if (missing !== undefined) {
      yield [`lattice.terminals.${name}`, noSuchIsland(missing, islands.length)]
    }
  }
}

function* looseTerminals({ islands, junctions, terminals }: Custom): Refusals {
  const { source, drain, contact } = terminals ?? {}
  if (!source || !drain) return
  const parent = Int32Array.from(islands, (_, i) => i)
  const pieceOf = (island: number): number => {
    while (parent[island] !== island) island = parent[island] = parent[parent[island]]
    return island
  }
  const join = (a: number, b: number): void => void (parent[pieceOf(a)] = pieceOf(b))
  for (const { from, to } of junctions) join(from, to)
  if (contact === 'busbar') {
    for (const group of [source, drain]) for (const island of group) join(island, group[0])
  }
  // Each piece must give back exactly the share of the current that it is fed.
  const surplus = new Map<number, number>()
  const feed = (island: number, share: number): unknown =>
    surplus.set(pieceOf(island), (surplus.get(pieceOf(island)) ?? 0) + share)
  for (const island of source) feed(island, drain.length)
  for (const island of drain) feed(island, -source.length)
  const stranded = [...source, ...drain].find((island) => surplus.get(pieceOf(island)) !== 0)
  if (stranded !== undefined) {
    yield [
      'lattice.terminals',
      `source and drain are not connected: no path of junctions carries all the current of ` +
        `island ${stranded} to the other terminal. Add junctions, or change the terminals`,
    ]
  }
}
