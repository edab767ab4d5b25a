import fc from 'fast-check'
import { expect, test } from 'vitest'
import { buildLattice, isRandom } from '../../core/lattice/build.ts'
import { DISORDER_AMOUNTS, MAX_SPREAD } from '../../core/lattice/disorder.ts'
import { meanAndDeviation } from '../../core/lattice/voronoi.ts'
import {
  anyGenerated,
  expectSound,
  granular,
  OPEN,
  regular,
  SEEDED,
  sum,
  TORUS,
  vectorOf,
} from './fixtures.ts'

const square = (disorder, seed = 1) =>
  buildLattice(regular('square', 80, 80, TORUS, { disorder }), seed)
const amount = fc.constantFrom(0, 0.05, 0.3, 0.5)
const chance = fc.constantFrom(0, 0.1, 0.5, 0.95)

test('any disorder leaves a sound lattice with terminals, in the same field', () => {
  const anyDisorder = fc.record({
    displacement: amount,
    missingIslands: chance,
    missingJunctions: chance,
    piJunctions: chance,
    distribution: fc.constantFrom('normal', 'log-normal', 'uniform'),
    icSpread: amount,
    rSpread: amount,
    cSpread: amount,
    constantIcR: fc.boolean(),
  })
  fc.assert(
    fc.property(anyGenerated, anyDisorder, fc.nat(), (spec, disorder, seed) => {
      const clean = buildLattice(spec, seed)
      const lattice = buildLattice({ ...spec, disorder }, seed)
      expectSound(lattice)
      expect([lattice.area, lattice.faceArea]).toEqual([clean.area, clean.faceArea])
      expect(lattice.x.length).toBeGreaterThan(0)
      if (!clean.terminals) return
      expect(lattice.terminals.source.length * lattice.terminals.drain.length).toBeGreaterThan(0)
    }),
    { ...SEEDED, numRuns: 300 },
  )
})

test.each([
  ['normal', 0],
  ['uniform', 0],
  ['log-normal', 0.2 ** 3 + 3 * 0.2],
])('a %s spread has the stated mean, width and shape, and stays positive', (distribution, skew) => {
  const { ic, r } = square({ distribution, icSpread: 0.2 })
  const { mean, deviation } = meanAndDeviation(ic)
  expect(mean).toBeCloseTo(1, 2)
  expect(deviation).toBeCloseTo(0.2, 2)
  const skewness = meanAndDeviation(ic.map((value) => ((value - mean) / deviation) ** 3)).mean
  expect(Math.abs(skewness - skew)).toBeLessThan(0.1)
  expect(Math.max(...ic) < 1 + 0.2 * Math.sqrt(3)).toBe(distribution === 'uniform')
  expect(new Set(r)).toEqual(new Set([1]))
  const widest = square({ distribution, icSpread: MAX_SPREAD[distribution] })
  expect(Math.min(...widest.ic)).toBeGreaterThan(0)
})

test('constant IcR ties R to Ic', () => {
  const { ic, r } = square({ icSpread: 0.3, constantIcR: true })
  expect(meanAndDeviation(ic).deviation).toBeCloseTo(0.3, 1)
  expect(ic.every((value, e) => Math.abs(value * r[e] - 1) < 1e-12)).toBe(true)
})

test('sweeping one kind of disorder scales its pattern and leaves the others', () => {
  const weak = square({ icSpread: 0.05, rSpread: 0.1, displacement: 0.1 })
  const strong = square({ icSpread: 0.1, rSpread: 0.1, displacement: 0.1, cSpread: 0.2 })
  expect([strong.r, strong.x]).toEqual([weak.r, weak.x])
  expect(weak.ic[17]).not.toBe(1)
  expect(strong.ic[17] - 1).toBeCloseTo(2 * (weak.ic[17] - 1), 12)
  expect(strong.ic).not.toEqual(strong.r)

  const few = new Set(square({ icSpread: 0.05, missingJunctions: 0.1 }).ic)
  const many = square({ icSpread: 0.05, missingJunctions: 0.3, missingIslands: 0.1 }).ic
  expect(new Set(many).size).toBeGreaterThan(5000)
  expect(many.every((ic) => few.has(ic))).toBe(true)
})

test('islands and junctions go missing, or turn π, as often as stated', () => {
  expect(square({ missingIslands: 0.2 }).x.length / 6400).toBeCloseTo(0.8, 1.5)
  expect(square({ missingJunctions: 0.2 }).from.length / 12800).toBeCloseTo(0.8, 1.5)
  const { phase } = square({ piJunctions: 0.2 })
  expect(phase.filter((value) => value === Math.PI).length / 12800).toBeCloseTo(0.2, 1.5)
})

test('displaced islands keep short junctions across the boundary', () => {
  const [clean, lattice] = [square({}), square({ displacement: 0.05 })]
  expect(meanAndDeviation(lattice.x.map((x, i) => x - clean.x[i])).deviation).toBeCloseTo(0.05, 2.5)
  const lengths = [...lattice.from.keys()].map((e) => Math.hypot(...vectorOf(lattice, e)))
  expect(Math.max(...lengths)).toBeLessThan(1.5)
})

test('terminals and probes stay in their places when other islands go missing', () => {
  const build = (terminals) =>
    buildLattice(regular('square', 9, 9, OPEN, { terminals, disorder: { missingIslands: 0.5 } }), 3)
  const edges = build({ contact: 'busbar', probes: { inset: 0.25 } })
  const { source, drain, probes } = edges.terminals
  const heights = [source, probes.plus, probes.minus, drain].map((row) => [
    ...new Set(row.map((i) => edges.y[i])),
  ])
  expect(heights).toEqual([[0], [2], [6], [8]])
  const named = build({ contact: 'busbar', source: [36, 37, 38, 39], drain: [80] })
  expect(named.terminals.source.map((i) => named.x[i] + 9 * named.y[i])).toEqual([36, 37, 38, 39])
})

test("the disorder's own seed frees it from the study's", () => {
  expect(square({ icSpread: 0.1, seed: 4 }, 1).ic).toEqual(square({ icSpread: 0.1 }, 4).ic)
  expect(square({ icSpread: 0.1 }, 1).ic).not.toEqual(square({ icSpread: 0.1 }, 4).ic)
  const random = (disorder) => isRandom(regular('square', 2, 2, TORUS, { disorder }))
  expect([random({ icSpread: 0.1 }), random({ icSpread: 0, seed: 4 })]).toEqual([true, false])
})

test('a seed gives the lattice that it always gave, since stored runs rebuild theirs from it', () => {
  const disorder = Object.fromEntries(DISORDER_AMOUNTS.map((key) => [key, 0.1]))
  const lattice = buildLattice(granular(8, 0.7, { coupling: 'contact', disorder }), 7, 2)
  const weighted = ['x', 'from', 'to', 'ic', 'r', 'c', 'phase'].flatMap((key) =>
    Array.from(lattice[key], (value, k) => value * (k + 1)),
  )
  expect(sum(weighted)).toBeCloseTo(493249.079, 3)
})
