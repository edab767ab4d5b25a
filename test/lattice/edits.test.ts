import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { buildLattice, latticeSize } from '../../core/lattice/build.ts'
import { copy, paste } from '../../core/lattice/edit/clipboard.ts'
import { connectNeighbours, connectWithin } from '../../core/lattice/edit/connect.ts'
import {
  addIsland,
  joinIslands,
  moveIslands,
  remove,
  reverseJunctions,
  setJunctions,
} from '../../core/lattice/edit/draw.ts'
import {
  cleanLattice,
  emptyNetwork,
  junctionKey,
  setBoundary,
  toNetwork,
} from '../../core/lattice/edit/network.ts'
import { repeat } from '../../core/lattice/edit/repeat.ts'
import { suggestedVectors } from '../../core/lattice/edit/suggest-vectors.ts'
import { mark, ROLES, toggleRole } from '../../core/lattice/edit/roles.ts'
import { cutTo, rectangle, selectWithin } from '../../core/lattice/edit/shapes.ts'
import { findFaces } from '../../core/lattice/faces.ts'
import { findProblems } from '../../core/lattice/problems.ts'
import {
  anyGenerated,
  BOUNDARIES,
  CORNERS,
  degrees,
  drawn,
  expectSound,
  granular,
  OPEN,
  regular,
  RIM,
  SEEDED,
  TORUS,
} from './fixtures.ts'

const square = (nx, ny, boundary = OPEN) => toNetwork(regular('square', nx, ny, boundary), 1)
const everyIsland = (network) => [...network.islands.keys()]
const links = (network) => network.junctions.map(junctionKey).sort()

test('a generated lattice turns into a network that simulates the same', () => {
  fc.assert(
    fc.property(anyGenerated, (clean) => {
      const spec = { ...clean, disorder: { icSpread: 0.1, displacement: 0.05 } }
      const { terminals, box, area, ...expected } = buildLattice(spec, 3)
      const lattice = buildLattice(toNetwork(spec, 3), 3)
      expect(lattice).toMatchObject(expected)
      expect(lattice.terminals?.source).toEqual(terminals?.source)
      if (!expected.periodic.x && !expected.periodic.y) return
      expect(lattice.box).toEqual(box)
      expect(lattice.area).toBeCloseTo(area, 9)
    }),
    SEEDED,
  )
})

test('any series of edits keeps the network sound, and changes nothing in place', () => {
  const some = (items, n) => [...items.keys()].filter((k) => (k * 7 + n) % 3 === 0)
  const picked = (network, n) => ({
    islands: some(network.islands, n),
    junctions: some(network.junctions, n + 1),
  })
  const edits = [
    (network, n) => addIsland(network, { x: (n % 13) / 3.1, y: (n % 7) / 1.7 }),
    (network, n) => joinIslands(network, 0, n % network.islands.length),
    (network, n) =>
      remove(network, { ...picked(network, n), islands: some(network.islands, n).slice(1) }),
    (network, n) => moveIslands(network, some(network.islands, n), { x: 0.013, y: -0.007 }),
    (network, n) => setJunctions(network, some(network.junctions, n), { ic: 2, phase: 1 }),
    (network, n) => reverseJunctions(network, some(network.junctions, n)),
    (network, n) => paste(network, copy(network, picked(network, n)), { x: 0.37, y: 0.21 }).network,
    (network, n) => toggleRole(network, some(network.islands, n), ROLES[n % 4]),
    (network, n) => setBoundary(network, BOUNDARIES[n % 4]),
    (network) => connectNeighbours(network, everyIsland(network)),
  ]
  const steps = fc.array(fc.tuple(fc.constantFrom(...edits), fc.nat(100)), { maxLength: 8 })
  fc.assert(
    fc.property(anyGenerated, steps, (spec, steps) => {
      let network = toNetwork(spec, 1)
      for (const [edit, n] of steps) {
        const [before, text] = [network, JSON.stringify(network)]
        network = edit(network, n)
        expect(JSON.stringify(before)).toBe(text)
      }
      expectSound(cleanLattice(network, 1))
      expect(new Set(links(network)).size).toBe(network.junctions.length)
    }),
    { ...SEEDED, numRuns: 200 },
  )
})

test('removing islands keeps the other junctions and the terminals in their places', () => {
  const network = remove(square(3, 3), { islands: [0, 4], junctions: [] })
  expect(network.junctions).toHaveLength(12 - 2 - 4)
  expect(network.terminals.source.map((i) => network.islands[i].x)).toEqual([1, 2])
  expect(network.terminals.drain.map((i) => network.islands[i].y)).toEqual([2, 2, 2])
})

test('a hole leaves the meaning of the filling, and a narrower strip has a smaller area', () => {
  const strip = square(5, 4, { x: 'open', y: 'periodic' })
  expect(latticeSize(remove(strip, { islands: [7], junctions: [] }))).toMatchObject({
    area: 20,
    faceArea: 1,
  })
  expect(latticeSize(remove(strip, { islands: [4, 9, 14, 19], junctions: [] })).area).toBe(16)
})

test('a junction takes the short way across a periodic boundary, and is never doubled', () => {
  const network = joinIslands({ ...square(5, 5, TORUS), junctions: [] }, 4, 0)
  expect(network.junctions).toEqual([{ from: 4, to: 0, wrap: [1, 0] }])
  expect(joinIslands(network, 0, 4)).toBe(network)
  expect(joinIslands(network, 2, 2)).toBe(network)
})

test('a pasted copy has the values of the original, and is selected', () => {
  const network = setJunctions(drawn(CORNERS, RIM), [1], { ic: 3, harmonic: 0.2 })
  const fragment = copy(network, { islands: [], junctions: [1] })
  const { network: after, pasted } = paste(network, fragment, { x: 2, y: 0 })
  expect(pasted).toEqual({ islands: [4, 5], junctions: [4] })
  expect(after.islands[5]).toEqual({ x: 3, y: 1 })
  expect(after.junctions[4]).toEqual({ from: 4, to: 5, ic: 3, harmonic: 0.2 })
})

test('a busbar runs through its islands in order, however they were marked', () => {
  const network = mark({ ...square(4, 3), terminals: undefined }, [8, 0], 'source')
  expect(mark(network, [4], 'source').terminals.source).toEqual([0, 4, 8])
  expect(mark(network, [8], 'drain').terminals).toMatchObject({ source: [0], drain: [8] })
  expect(toggleRole(network, [0, 8], 'source').terminals).toBeUndefined()
})

describe('connecting islands', () => {
  const specs = ['square', 'triangular'].flatMap((kind) => [
    regular(kind, 5, 4),
    regular(kind, 2, 2),
  ])
  test.each([...specs, regular('square', 4, 3, OPEN), granular(7, 0.3), granular(24, 0)])(
    'by Delaunay restores a $kind lattice',
    (spec) => {
      const network = toNetwork(spec, 1)
      const bare = { ...network, junctions: [] }
      expect(network.junctions).not.toEqual([])
      expect(links(connectNeighbours(bare, everyIsland(bare)))).toEqual(links(network))
    },
  )

  test('by unit distance restores any regular lattice', () => {
    fc.assert(
      fc.property(anyGenerated, (spec) => {
        // The short diagonal of a dice lattice's rhombus is as long as its bonds.
        fc.pre(spec.kind !== 'random' && spec.kind !== 'dice')
        const network = toNetwork(spec, 1)
        const bare = { ...network, junctions: [] }
        expect(links(connectWithin(bare, everyIsland(bare), 1))).toEqual(links(network))
      }),
      SEEDED,
    )
  })

  test('joins a line of islands into a chain, and only those chosen', () => {
    const line = drawn(
      [
        [0, 0],
        [2, 2],
        [1, 1],
        [3, 3],
      ],
      [],
    )
    expect(links(connectNeighbours(line, [0, 1, 2]))).toEqual(['0 2 0 0', '1 2 0 0'])
    expect(connectNeighbours(emptyNetwork(), []).junctions).toEqual([])
  })
})

describe('repeating a cell', () => {
  const plaquette = drawn(CORNERS, RIM)
  const tile = (cell, x, y, boundary) =>
    buildLattice(repeat(cell, { vectors: suggestedVectors(cell), count: { x, y }, boundary }), 1)

  test.each(BOUNDARIES)('makes the square lattice of one square (%o)', (boundary) => {
    const lattice = tile(plaquette, 4, 3, boundary)
    const [nx, ny] = [boundary.x === 'open' ? 5 : 4, boundary.y === 'open' ? 4 : 3]
    const expected = buildLattice(regular('square', nx, ny, boundary), 1)
    expect(degrees(lattice).sort()).toEqual(degrees(expected).sort())
    expect([...findFaces(lattice).area]).toEqual(Array(12).fill(1))
    expect(lattice.area).toBe(expected.area)
    expectSound(lattice)
  })

  test('follows the wrapping junctions of a periodic cell', () => {
    const lattice = tile(toNetwork(regular('honeycomb', 1, 2), 1), 3, 2, TORUS)
    expect(degrees(lattice)).toEqual(Array(24).fill(3))
    expect(findFaces(lattice).area).toHaveLength(12)
    expectSound(lattice)
  })

  test('refuses an array too large to draw', () => {
    expect(() => tile(plaquette, 5000, 5000, OPEN)).toThrow(/too many/)
  })
})

describe('shapes', () => {
  const centre = { x: 5, y: 5 }

  test("a disc keeps Gauss's count of lattice points, with open edges", () => {
    const disc = cutTo(square(11, 11, TORUS), { kind: 'ring', centre, inner: 0, outer: 5 })
    expect([disc.islands.length, disc.boundary]).toEqual([81, OPEN])
    expectSound(buildLattice(disc, 1))
  })

  test('a ring has a hole, and a polygon keeps the islands on its outline', () => {
    const ring = cutTo(square(11, 11), { kind: 'ring', centre, inner: 2, outer: 5 })
    expect(ring.islands).toHaveLength(81 - 9)
    const corners = [
      { x: 0, y: 0 },
      { x: 4, y: 0 },
      { x: 0, y: 4 },
    ]
    expect(cutTo(square(11, 11), { kind: 'polygon', corners }).islands).toHaveLength(15)
    expect(() => cutTo(square(2, 2), { kind: 'ring', centre, inner: 0, outer: 1 })).toThrow(
      /No island/,
    )
  })

  test('a box selects islands, and junctions by their midpoints', () => {
    const box = rectangle({ x: -0.2, y: -0.2 }, { x: 1.2, y: 0.2 })
    expect(selectWithin(buildLattice(drawn(CORNERS, RIM), 1), box)).toEqual({
      islands: [0, 1],
      junctions: [0],
    })
  })
})

describe('problems', () => {
  const problemsOf = (spec) => findProblems(cleanLattice(spec, 1))
  const fed = (source, drain, more) => ({
    terminals: { source, drain, contact: 'busbar', ...more },
  })

  test('are absent from generated lattices, a SQUID and an empty canvas', () => {
    const squid = drawn(
      CORNERS,
      [
        [0, 3],
        [1, 2],
      ],
      fed([0, 1], [3, 2]),
    )
    for (const spec of [
      regular('honeycomb', 4, 4, OPEN),
      regular('square', 2, 1),
      granular(9, 0),
      squid,
      emptyNetwork(),
    ]) {
      expect(problemsOf(spec)).toEqual([])
    }
  })

  test.each([
    [drawn(CORNERS, RIM.slice(0, 2)), { kind: 'loose', islands: [3] }],
    [
      drawn(CORNERS, [...RIM, [0, 2], [1, 3]]),
      { kind: 'crossing', junctions: [4, 5], places: [{ x: 0.5, y: 0.5 }] },
    ],
    [drawn(CORNERS, [...RIM, [1, 0]]), { kind: 'doubled', junctions: [4] }],
    [drawn([...CORNERS, [1, 1]], [...RIM, [2, 4]]), { kind: 'stacked', islands: [4] }],
    [drawn(CORNERS, RIM, fed([0], [])), { kind: 'terminals', message: 'The source has no drain.' }],
    [
      drawn(
        CORNERS,
        [
          [0, 1],
          [2, 3],
        ],
        fed([0], [2]),
      ),
      { kind: 'terminals', islands: [0, 2], severity: 'error' },
    ],
    [
      drawn(CORNERS, RIM.slice(0, 2), fed([0, 3], [2], { contact: 'uniform' })),
      { kind: 'terminals' },
    ],
    [drawn(CORNERS, RIM, fed([0], [2], { probes: { plus: [1], minus: [] } })), { kind: 'probes' }],
    [
      drawn(CORNERS, RIM.slice(0, 2), fed([0], [2], { probes: { plus: [1], minus: [3] } })),
      { kind: 'probes', islands: [3] },
    ],
  ])('name the parts at fault (%#)', (spec, expected) => {
    expect(problemsOf(spec)[0]).toMatchObject(expected)
  })
})
