import fc from 'fast-check'
import { encode } from 'fast-png'
import { describe, expect, test } from 'vitest'
import { InputError } from '../../core/errors.ts'
import { array, polygon, rectangle, writeDxf, writeGds } from '../../tools/layouts/write.ts'
import { imported } from './fixtures.ts'

const squares = { square: [rectangle(0, 0, 400)], top: [array('square', 6, 5, 500)] }

describe('GDSII', () => {
  test('a reference is mirrored, magnified, turned and then shifted', () => {
    const place = { SREF: [], SNAME: 'dot', STRANS: 0x8000, MAG: 2, ANGLE: 90, XY: [5000, 7000] }
    const cells = { dot: [rectangle(290, 90, 20)], top: [rectangle(-10, -10, 20), place] }
    const { places, area } = imported(writeGds(cells))
    // (300, 100) → (300, −100) → (600, −200) → (200, 600).
    expect(places[1]).toEqual([5200, 7600])
    expect(area).toBeCloseTo(400 + 1600, 0)
  })

  test('the steps of an array are its own, and may be oblique', () => {
    const oblique = { ...array('square', 2, 2, 0), ANGLE: 180, XY: [0, 0, 1000, 0, 500, 1000] }
    expect(imported(writeGds({ ...squares, top: [oblique] })).places).toEqual([
      [0, 0],
      [500, 0],
      [250, 500],
      [750, 500],
    ])
  })

  test.each([
    [{ PATHTYPE: 0 }, 0],
    [{ PATHTYPE: 1 }, Math.PI * 50 ** 2],
    [{ PATHTYPE: 2 }, 100 * 100],
    [{ PATHTYPE: 4, BGNEXTN: 30, ENDEXTN: -10 }, 20 * 100],
  ])('a path with the ends %o', (ends, extra) => {
    const path = { PATH: [], LAYER: 1, WIDTH: 100, ...ends, XY: [0, 0, 300, 0, 300, 0, 300, 200] }
    const { counts, area } = imported(writeGds({ top: [path] }))
    expect(counts).toEqual([1, 0])
    expect(area / (500 * 100 + extra)).toBeCloseTo(1, 2)
  })

  test('an island in the hole of a polygon is another one, and a box is a shape', () => {
    const frame = polygon([
      0, 0, 900, 0, 900, 900, 0, 900, 0, 0, 200, 200, 200, 700, 700, 700, 700, 200, 200, 200,
    ])
    const { BOUNDARY, DATATYPE, ...rest } = rectangle(300, 300, 300)
    const { counts, gaps, notes } = imported(
      writeGds({ top: [frame, { BOX: [], BOXTYPE: 0, ...rest }] }),
    )
    expect([counts, gaps]).toEqual([
      [2, 1],
      [100, 100],
    ])
    expect(notes.join()).toMatch('1 island has a hole')
  })

  test('units, layers, datatypes, top cells and padding', () => {
    const other = [{ ...rectangle(0, 9000, 400), DATATYPE: 3 }, rectangle(0, 0, 9000, 9000, 5)]
    const cells = { ...squares, top: [...squares.top, ...other], spare: [rectangle(0, 0, 1)] }
    const bytes = Buffer.concat([
      Buffer.alloc(3),
      writeGds(cells, 1e-10),
      Buffer.alloc(99),
    ]).subarray(3)
    const read = (choices) => imported(bytes, { maxGap: '12 nm', ...choices })
    expect(read({ layer: '1' })).toMatchObject({ counts: [31, 49], spacing: '50 nm' })
    expect(read({ layer: '1' }).notes.join()).toMatch('Others: spare')
    expect(read({ layer: '1/0' }).counts).toEqual([30, 49])
    expect(read({ cell: 'square' }).counts).toEqual([1, 0])
    expect(() => read({ layer: '7' })).toThrow(/"7" holds no shapes; choose from 1, 1\/0, /)
    expect(() => read({})).toThrow('layer: is missing')
  })

  test('refuses circles of cells, missing cells and expansions past the limit', () => {
    const read = (cells, choices) => () => imported(writeGds(cells), choices)
    const to = (SNAME) => ({ SREF: [], SNAME, XY: [0, 0] })
    expect(read({ ...squares, a: [to('b')], b: [to('a')] })).toThrow('refers to itself: a → b → a')
    expect(read({ top: [to('logo')] })).toThrow('"logo", which the file lacks')
    expect(read({ ...squares, top: [array('square', 2000, 2000, 500)] })).toThrow(
      '4,000,000 shapes, and the limit is 1,200,000',
    )
    const doubling = Array.from({ length: 100 }, (_, k) => [
      `c${k + 1}`,
      [to(`c${k}`), to(`c${k}`)],
    ])
    const bomb = { c0: [rectangle(0, 0, 1, 1, 2)], ...Object.fromEntries(doubling) }
    expect(read(bomb)).toThrow('more than 10¹⁵ shapes')
    // On another layer, it is never expanded.
    const both = { ...bomb, ...squares, top: [...squares.top, to('c100')] }
    expect(read(both, { layer: '1' })().counts).toEqual([30, 49])
    const dense = { ...squares, top: [array('square', 60, 60, 500)] }
    expect(read(dense, { maxGap: '120 mm' })).toThrow('more junctions than the limit')
  })
})

const disc = (x, y, radius, ...more) => [0, 'CIRCLE', 10, x, 20, y, 40, radius, ...more]
const block = (name, base, ...entities) => [
  0,
  'BLOCK',
  2,
  name,
  10,
  base,
  20,
  0,
  ...entities,
  0,
  'ENDBLK',
]
const vertices = (...points) => points.flatMap(([x, y, bulge = 0]) => [10, x, 20, y, 42, bulge])
const line = (x0, y0, x1, y1) => [0, 'LINE', 10, x0, 20, y0, 11, x1, 21, y1]

describe('DXF', () => {
  const QUARTER = Math.tan(Math.PI / 8)
  const box = (size) => [
    92,
    2,
    72,
    1,
    73,
    1,
    93,
    4,
    ...vertices([-size, -size], [size, -size], [size, size], [-size, size]),
  ]
  const arch = [
    40, 0, 40, 0, 40, 0, 40, 1, 40, 1, 40, 1, 10, 0, 20, 0, 10, 50, 20, 200, 10, 100, 20, 0,
  ]

  test.each([
    [
      'a circle of two bulges',
      [0, 'LWPOLYLINE', 70, 1, ...vertices([0, 0, 1], [200, 0, 1])],
      Math.PI * 1e4,
    ],
    [
      'a square less a quarter disc',
      [
        0,
        'POLYLINE',
        70,
        1,
        ...[
          [0, 0],
          [100, 0, -QUARTER],
          [0, 100],
        ].flatMap((at) => [0, 'VERTEX', ...vertices(at)]),
        0,
        'SEQEND',
      ],
      1e4 - (Math.PI * 1e4) / 4,
    ],
    ['a wide polyline', [0, 'LWPOLYLINE', 43, 20, ...vertices([0, 0], [100, 0], [100, 50])], 3000],
    ['an ellipse', [0, 'ELLIPSE', 11, 60, 21, 80, 40, 0.5, 41, 0, 42, 6.283185], Math.PI * 5000],
    ['a solid', [0, 'SOLID', 10, 0, 20, 0, 11, 90, 21, 0, 12, 0, 22, 40, 13, 90, 23, 40], 3600],
    [
      'a hatch with a hole',
      [0, 'HATCH', 10, 0, 20, 0, 91, 2, ...box(50), ...box(20), 75, 0, 10, 9, 20, 9],
      8400,
    ],
    [
      'one outline within another',
      [...disc(0, 0, 100), ...disc(0, 0, 50), ...disc(0, 0, 100)],
      Math.PI * 7500,
    ],
    [
      'lines and an arc, in any order and direction',
      [...line(0, 0, 100, 0), 0, 'ARC', 40, 100, 50, 0, 51, 90, ...line(0, 0, 0, 100)],
      (Math.PI * 1e4) / 4,
    ],
    ['a parabola and a line', [0, 'SPLINE', ...arch, ...line(0, 0, 100, 0)], (2 * 100 * 100) / 3],
  ])('the area of %s', (_, entities, expected) => {
    const { counts, area } = imported(writeDxf(entities))
    expect(counts).toEqual([1, 0])
    expect(Math.abs(area / expected - 1)).toBeLessThan(0.015)
  })

  test('nested blocks have a base point, a scale, an angle, an array and an inherited layer', () => {
    const blocks = [
      ...block('dot', 1, ...disc(2, 0, 0.01), ...disc(9, 9, 1, 8, 'Au')),
      ...block('pair', 0, 0, 'INSERT', 2, 'DOT', 41, -2, 42, 2, 50, 90, 70, 2, 44, 5),
    ]
    const entities = [...disc(0, -9, 0.01, 8, 'NB'), 0, 'INSERT', 8, 'Nb', 2, 'pair', 10, 3, 20, 0]
    const paper = disc(0, 50, 1, 8, 'Nb', 67, 1)
    const { places } = imported(writeDxf([...entities, ...paper], blocks, 13), { layer: 'nb' })
    expect(places).toEqual([
      [0, 0],
      [3000, 7000],
      [3000, 12000],
    ])
  })

  test('an entity that is seen from behind is mirrored', () => {
    const { places } = imported(writeDxf([...disc(0, 0, 10), ...disc(300, 100, 10, 230, -1)]))
    expect(places[1]).toEqual([-300, 100])
  })

  test('discs that touch at any angle are one island', () => {
    for (const angle of [0, 0.04, 0.3, 1]) {
      const second = disc(200 * Math.cos(angle), 200 * Math.sin(angle), 100)
      expect(imported(writeDxf([...disc(0, 0, 100), ...second])).counts).toEqual([1, 0])
    }
  })

  test('asks for a missing unit, and names what it leaves out', () => {
    const bytes = writeDxf(
      [...disc(0, 0, 1), ...disc(2.1, 0, 1), ...line(5, 5, 6, 6), 0, 'REGION'],
      [],
      0,
    )
    expect(() => imported(bytes)).toThrow('scale: is missing; the file names no unit')
    const { gaps, notes } = imported(bytes, { scale: '1 um' })
    expect(gaps).toEqual([100, 100])
    expect(notes.join()).toMatch(/REGION.*no closed outline/)
  })

  test('refuses a block that holds itself, a cut file and decimal commas', () => {
    const insert = [0, 'INSERT', 2, 'a']
    expect(() => imported(writeDxf(insert, block('a', 0, ...insert)))).toThrow('refers to itself')
    expect(() => imported(writeDxf(disc(0, 0, 1)).subarray(0, -9))).toThrow('only in part')
    expect(() => imported(writeDxf(disc(0, 0, '1,5')))).toThrow('decimal comma')
  })
})

describe('PNG', () => {
  const picture = (width, height, pixelAt, channels = 1) => {
    const pixels = Array.from({ length: width * height }, (_, k) =>
      pixelAt(k % width, Math.floor(k / width)),
    )
    return encode({ width, height, channels, data: Uint8Array.from(pixels.flat()) })
  }
  const isSquare = (x, y) => x % 10 < 8 && y % 10 < 8

  test.each([
    ['black on white', 1, (on) => (on ? 0 : 255)],
    ['white on black', 3, (on) => (on ? [250, 250, 250] : [9, 0, 30])],
    ['black on nothing', 4, (on) => [0, 0, 0, on ? 255 : 0]],
    ['white on nothing', 2, (on) => [255, on ? 255 : 0]],
  ])('finds squares that are %s', (_, channels, colour) => {
    const bytes = picture(61, 50, (x, y) => colour(x < 60 && isSquare(x, y)), channels)
    const found = { counts: [30, 49], spacing: '500 nm', gaps: [100, 100] }
    expect(imported(bytes, { scale: '50 nm' })).toMatchObject(found)
    expect(() => imported(bytes)).toThrow('give the width of one pixel')
  })

  test('the top of the picture is up, and pixels that share a corner touch', () => {
    const dots = ['0 4', '3 0', '4 1']
    const bytes = picture(5, 5, (x, y) => (dots.includes(`${x} ${y}`) ? 0 : 255))
    expect(imported(bytes, { scale: '10 nm' }).places).toEqual([
      [0, 0],
      [35, 35],
    ])
  })

  test('a slanting gap has its true width and length', () => {
    const band = (slope) =>
      picture(200, 200, (x, y) => {
        const across = (y - 99.3 - slope * (x - 100)) / Math.hypot(1, slope)
        const along = (x - 100 + slope * (y - 100)) / Math.hypot(1, slope)
        return Math.abs(along) < 50 && Math.abs(across) > 10 && Math.abs(across) < 40 ? 0 : 255
      })
    for (const slope of [0.2, 0.5, 1]) {
      const { gaps, area } = imported(band(slope), { scale: '5 nm' })
      expect(Math.abs(gaps[0] - 100)).toBeLessThan(5)
      expect(area / (2 * 500 * 150)).toBeCloseTo(1, 1)
    }
  })

  test('refuses a huge picture by its header', () => {
    const bytes = Buffer.from(picture(2, 2, (x) => x))
    bytes.writeUInt32BE(2 ** 30, 16)
    expect(() => imported(bytes)).toThrow('the limit is 50 million')
  })
})

test('a damaged file is read, or refused with a reason', () => {
  const files = [
    writeGds({
      ...squares,
      top: [array('square', 2, 2, 500), { PATH: [], LAYER: 1, WIDTH: 9, XY: [0, 0, 50, 9] }],
    }),
    writeDxf(
      [0, 'INSERT', 2, 'a', 41, 2, 0, 'LWPOLYLINE', 70, 1, ...vertices([0, 0, 1], [9, 0])],
      block('a', 0, ...disc(0, 0, 1)),
    ),
    encode({ width: 2, height: 2, channels: 1, data: Uint8Array.of(0, 255, 255, 255) }),
  ]
  const property = fc.property(
    fc.constantFrom(...files),
    fc.nat(),
    fc.nat(255),
    (file, at, byte) => {
      const bytes = Uint8Array.from(file)
      bytes[at % bytes.length] = byte
      try {
        expect(imported(bytes, { scale: '1 nm' }).places.flat().every(Number.isFinite)).toBe(true)
      } catch (error) {
        if (!(error instanceof InputError)) throw error
      }
    },
  )
  fc.assert(property, { seed: 1, numRuns: 600 })
})
