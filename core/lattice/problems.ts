import { findCrossings } from './crossings.ts'
import { junctionKey, type Position, type Selection } from './edit/network.ts'
import { meanLinkLength } from './geometry.ts'
import type { Lattice, Terminals } from './lattice.ts'
import { forEachPairWithin } from './pairs.ts'
import { findPieces, type Pieces } from './pieces.ts'

/** Something in a network that its author is unlikely to want, and the parts at fault. */
export interface Problem extends Selection {
  kind: 'loose' | 'crossing' | 'doubled' | 'stacked' | 'terminals' | 'probes'
  /** An error stops a measurement through the terminals; a warning stops nothing. */
  severity: 'error' | 'warning'
  message: string
  /** Where junctions cross. */
  places: Position[]
}

const MAX_LISTED = 1000

function problem(kind: Problem['kind'], message: string, parts: Partial<Problem> = {}): Problem {
  const severity = kind === 'terminals' || kind === 'probes' ? 'error' : 'warning'
  return { kind, severity, message, islands: [], junctions: [], places: [], ...parts }
}

const counted = (count: number, one: string, many: string): string =>
  count === 1 ? `1 ${one}` : `${count} ${many}`

function loosePieces({ pieceOf, sizes }: Pieces): Problem | undefined {
  if (sizes.length < 2) return undefined
  const main = sizes.indexOf(sizes.reduce((a, b) => Math.max(a, b)))
  const islands = [...pieceOf.keys()].filter((i) => pieceOf[i] !== main)
  const loose = counted(sizes.length - 1, 'loose piece is', 'loose pieces are')
  return problem('loose', `${loose} not joined to the rest.`, { islands })
}

function crossingJunctions(lattice: Lattice): Problem | undefined {
  const crossings = findCrossings(lattice, MAX_LISTED)
  if (crossings.length === 0) return undefined
  const more = crossings.length === MAX_LISTED ? ' or more' : ''
  const remedy =
    lattice.faceArea === undefined ? 'A field then needs a cell area.' : 'Vortices are not counted.'
  return problem(
    'crossing',
    `Junctions cross in ${counted(crossings.length, 'place', 'places')}${more}. ${remedy}`,
    {
      junctions: [...new Set(crossings.flatMap(({ first, second }) => [first, second]))],
      places: crossings.map(({ x, y }) => ({ x, y })),
    },
  )
}

/** Lists all but the first of each, so that deleting the list mends the network. */
function doubledJunctions({ from, to, wrapX, wrapY }: Lattice): Problem | undefined {
  const seen = new Set<string>()
  const junctions = [...from.keys()].filter((e) => {
    const before = seen.size
    seen.add(junctionKey({ from: from[e], to: to[e], wrap: [wrapX[e], wrapY[e]] }))
    return seen.size === before
  })
  if (junctions.length === 0) return undefined
  const doubled = counted(junctions.length, 'junction doubles', 'junctions double')
  return problem('doubled', `${doubled} another between the same islands.`, { junctions })
}

function stackedIslands(lattice: Lattice): Problem | undefined {
  const stacked = new Set<number>()
  forEachPairWithin(lattice, 1e-6 * meanLinkLength(lattice), (a, b) => stacked.add(Math.max(a, b)))
  if (stacked.size === 0) return undefined
  const lie = counted(stacked.size, 'island lies', 'islands lie')
  return problem('stacked', `${lie} on top of another.`, { islands: [...stacked] })
}

function terminalTrouble(terminals: Terminals, { pieceOf }: Pieces): Problem | undefined {
  const { source, drain, contact } = terminals
  const islands = [...source, ...drain]
  if (islands.length === 0) return problem('terminals', 'Probes need a source and a drain.')
  if (source.length === 0) return problem('terminals', 'The drain has no source.', { islands })
  if (drain.length === 0) return problem('terminals', 'The source has no drain.', { islands })
  const fed = new Set(source.map((i) => pieceOf[i]))
  if (!drain.some((i) => fed.has(pieceOf[i]))) {
    return problem('terminals', 'No path of junctions leads from source to drain.', { islands })
  }
  if (contact === 'busbar') return undefined

  // Equal shares must leave each piece as they enter it. Whole numbers keep the sum exact.
  const surplus = new Map<number, number>()
  const feed = (i: number, share: number): unknown =>
    surplus.set(pieceOf[i], (surplus.get(pieceOf[i]) ?? 0) + share)
  for (const i of source) feed(i, drain.length)
  for (const i of drain) feed(i, -source.length)
  const stuck = islands.filter((i) => surplus.get(pieceOf[i]) !== 0)
  if (stuck.length === 0) return undefined
  return problem(
    'terminals',
    'Some terminal islands are cut off, so their share of the current has nowhere to go.',
    { islands: stuck },
  )
}

function probeTrouble({ probes, source }: Terminals, { pieceOf }: Pieces): Problem | undefined {
  if (!probes) return undefined
  const islands = [...probes.plus, ...probes.minus]
  if (probes.plus.length === 0 || probes.minus.length === 0) {
    return problem('probes', 'A voltage needs both probes, V+ and V−.', { islands })
  }
  const fed = new Set(source.map((i) => pieceOf[i]))
  const floating = islands.filter((i) => !fed.has(pieceOf[i]))
  if (fed.size === 0 || floating.length === 0) return undefined
  return problem('probes', 'A voltage probe is not joined to the source.', { islands: floating })
}

/** Errors first. */
export function findProblems(lattice: Lattice): Problem[] {
  const { terminals } = lattice
  const busbars = terminals?.contact === 'busbar' ? [terminals.source, terminals.drain] : []
  const pieces = findPieces(lattice, busbars)
  return [
    terminals && terminalTrouble(terminals, pieces),
    terminals && probeTrouble(terminals, pieces),
    loosePieces(pieces),
    stackedIslands(lattice),
    crossingJunctions(lattice),
    doubledJunctions(lattice),
  ].filter((found) => found !== undefined)
}
