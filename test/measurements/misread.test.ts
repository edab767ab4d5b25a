import { describe, expect, test } from 'vitest'
import { interpretTable } from '../../core/measurements/interpret.ts'
import { MISREAD } from './misread.ts'
import { close, lines, namesOf, range, read, unitsOf, valuesOf } from './samples.ts'

const measured = async (content, choices = {}) =>
  interpretTable(await read(content, choices.read), choices)
const sweep = range(-3, 3, 13)

test.each([
  ['capitals', 1e-6, 1e-3, /"UA" as µA, "MV" as mV/],
  ['capitalUnitRow', 1e-9, 1e-6, /"NA" as nA/],
  ['rowIndex', 1e-6, 1e-3, /index of the rows/],
  ['rows', 1, 1, /rows are read as channels/],
  ['spice', 1, 1, /circuit simulator/],
])('%s gives V = I³, and says how it was read', async (name, ampere, volt, warning) => {
  const { curves, warnings } = await measured(MISREAD[name])
  expect(
    curves.map(({ x, y }) =>
      [x.map((i) => i / ampere), y.map((v) => v / volt)].map((values) => [...values]),
    ),
  ).toEqual([[close(sweep), close(sweep.map((i) => i ** 3))]])
  expect(warnings[0]).toMatch(warning)
})

describe('is left as it is:', () => {
  test.each([
    ['megaohms beside small letters', 'Bias (uA),R (MOhm)', ['uA', 'MOhm']],
    ['megahertz among capitals', 'FREQ (MHZ),R (MΩ)', ['MHZ', 'MΩ']],
    ['a pressure in pascal', 'PRESSURE (PA),CURRENT (PA)', ['PA', 'pA']],
    ['misspelt and arbitrary units', 'I(ua),V(arb)', ['ua', 'arb']],
    ['the conditions of a column', 'bias_uA,100 mK,signal at 2 mT,R_mK', ['uA', null, null, null]],
    ['true units after I and V', 'time,I(mA),V(uV)', [null, 'mA', 'uV']],
  ])('%s', async (_, header, units) => {
    const row = (i) => units.map((_, column) => i + column + 0.5).join()
    expect(unitsOf(await read(lines(header, row(1), row(2))))).toEqual(units)
  })

  test.each([
    ['a counter with a name', 'n,I\n0,1.5,7\n1,2.5,8\n2,3.5,9\n', ['n', 'I', null]],
    ['a sweep before an unnamed column', 'B,R\n0,1.5,7\n10,2.5,8\n20,3.5,9\n', ['B', 'R', null]],
    [
      'a wide table of two rows',
      '3 9 1 8 2 7 1 9 2 8\n4 9 1 8 2 7 1 9 2 8\n',
      Array(10).fill(null),
    ],
  ])('%s', async (_, text, names) => {
    expect(namesOf(await read(text))).toEqual(names)
  })

  test('a first row that lacks its x, where others do too', async () => {
    expect((await read('I\tV\nuA\tuV\n\t1.5\n1\t2.5\n\t3.5\n2\t4.5\n')).rowCount).toBe(4)
  })
})

test('a row index is found between spaces too, also with gaps in it', async () => {
  expect(namesOf(await read('    I    V\n3  1.5  7\n4  2.5  8\n9  3.5  9\n'))).toEqual([
    null,
    'I',
    'V',
  ])
})

test('channels in rows may be named, be longer than a line may, or be a map after all', async () => {
  const long = range(0, 1, 30_000)
  const table = await read(lines(['I (A)', ...long].join(), ['V (V)', ...long].join()))
  expect([namesOf(table), table.rowCount]).toEqual([['I (A)', 'V (V)'], 30_000])

  const matrix = { rows: { from: 0, to: 1 }, columns: { from: -3, to: 3 } }
  const { curves } = await measured(MISREAD.rows, { matrix })
  expect(curves.map(({ y }) => y.at(-1))).toEqual([3, 27])
  expect((await read(MISREAD.rows, { transposed: false })).rowCount).toBe(2)
})

test('buffered readings pair up in their order, also where a setpoint recurs', async () => {
  expect(valuesOf(await read(MISREAD.buffered))).toEqual([
    [1, 2, 2, 1],
    [0, 10, 20, 30],
    [4, 4.001, 4.002, 4.003],
  ])
})

test('what an instrument writes for no reading is in no curve, but a large reading is', async () => {
  const { curves } = await measured(MISREAD.noReading)
  expect([...curves[0].x]).toEqual(sweep.filter((i) => i !== 1 && i !== 2))
  expect((await measured('T (K),R (Ohm)\n1,9999.9\n2,5000\n3,1e20\n')).curves[0].y).toHaveLength(3)
})

test("Origin's comments name the curves, and with a unit are their family", async () => {
  const plain = await measured(MISREAD.comments)
  expect(plain.curves.map(({ label, y }) => [label, y.length])).toEqual([
    ['1.5', 13],
    ['3', 13],
  ])
  const { choices } = plain.notices[0].remedies.find(({ label }) => label === 'In K')
  for (const found of [
    await measured(MISREAD.comments, choices),
    await measured(MISREAD.comments.replace('1.5\t3', 'T = 1.5 K\tT = 3 K')),
  ])
    expect([
      found.family.quantity,
      found.curves.map(({ conditions, y }) => [conditions.temperature, y.at(-1)]),
    ]).toEqual([
      'temperature',
      [
        [1.5, 0.027],
        [3, 0.054],
      ],
    ])
})

test('the comment of a lone column is its condition', async () => {
  const { curves } = await measured(MISREAD.comments.replace('1.5\t3', '1.5 K\t300 mK'), { y: 2 })
  expect(curves.map(({ conditions }) => conditions)).toEqual([{ temperature: 0.3 }])
})

test('a cooldown and a field sweep each keep their own rows and conditions', async () => {
  const first = await measured(MISREAD.mixed)
  const second = await measured(MISREAD.mixed, { x: first.otherXs[0] })
  expect(
    [first, second].map(({ x, curves }) => [
      x.quantity,
      curves.map(({ x, conditions }) => [x.length, conditions]),
    ]),
  ).toEqual([
    ['temperature', [[13, { field: 0 }]]],
    ['field', [[10, { temperature: expect.closeTo(2, 2) }]]],
  ])
})

describe('the header states', () => {
  const stated = async (...header) =>
    measured(lines(...header, 'I (uA)\tV (uV)', '1\t2.5', '2\t3.5'))

  test.each([
    ['# T = 350 mK, B = -2.5 mT', { temperature: 0.35, field: -0.0025 }],
    ['Bath temperature [K]: 4,2', { temperature: 4.2 }],
    ['Gain\t100\tLock-in current (nA)\t20', { excitation: 2e-8 }],
    ['I_ac=10nA rms', { excitation: expect.closeTo(1e-8 * Math.SQRT2, 15) }],
    ['Modulation (uA pp) 2', { excitation: 1e-6 }],
    ['Still temperature 0.8 K\nMixing chamber temperature 15 mK', { temperature: 0.015 }],
    ['Tc = 7 K, annealed at 500 K, temperature step 0.1 K, max field 9 T', {}],
    ['Temperature 300', {}],
    ['Excitation (V) 0.1', {}],
  ])('%j', async (header, conditions) => {
    expect((await stated(header)).curves[0].conditions).toEqual(conditions)
  })

  test('nothing where it disagrees with itself, or a column knows better', async () => {
    const { curves, warnings } = await stated('T1 = 4 K', 'T2 = 50 K')
    expect([curves[0].conditions, warnings]).toEqual([
      {},
      [expect.stringMatching(/4 K and as 50 K/)],
    ])
    const logged = await measured('Temperature = 9 K\nI (A),V (V),T (K)\n1,2.5,1\n2,3.5,2\n', {
      x: 0,
      y: 1,
    })
    expect(logged.curves[0].conditions).toEqual({})
  })
})

test('a text with too many cells is refused from its bytes @slow', async () => {
  const text = Buffer.alloc(2 * 51_000_000, `${'1,'.repeat(99)}1\n`)
  await expect(read(text)).rejects.toThrow(/510000 rows of 100 columns/)
})
