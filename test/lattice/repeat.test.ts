import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { buildLattice } from '../../core/lattice/build.ts'
import { emptyNetwork } from '../../core/lattice/edit/network.ts'
import { repeat } from '../../core/lattice/edit/repeat.ts'
import { suggestedVectors } from '../../core/lattice/edit/suggest-vectors.ts'
import { spanX, spanY } from '../../core/lattice/geometry.ts'
import { findProblems } from '../../core/lattice/problems.ts'
import { STARTERS } from '../../renderer/editor/library/starters.ts'

const TORUS = { x: 'periodic', y: 'periodic' }
const OPEN = { x: 'open', y: 'open' }
const H = Math.sqrt(3) / 2

/** Islands at [x, rows of a triangular grid], joined wherever they are 1 apart but for `without`. */
function drawing(points, without = () => false) {
  const islands = points.map(([x, row]) => ({ x, y: row * H }))
  const junctions = islands.flatMap((a, from) =>
    islands.flatMap((b, to) =>
      from < to && Math.abs(Math.hypot(a.x - b.x, a.y - b.y) - 1) < 1e-9 && !without(from, to)
        ? [{ from, to }]
        : [],
    ),
  )
  return { ...emptyNetwork(), islands, junctions }
}
const turned = (network, angle) => {
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)]
  return {
    ...network,
    islands: network.islands.map(({ x, y }) => ({ x: x * cos - y * sin, y: x * sin + y * cos })),
  }
}

// prettier-ignore
const [HEXAGON, TIPS] = [
  [[1, 0], [0.5, 1], [-0.5, 1], [-1, 0], [-0.5, -1], [0.5, -1]],
  [[1.5, 1], [0, 2], [-1.5, 1], [-1.5, -1], [0, -2], [1.5, -1]],
]
// prettier-ignore
const CELLS = [
  ['a bow tie', 'kagome', drawing([[0, 0], [1, 0], [0.5, 1], [0, 2], [1, 2]])],
  ['a star', 'kagome', drawing([...HEXAGON, ...TIPS])],
  ['a rhombus', 'kagome', drawing([[0, 0], [1, 0], [2, 0], [0.5, 1], [2.5, 1], [1, 2], [2, 2], [3, 2]])],
  ['a triangle', 'triangular', drawing([[0, 0], [1, 0], [0.5, 1]])],
  ['a hexagon', 'honeycomb', turned(drawing(HEXAGON), Math.PI / 2)],
  ['three rhombi', 'dice', turned(drawing([...HEXAGON, [0, 0]], (from, to) => to === 6 && from % 2), Math.PI / 2)],
]

/** What does not depend on the numbering or the origin: area, and the junctions round each island. */
function fingerprint(lattice) {
  const stars = Array.from(lattice.x, () => [])
  lattice.from.forEach((from, e) => {
    const [dx, dy] = [spanX(lattice, e), spanY(lattice, e)].map((span) =>
      Math.round(Math.abs(span) * 1000),
    )
    for (const island of [from, lattice.to[e]]) stars[island].push(`${dx} ${dy}`)
  })
  return [lattice.area.toFixed(6), stars.map((star) => star.sort().join()).sort()]
}

describe.each(CELLS)('%s', (_, kind, cell) => {
  test(`repeats into the generator's ${kind} torus`, () => {
    const count = { x: 3, y: 4 }
    const array = buildLattice(
      repeat(cell, { vectors: suggestedVectors(cell), count, boundary: TORUS }),
      1,
    )
    const generated = buildLattice({ kind, nx: 3, ny: 4, boundary: TORUS, realizations: 1 }, 1)
    expect(fingerprint(array)).toEqual(fingerprint(generated))
    expect(findProblems(array)).toEqual([])
  })

  test('gives the same lattice however it is turned', () => {
    const area = ([a, b]) => Math.abs(a.x * b.y - a.y * b.x)
    const property = fc.property(fc.integer({ min: 1, max: 359 }), (degrees) => {
      const own = turned(cell, (degrees * Math.PI) / 180)
      const vectors = suggestedVectors(own)
      expect(area(vectors)).toBeCloseTo(area(suggestedVectors(cell)))
      const array = buildLattice(repeat(own, { vectors, count: { x: 3, y: 3 }, boundary: OPEN }), 1)
      expect(findProblems(array)).toEqual([])
    })
    fc.assert(property, { seed: 1, numRuns: 12 })
  })
})

test('a torus of any stagger keeps every junction at its length, and its islands in its box', () => {
  const property = fc.property(
    fc.integer({ min: -7, max: 7 }),
    fc.integer({ min: 3, max: 6 }),
    (shifts, rows) => {
      const b = { x: shifts / rows, y: 1 }
      const cell = {
        ...emptyNetwork(),
        islands: [{ x: 0, y: 0 }, { x: 1, y: 0 }, b],
        junctions: [
          { from: 0, to: 1 },
          { from: 0, to: 2 },
        ],
      }
      const array = buildLattice(
        repeat(cell, { vectors: [{ x: 1, y: 0 }, b], count: { x: 5, y: rows }, boundary: TORUS }),
        1,
      )
      expect([array.x.length, array.from.length]).toEqual([5 * rows, 10 * rows])
      array.from.forEach((_, e) => expect(spanX(array, e)).toBeCloseTo(spanY(array, e) ? b.x : 1))
      expect(Math.max(...array.x) - Math.min(...array.x)).toBeLessThan(5)
    },
  )
  fc.assert(property, { seed: 2, numRuns: 40 })
})

test.each([
  [[2, 0, 1, 2 * H], 3, /Take a multiple of 2 rows/],
  [[2, 1, 0, 2], 2, /first vector to point along x/],
  [[2, 0, 4, 0], 2, /along one line/],
  [[0, 0, 0, 1], 2, /along one line/],
])('the vectors %j make no torus of %i rows', ([ax, ay, bx, by], rows, reason) => {
  const vectors = [
    { x: ax, y: ay },
    { x: bx, y: by },
  ]
  expect(() => repeat(CELLS[0][2], { vectors, count: { x: 2, y: rows }, boundary: TORUS })).toThrow(
    reason,
  )
})

test.each([
  ['SQUID', 4, 2],
  ['Chain', 11, 10],
  ['Ladder', 22, 29],
  ['Kagome', 108, 216],
  ['Dice', 108, 216],
])('the starter %s has %i islands, %i junctions and no problem', (name, islands, junctions) => {
  const lattice = buildLattice(STARTERS.find(({ title }) => title === name).lattice, 1)
  expect([lattice.x.length, lattice.from.length, findProblems(lattice)]).toEqual([
    islands,
    junctions,
    [],
  ])
})
