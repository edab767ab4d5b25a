import fc from 'fast-check'
import { expect, test } from 'vitest'
import { Lab } from '../../core/lab/lab.ts'
import { cleanLattice } from '../../core/lattice/edit/network.ts'
import { findFaces } from '../../core/lattice/faces.ts'
import { amountOf } from '../../core/study/units.ts'
import { array, polygon, rectangle, writeDxf, writeGds } from '../../tools/layouts/write.ts'
import { imported } from './fixtures.ts'

const turned = (cells, ANGLE, STRANS = 0) =>
  writeGds({ ...cells, whole: [{ SREF: [], SNAME: 'top', STRANS, ANGLE, XY: [12345, -678] }] })

test('random rectangles give the islands and gaps of a plain comparison, at any angle', () => {
  const box = fc.tuple(
    fc.nat(30),
    fc.nat(30),
    fc.integer({ min: 1, max: 8 }),
    fc.integer({ min: 1, max: 8 }),
  )
  const boxes = fc.array(box, { minLength: 2, maxLength: 25 })
  const property = fc.property(boxes, fc.nat(359), fc.boolean(), (all, angle, mirrored) => {
    const apart = (a, b, axis) =>
      Math.max(0, a[axis] - b[axis] - b[axis + 2], b[axis] - a[axis] - a[axis + 2])
    const pairs = all.flatMap((a, i) =>
      all.slice(0, i).map((b, j) => [i, j, 50 * Math.hypot(apart(a, b, 0), apart(a, b, 1))]),
    )
    let island = [...all.keys()]
    for (const [i, j] of pairs.filter((pair) => pair[2] === 0))
      island = island.map((own) => (own === island[i] ? island[j] : own))
    const gaps = new Map()
    for (const [i, j, gap] of pairs) {
      const key = [island[i], island[j]].sort().join()
      if (island[i] !== island[j] && gap <= 120) gaps.set(key, Math.min(gap, gaps.get(key) ?? gap))
    }

    const top = all.map((numbers) => rectangle(...numbers.map((value) => 50 * value)))
    const found = imported(turned({ top }, angle, mirrored ? 0x8000 : 0))
    expect(found.counts).toEqual([new Set(island).size, gaps.size])
    if (gaps.size === 0) return
    expect(found.gaps[0]).toBeCloseTo(Math.min(...gaps.values()), 0)
    expect(found.gaps[1]).toBeCloseTo(Math.max(...gaps.values()), 0)
  })
  fc.assert(property, { seed: 1, numRuns: 200 })
})

test('an overlap counts once in the centroid', () => {
  const top = [
    rectangle(0, 0, 300, 100),
    rectangle(0, 0, 100, 300),
    rectangle(0, 0, 50),
    rectangle(-50, 950, 100),
  ]
  expect(imported(writeGds({ top })).places[1]).toEqual([-110, 890])
})

test.each([0, 37])('Ic, R and C follow the facing length and the gap, at %i°', (angle) => {
  // The gaps are 100, 50 and 100 nm, over lengths of 400, 400 and 150 nm.
  const top = [
    rectangle(0, 0, 400),
    rectangle(500, 0, 400),
    rectangle(950, 0, 400),
    rectangle(1450, 250, 400),
  ]
  const values = (choices) =>
    imported(turned({ top }, angle), choices).junctions.map(({ ic = 1, r = 1, c = 1 }) => [
      ic,
      r,
      c,
    ])
  const usual = [1, 1, 1]
  expect(values({})).toEqual([usual, usual, usual])
  expect(values({ coupling: 'length' })).toEqual([usual, usual, [0.375, 2.667, 0.375]])
  expect(values({ coupling: 'length-over-gap' })).toEqual([
    usual,
    [2, 0.5, 2],
    [0.375, 2.667, 0.375],
  ])
  expect(values({ decayLength: '50 nm' })).toEqual([usual, [2.718, 1, 1], usual])
  expect(() => values({ decayLength: '1 nm' })).toThrow('decayLength: is so short')
})

test('between discs, Ic falls as the root of the gap, whatever the largest gap', () => {
  // The gaps are 10, 40 and 10 nm.
  const discs = writeDxf(
    [0, 2010, 4050, 6060].flatMap((x) => [0, 'CIRCLE', 10, x, 20, 0, 40, 1000]),
  )
  const [narrow, wide] = ['41 nm', '300 nm'].map(
    (maxGap) => imported(discs, { maxGap, coupling: 'length-over-gap' }).junctions[1].ic,
  )
  expect(narrow).toBe(wide)
  expect(narrow).toBeCloseTo(0.5, 1)
})

const grid = { square: [rectangle(0, 0, 400)], top: [array('square', 6, 5, 500)] }

test.each([0, 3, 30, -40])('the terminals are the outer rows of an array at %i°', (angle) => {
  const sizes = (choices) => {
    const { terminals } = imported(turned(grid, angle), choices)
    return terminals && [terminals.source.length, terminals.drain.length]
  }
  expect(sizes({})).toEqual([6, 6])
  expect(sizes({ terminals: 'left-right' })).toEqual([5, 5])
  expect(sizes({ terminals: 'none' })).toBeUndefined()
})

test('leads become the terminals, and the faces beside them keep their true area', () => {
  const leads = [rectangle(-50_100, -9000, 50_000, 20_000), rectangle(3000, -9000, 50_000, 20_000)]
  const mark = rectangle(0, 90_000, 400)
  const { lattice, terminals, spacing } = imported(
    writeGds({ ...grid, top: [...grid.top, ...leads, mark] }),
  )
  expect([terminals.source.length, terminals.drain.length, spacing]).toEqual([1, 1, '500 nm'])
  const areas = [...findFaces(cleanLattice(lattice, 1)).area].map((area) => area.toFixed(3))
  expect(lattice.cellArea).toBe(1)
  // From the islands' centres to the middle of the gap is half a spacing.
  expect(areas.sort()).toEqual([...Array(8).fill('0.500'), ...Array(20).fill('1.000')])
})

test('the suggested gap joins both directions of an array, and nothing else', () => {
  const top = [array('bar', 6, 5, 500), rectangle(9000, 9000, 400)]
  const { counts, choices } = imported(writeGds({ bar: [rectangle(0, 0, 420, 400)], top }), {
    maxGap: undefined,
  })
  expect([counts, choices.maxGap]).toEqual([[31, 49], '120 nm'])
})

/** A back from y = 1100 to 1300 nm, with teeth of [left, width, gap] that reach down to a bar. */
function comb(teeth) {
  const width = teeth.at(-1)[0] + teeth.at(-1)[1]
  return [
    rectangle(0, -200, width, 200),
    rectangle(0, 1100, width, 200),
    ...teeth.map(([left, wide, gap]) => rectangle(left, gap, wide, 1200 - gap)),
  ]
}

test.each([0, 25, 90, 200])(
  'islands that meet at several places keep their loops, at %i°',
  (angle) => {
    const top = comb([
      [0, 200, 100],
      [1000, 400, 100],
      [3400, 200, 50],
    ])
    const { lattice, junctions, spacing, gaps } = imported(turned({ top }, angle), {
      coupling: 'length-over-gap',
    })
    const strengths = junctions.filter(({ wire }) => !wire).map(({ ic = 1 }) => ic)
    expect(strengths.sort().map((ic) => ic.toFixed(1))).toEqual(['0.5', '1.0', '1.0'])
    expect(gaps.map(Math.round)).toEqual([expect.closeTo(50, -0.5), expect.closeTo(100, -0.5)])
    // Each opening, and the gaps up to their middles.
    const expected = [800 * 1100 + 100 * 100 + 200 * 100, 2000 * 1100 + 200 * 100 + 100 * 50]
    const unit = amountOf(spacing, 'm').value * 1e9
    const areas = [...findFaces(cleanLattice(lattice, 1)).area].sort((a, b) => a - b)
    expect(areas.map((area, k) => (area * unit ** 2) / expected[k])).toEqual([
      expect.closeTo(1, 2),
      expect.closeTo(1, 2),
    ])
  },
)

test('the mask of a SQUID gives Ic = 2 |cos πΦ/Φ₀| @slow', async () => {
  const top = comb([
    [0, 200, 100],
    [2200, 200, 100],
  ])
  const { lattice, spacing } = imported(writeGds({ top }))
  const period = 2.067833848e-15 / ((2000 * 1100 + 2 * 100 * 100) * 1e-18)
  const shares = [0, 0.25, 0.4, 1]
  const lab = new Lab(':memory:', { create: true, workers: 1 })
  const { points } = await lab
    .runStudy({
      lattice,
      dynamics: { model: 'rsj' },
      experiment: { kind: 'critical-current' },
      sample: { criticalCurrent: '1 µA', resistance: '1 Ω', spacing },
      conditions: { field: shares.map((share) => `${share * period} T`) },
    })
    .finally(() => lab.close())
  expect(points.map(({ results }) => results.criticalCurrent.value)).toEqual(
    shares.map((share) => expect.closeTo(2 * Math.abs(Math.cos(Math.PI * share)), 2)),
  )
})

test('a notch in a gap makes no loop', () => {
  const notched = polygon([
    0, 100, 300, 100, 300, 200, 600, 200, 600, 100, 900, 100, 900, 900, 0, 900,
  ])
  const { counts, notes } = imported(writeGds({ top: [notched, rectangle(0, -200, 900, 200)] }))
  expect([counts, notes.join()]).toEqual([[2, 1], expect.stringMatching('one junction only')])
})

test('says when a pair of islands encloses a loop, or when nothing is joined', () => {
  const horseshoe = polygon([
    0, 100, 200, 100, 200, 700, 800, 700, 800, 100, 1000, 100, 1000, 900, 0, 900,
  ])
  const bytes = writeGds({ top: [horseshoe, rectangle(0, -200, 1000, 200)] })
  expect(imported(bytes).notes.join()).toMatch('separate places. Each place has a junction')
  expect(imported(bytes, { maxGap: '99 nm' }).notes).toEqual([
    'No two islands are within 99 nm, so there is no junction.',
  ])
  expect(imported(writeGds(grid), { maxGap: '0.1 µm' })).toMatchObject({
    counts: [30, 49],
    notes: [],
  })
})
