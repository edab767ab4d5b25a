import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { buildLattice, isRandom, latticeSize } from '../../core/lattice/build.ts'
import { crossSection } from '../../core/lattice/cross-section.ts'
import { findFaces } from '../../core/lattice/faces.ts'
import { packTorus } from '../../core/lattice/packing.ts'
import { findPieces } from '../../core/lattice/pieces.ts'
import { randomStream, seedWords } from '../../core/lattice/random-stream.ts'
import { forEachVoronoiCell, grainSizeSpread } from '../../core/lattice/voronoi.ts'
import {
  anyGenerated,
  CORNERS,
  degrees,
  drawn,
  expectSound,
  granular,
  OPEN,
  regular,
  RIM,
  SEEDED,
  sum,
  TORUS,
  vectorOf,
} from './fixtures.ts'

test('every generated lattice is sound, and as large as announced @slow', () => {
  fc.assert(
    fc.property(anyGenerated, fc.nat(), (spec, seed) => {
      const lattice = buildLattice(spec, seed)
      const size = latticeSize(spec)
      const isTorus = lattice.periodic.x && lattice.periodic.y
      expectSound(lattice)
      expect(lattice.x.length).toBe(size.islands)
      if (spec.kind !== 'random' || isTorus) expect(lattice.from.length).toBe(size.junctions)
      if (!isTorus) return
      const { area } = findFaces(lattice)
      expect(lattice.x.length - lattice.from.length + area.length).toBe(0)
      expect(sum(area)).toBeCloseTo(size.area, 9)
      expect(size.area / area.length).toBeCloseTo(size.faceArea, 12)
    }),
    { ...SEEDED, numRuns: 400 },
  )
})

describe.each([
  ['kagome', [4], 2 * Math.sqrt(3), [Math.sqrt(3) / 4, 1.5 * Math.sqrt(3)], 7],
  ['dice', [3, 6], 1.5 * Math.sqrt(3), [Math.sqrt(3) / 2], 8],
])('the %s lattice', (kind, neighbours, cellArea, faceAreas, inSeries) => {
  const distinct = (values) => [...new Set([...values].map((value) => +value.toFixed(9)))].sort()

  test('has three islands, six unit bonds and three faces to a cell', () => {
    const lattice = buildLattice(regular(kind, 5, 4), 1)
    const { area } = findFaces(lattice)
    expect([lattice.x.length, lattice.from.length, area.length]).toEqual([60, 120, 60])
    expect(distinct(degrees(lattice))).toEqual(neighbours)
    expect(
      distinct([...lattice.from.keys()].map((e) => Math.hypot(...vectorOf(lattice, e)))),
    ).toEqual([1])
    expect(distinct(area)).toEqual(distinct(faceAreas))
    expect(lattice.area).toBeCloseTo(20 * cellArea, 12)
    expect(grainSizeSpread(lattice)).toBeLessThan(1e-9)
  })

  test('is one piece when open, between busbars that run from left to right', () => {
    const lattice = buildLattice(regular(kind, 5, 4, OPEN), 1)
    expect(findPieces(lattice).sizes).toHaveLength(1)
    const { source, drain } = lattice.terminals
    for (const [bar, end] of [
      [source, Math.min],
      [drain, Math.max],
    ]) {
      const atEdge = [...lattice.y.keys()].filter((i) => lattice.y[i] === end(...lattice.y))
      expect(bar).toEqual(atEdge.sort((a, b) => lattice.x[a] - lattice.x[b]))
    }
    expect(crossSection(lattice)).toEqual({ inSeries, inParallel: 9 })
  })
})

test('an open square lattice of nx by ny islands has ny − 1 junctions in series', () => {
  const lattice = buildLattice(regular('square', 4, 6, OPEN), 1)
  expect(crossSection(lattice)).toEqual({ inSeries: 5, inParallel: 4 })
})

test("a recipe's junction values reach every junction, beside its anisotropy and its contacts", () => {
  const values = { ic: 2, r: 3, area: 0.5, transparency: 0.4, anisotropy: 0.2 }
  const lattice = buildLattice({ ...regular('triangular', 4, 4), ...values }, 1)
  for (const e of lattice.from.keys()) {
    expect(lattice.ic[e]).toBeCloseTo(vectorOf(lattice, e)[1] === 0 ? 0.4 : 1.6, 12)
    expect([lattice.r[e], lattice.relativeArea[e], lattice.transparency[e]]).toEqual([3, 0.5, 0.4])
  }
  const film = { ...granular(5, 0.6), coupling: 'contact' }
  expect(buildLattice({ ...film, ic: 2 }, 1).ic).toEqual(
    buildLattice(film, 1).ic.map((ic) => 2 * ic),
  )
  expect(() => buildLattice({ ...film, harmonic: 0.1, transparency: 0.4 }, 1)).toThrow(/only one/)
})

describe.each([
  ['square', 4, 1, 1, 3],
  ['triangular', 6, Math.sqrt(3) / 2, Math.sqrt(3) / 4, 3],
  ['honeycomb', 3, 1.5 * Math.sqrt(3), 1.5 * Math.sqrt(3), 7],
])('the %s lattice', (kind, neighbours, cellArea, faceArea, rows) => {
  test('has unit bonds that point up or right, and equal faces and grains', () => {
    const lattice = buildLattice(regular(kind, 5, 4), 1)
    expect(new Set(degrees(lattice))).toEqual(new Set([neighbours]))
    for (const e of lattice.from.keys()) {
      const [dx, dy] = vectorOf(lattice, e)
      expect(Math.hypot(dx, dy)).toBeCloseTo(1, 12)
      expect(dy > 0.4 || dx > 0.9).toBe(true)
    }
    expect(lattice.area).toBeCloseTo(20 * cellArea, 12)
    expect([...findFaces(lattice).area]).toEqual(
      Array(Math.round((20 * cellArea) / faceArea)).fill(expect.closeTo(faceArea, 12)),
    )
    expect(grainSizeSpread(lattice)).toBeLessThan(1e-9)
  })

  test('has edge rows when open, the announced number of junctions apart', () => {
    const spec = regular(kind, 5, 4, OPEN)
    const lattice = buildLattice(spec, 1)
    const { source, drain, implicit } = lattice.terminals
    expect([source, drain.length, implicit]).toEqual([[0, 1, 2, 3, 4], 5, true])
    expect(lattice.area).toBeCloseTo(20 * cellArea, 12)
    expect(findPieces(lattice).sizes).toHaveLength(1)
    expect(grainSizeSpread(lattice)).toBeLessThan(1e-9)
    let reached = new Set(source)
    let steps = 0
    for (; !reached.has(drain[2]); steps++) {
      reached = new Set(lattice.to.filter((_, e) => reached.has(lattice.from[e])))
    }
    expect([steps, crossSection(lattice).inSeries]).toEqual([rows, rows])
  })
})

test('a square lattice numbers its islands x + nx y', () => {
  const { x, y } = buildLattice(regular('square', 4, 3), 1)
  expect([x[2 + 4 * 1], y[2 + 4 * 1]]).toEqual([2, 1])
})

test('probes by inset are whole rows, as far from the source as from the drain', () => {
  const probesAt = (inset) =>
    buildLattice(
      regular('square', 2, 7, OPEN, { terminals: { contact: 'busbar', probes: { inset } } }),
      1,
    ).terminals.probes
  expect(probesAt(1 / 3)).toEqual({ plus: [4, 5], minus: [8, 9] })
  expect(probesAt(0.25)).toEqual({ plus: [2, 3], minus: [10, 11] })
  expect(() => probesAt(0.45)).toThrow(/probes.inset.*same row/)
})

describe('a random lattice', () => {
  test.each([
    [0, 0.29],
    [0.4, 0.22],
    [0.6, 0.15],
    [0.8, 0.08],
  ])("at dMin = %f has the paper's grain-size spread of %f", (dMin, spread) => {
    expect(Math.abs(grainSizeSpread(buildLattice(granular(80, dMin), 1)) - spread)).toBeLessThan(
      0.01,
    )
  })

  test('keeps its islands dMin apart up to the limit, across the boundary too', () => {
    const lattice = buildLattice(granular(30, 0.83), 1)
    const lengths = [...lattice.from.keys()].map((e) => Math.hypot(...vectorOf(lattice, e)))
    expect(lengths).toHaveLength(3 * 30 ** 2)
    expect(Math.min(...lengths)).toBeGreaterThanOrEqual(0.83)
    expect(packTorus(30, 0.86, randomStream(1))).toBeUndefined()
  })

  test('couples by contact lengths that tile the box', () => {
    const lattice = buildLattice(granular(40, 0.8, { coupling: 'contact' }), 1)
    const kites = lattice.ic.map((ic, e) => (ic * Math.hypot(...vectorOf(lattice, e))) / 2)
    expect(sum(kites)).toBeCloseTo(1600, 4)
    // Darts thrown at the whole box, with no patches, give 0.645.
    expect(sum(lattice.ic) / 4800).toBeCloseTo(0.645, 2)
    expect(lattice.c).toEqual(lattice.ic)
    expect(lattice.r).toEqual(lattice.ic.map((ic) => 1 / ic))
  })

  test.each([TORUS, OPEN])('has Voronoi cells that tile the box (%o)', (boundary) => {
    let area = 0
    forEachVoronoiCell(
      buildLattice(granular(25, 0, { boundary }), 1),
      (cell) => (area += cell.area),
    )
    expect(area).toBeCloseTo(625, 8)
  })

  test('when open is the torus without its wrapping links, fed along its edges', () => {
    const torus = buildLattice(granular(12, 0.7), 5)
    const open = buildLattice(granular(12, 0.7, { boundary: OPEN }), 5)
    expect(open.x).toEqual(torus.x)
    expect(open.from).toEqual(torus.from.filter((_, e) => !torus.wrapX[e] && !torus.wrapY[e]))
    expect(open.terminals.source.length).toBeGreaterThan(8)
    expect(open.terminals.drain.length).toBeGreaterThan(8)
    expect(Math.max(...open.terminals.source.map((i) => open.y[i]))).toBeLessThan(2)
    expect(Math.min(...open.terminals.drain.map((i) => open.y[i]))).toBeGreaterThan(10)
  })

  test('depends on the seed and the realization, and on nothing else', () => {
    const build = (seed, realization) => buildLattice(granular(6, 0.5), seed, realization)
    expect(build(1, 2)).toEqual(build(1, 2))
    expect(build(1, 2).x).not.toEqual(build(2, 1).x)
    expect(build(1, 2).x).not.toEqual(build(1, 3).x)
    expect([isRandom(granular(6, 0.5)), isRandom(regular('square', 2, 2))]).toEqual([true, false])
  })
})

test('neighbouring keys seed unrelated streams', () => {
  const keys = [[], [0], [0, 0], [1], [-1], [2 ** 32], [2 ** 32 + 1], [1, 2], [2, 1]]
  expect(new Set(keys.flatMap((key) => [...seedWords(...key)])).size).toBe(4 * keys.length)
  const firsts = Array.from({ length: 20_000 }, (_, key) => randomStream(7, key)() - 0.5)
  expect(Math.abs(sum(firsts) / 20_000)).toBeLessThan(0.008)
  const products = firsts.slice(1).map((value, k) => value * firsts[k])
  expect(Math.abs(sum(products) / 20_000)).toBeLessThan(0.0025)
})

const fed = (source, drain) => ({ terminals: { source, drain, contact: 'busbar' } })
test.each([
  ['lattice.ny', regular('triangular', 4, 5)],
  ['lattice.ny', regular('honeycomb', 4, 3)],
  ['lattice.dMin', granular(1000, 0.85)],
  ['lattice.size', granular(1, 0)],
  ['lattice.islands', drawn([], [])],
  ['lattice.junctions[0].to', drawn(CORNERS, [[0, 4]])],
  ['lattice.junctions[0].to', drawn(CORNERS, [[1, 1]])],
  ['lattice.junctions[0].wrap', drawn(CORNERS, [[0, 1, 1, 0]])],
  ['lattice.box', drawn(CORNERS, RIM, { boundary: TORUS })],
  ['lattice.terminals.drain', drawn(CORNERS, RIM, fed([0], [0]))],
  ['lattice.terminals.drain', drawn(CORNERS, RIM, fed([0], []))],
  ['lattice.terminals.source', drawn(CORNERS, RIM, fed([9], [1]))],
  ['lattice.terminals.source', regular('square', 3, 3, TORUS, fed())],
  ['lattice.disorder.icSpread', regular('square', 3, 3, TORUS, { disorder: { icSpread: 0.8 } })],
])('a recipe that describes no lattice is refused at %s', (field, spec) => {
  expect(() => latticeSize(spec)).toThrow(expect.objectContaining({ name: 'InputError', field }))
})
