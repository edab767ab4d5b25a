/** The small networks that users draw or generate. */
import type { JunctionSpec, LatticeSpec } from '../../../core/lattice/spec.ts'
import type { ExperimentTraits } from '../../../core/study/tables/experiments.ts'
import type { Dice } from './dice.ts'
import type { Network } from './draft.ts'

type Boundary = { x: string; y: string }
type Pair = [number, number]

function device(places: Pair[], links: Pair[], source: number[], drain: number[]): Network {
  const junctions: JunctionSpec[] = links.map(([from, to]) => ({ from, to }))
  return {
    lattice: {
      kind: 'custom',
      islands: places.map(([x, y]) => ({ x, y })),
      junctions,
      terminals: { source, drain },
    },
    capacity: links.filter(([from, to]) => source.includes(from) && !source.includes(to)).length,
    hasFace: links.length + source.length + drain.length - 2 >= places.length,
    hasTerminals: true,
    isDevice: true,
  }
}

// prettier-ignore
const DEVICES = {
  junction: { weight: 7, make: () => device([[0, 0], [0, 1]], [[0, 1]], [0], [1]) },
  squid: {
    weight: 9,
    make: () => device([[0, 0], [1, 0], [0, 1], [1, 1]], [[0, 2], [1, 3]], [0, 1], [2, 3]),
  },
  series: { weight: 1, make: () => device([[0, 0], [0, 1], [0, 2]], [[0, 1], [1, 2]], [0], [2]) },
  // Three junctions side by side. The first four links are the rails, which may become wires.
  ladder: {
    weight: 3,
    make: () => device(
      [[0, 0], [1, 0], [2.5, 0], [0, 1], [1, 1], [2.5, 1]],
      [[1, 0], [1, 2], [3, 4], [4, 5], [0, 3], [1, 4], [2, 5]], [1], [4]),
  },
}

/** A drawn unit cell of four islands, which repeats. */
function periodicCell(boundary: Boundary): Network['lattice'] {
  const islands = [0, 1, 2, 3].map((i) => ({ x: i % 2, y: i >> 1 }))
  const junctions = islands.flatMap(({ x, y }, from): JunctionSpec[] => [
    ...(x && boundary.x === 'open' ? [] : [{ from, to: from ^ 1, wrap: [x, 0] as Pair }]),
    { from, to: from ^ 2, wrap: [0, y] },
  ])
  return { kind: 'custom', islands, junctions, box: { x: 2, y: 2 } }
}

interface Kind {
  weight: number
  /** The lattice, its columns of junctions, and the critical current per length. */
  make(dice: Dice, boundary: Boundary): [Network['lattice'], number, number]
}

const KINDS: Record<LatticeSpec['kind'], Kind> = {
  square: {
    weight: 10,
    make(dice) {
      const nx = dice.pick(3, 3, 4)
      return [{ kind: 'square', nx, ...(dice.chance(0.4) && { ny: dice.pick(2, 3, 4) }) }, nx, 1]
    },
  },
  triangular: { weight: 2, make: () => [{ kind: 'triangular', nx: 3, ny: 4 }, 5, 2] },
  honeycomb: {
    weight: 2,
    make: (dice) => [{ kind: 'honeycomb', nx: dice.pick(2, 3), ny: 2 }, 2, 0.6],
  },
  kagome: { weight: 1, make: () => [{ kind: 'kagome', nx: 2, ny: 2 }, 4, 1] },
  dice: { weight: 1, make: () => [{ kind: 'dice', nx: 2, ny: 2 }, 3, 1] },
  random: {
    weight: 2,
    make(dice) {
      const coupling = dice.pick('uniform', 'contact')
      const share = coupling === 'contact' ? 0.6 : 1
      return [
        { kind: 'random', size: 3, dMin: dice.pick(0.4, 0.6, 0.7), coupling },
        4 * share,
        1.7 * share,
      ]
    },
  },
  custom: { weight: 1, make: (_, boundary) => [periodicCell(boundary), 2, 1] },
}

/** `devices` is the share of single junctions, SQUIDs and the like. */
export function drawNetwork(
  dice: Dice,
  needs: ExperimentTraits['needs'],
  devices: number,
): Network {
  if (dice.chance(devices)) return DEVICES[dice.weighted(DEVICES)].make()
  const kind = dice.weighted(KINDS)
  const y = needs.periodicY || kind === 'custom' || dice.chance(0.45) ? 'periodic' : 'open'
  const x = needs.openX || dice.chance(y === 'open' ? 0.9 : 0.2) ? 'open' : 'periodic'
  const [lattice, columns, density] = KINDS[kind].make(dice, { x, y })
  return {
    lattice: { ...lattice, boundary: { x, y } },
    capacity: y === 'open' ? columns : density,
    hasFace: true,
    hasTerminals: y === 'open',
    isDevice: false,
  }
}
