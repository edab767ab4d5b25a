import fc from 'fast-check'
import { expect, test } from 'vitest'
import { buildLattice, latticeSize } from '../../core/lattice/build.ts'
import { findCrossings } from '../../core/lattice/crossings.ts'
import { reverseJunctions } from '../../core/lattice/edit/draw.ts'
import { toNetwork } from '../../core/lattice/edit/network.ts'
import { findFaces } from '../../core/lattice/faces.ts'
import { fieldOf, nearestFilling, unitGauge } from '../../core/lattice/gauge.ts'
import {
  anyGenerated,
  CORNERS,
  drawn,
  expectSound,
  granular,
  OPEN,
  regular,
  RIM,
  SEEDED,
  TORUS,
} from './fixtures.ts'

const areasOf = (spec) => [...findFaces(buildLattice(spec, 1)).area]
const squid = (contact) =>
  drawn(
    CORNERS,
    [
      [0, 3],
      [1, 2],
    ],
    { terminals: { source: [0, 1], drain: [3, 2], contact } },
  )

test('a face is walked anticlockwise, and a positive field circulates that way', () => {
  const lattice = buildLattice(
    drawn(CORNERS, [
      [0, 1],
      [1, 2],
      [3, 2],
      [0, 3],
    ]),
    1,
  )
  const faces = findFaces(lattice)
  expect([...faces.sides]).toEqual([0, 1, ~2, ~3])
  expect([...faces.area, ...faces.x, ...faces.y]).toEqual([1, 0.5, 0.5])
  expect([...unitGauge(lattice)]).toEqual([0, 1, 0, 0])
  expect(fieldOf(lattice, 0.5)).toBe(Math.PI)
})

test('two junctions between busbars are a SQUID', () => {
  expect([...findFaces(buildLattice(squid('busbar'), 1)).sides].sort()).toEqual([~0, 1])
  expect(latticeSize(squid('busbar')).faceArea).toBe(1)
  expect(latticeSize(squid('uniform')).faceArea).toBeUndefined()
})

test('a busbar that lies along junctions, in any order, adds no face', () => {
  const network = toNetwork(regular('square', 3, 2, OPEN), 1)
  expect(areasOf(network)).toEqual([1, 1])
  const terminals = { source: [0, 2, 1], drain: [5, 3], contact: 'busbar' }
  expect(areasOf({ ...network, terminals })).toEqual([1, 1])
})

test('dangling and doubled junctions, lone islands and other pieces leave a face as it is', () => {
  const islands = [...CORNERS, [0.5, 0.5], [-1, 0], [9, 9], [3, 0], [5, 0], [3, 3]]
  const spec = drawn(islands, [...RIM, [0, 4], [5, 0], [1, 0], [2, 3], [7, 8], [8, 9], [9, 7]])
  expect(areasOf(spec)).toEqual([1, 3])
  expect(latticeSize(spec).faceArea).toBe(2)
  expectSound(buildLattice(spec, 1))
})

test.each([
  ['cross', drawn(CORNERS, [...RIM, [0, 2], [1, 3]])],
  ['overlap', drawn([...CORNERS, [2, 0]], [...RIM, [0, 4]])],
  ['touch', drawn([...CORNERS, [0.5, 0], [0.5, -1]], [...RIM, [4, 5]])],
  [
    'cross beyond the boundary',
    drawn(CORNERS, [...RIM, [1, 3, 1, 0], [0, 2, -1, 0]], { boundary: TORUS, box: { x: 2, y: 2 } }),
  ],
])('junctions that %s leave no faces, so a field needs a cell area', (_, spec) => {
  expect(areasOf(spec)).toEqual([])
  expect(fieldOf(buildLattice(spec, 1), 0)).toBe(0)
  expect(() => fieldOf(buildLattice(spec, 1), 0.1)).toThrow(/^lattice.cellArea/)
  expect(() => nearestFilling(spec, 0.1)).toThrow(/^lattice.cellArea/)
  expect(fieldOf(buildLattice({ ...spec, cellArea: 2 }, 1), 1)).toBe(Math.PI)
})

test('the crossings are those that a test of every pair finds', () => {
  let crossingCount = 0
  fc.assert(
    fc.property(fc.nat(), (seed) => {
      const disorder = { displacement: 0.4 }
      const lattice = buildLattice(regular('triangular', 6, 6, OPEN, { disorder }), seed)
      const { x, y, from, to } = lattice
      const side = (e, i) =>
        (x[to[e]] - x[from[e]]) * (y[i] - y[from[e]]) -
        (y[to[e]] - y[from[e]]) * (x[i] - x[from[e]])
      const parts = (e, f) => side(e, from[f]) * side(e, to[f]) < 0
      const expected = [...from.keys()].flatMap((e) =>
        [...from.keys()].filter((f) => e < f && parts(e, f) && parts(f, e)).map((f) => `${e} ${f}`),
      )
      const found = findCrossings(lattice).map(({ first, second }) => `${first} ${second}`)
      crossingCount += found.length
      expect(found.sort()).toEqual(expected.sort())
    }),
    { ...SEEDED, numRuns: 30 },
  )
  expect(crossingCount).toBeGreaterThan(30)
})

test('faces and their flux depend neither on the direction of junctions nor on the origin', () => {
  let faceCount = 0
  fc.assert(
    fc.property(anyGenerated, fc.func(fc.boolean()), (spec, turned) => {
      const network = { ...toNetwork(spec, 1), terminals: undefined }
      const changed = {
        ...reverseJunctions(
          network,
          [...network.junctions.keys()].filter((e) => turned(e)),
        ),
        islands: network.islands.map(({ x, y }) => ({ x: x - 7.3, y: y + 2.9 })),
      }
      const rounded = (areas) => areas.map((area) => Math.round(area * 1e6)).sort()
      expect(rounded(areasOf(changed))).toEqual(rounded(areasOf(spec)))
      expectSound(buildLattice(changed, 1))
      faceCount += areasOf(changed).length
    }),
    SEEDED,
  )
  expect(faceCount).toBeGreaterThan(100)
})

test('a torus holds whole flux quanta, and any other sample any filling', () => {
  expect(nearestFilling(regular('square', 10, 10), 0.123)).toBe(0.12)
  expect(nearestFilling(regular('square', 6, 6), 1 / 3)).toBe(1 / 3)
  expect(nearestFilling(regular('square', 5, 5), -0.5)).toBe(-0.52)
  expect(nearestFilling(regular('square', 5, 5), -0.001)).toBe(0)
  expect(nearestFilling(regular('triangular', 5, 4), 0.03)).toBe(1 / 40)
  expect(nearestFilling(regular('honeycomb', 5, 4), 0.1)).toBe(0.1)
  expect(nearestFilling(granular(10, 0.8), 0.0149)).toBe(0.015)
  expect(nearestFilling(regular('square', 5, 5, { x: 'periodic', y: 'open' }), 0.123)).toBe(0.123)
  const network = { ...toNetwork(regular('triangular', 5, 4), 1), cellArea: undefined }
  expect(nearestFilling(network, 0.03)).toBe(1 / 40)
})
