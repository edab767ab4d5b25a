import fc from 'fast-check'
import { expect, test } from 'vitest'
import { intendedSweeps } from '../../core/measurements/curves/sweeps.ts'
import { interpretTable } from '../../core/measurements/interpret.ts'
import { MISREAD } from './misread.ts'
import { jitter, lines, measure, QTLAB, range, read } from './samples.ts'

const seed = 20_261_219
const junction = (i, ic = 1) => Math.sign(i) * Math.sqrt(Math.max(i * i - ic * ic, 0))
const sweep = range(-3, 3, 31)

test('a stepped column is the family, whatever it is called and wherever it stands', () =>
  fc.assert(
    fc.asyncProperty(
      fc.constantFrom(
        'Vg (V)',
        'gate',
        'R_load (Ohm)',
        'I_coil (mA)',
        'angle (deg)',
        'Power (dBm)',
        'loop',
      ),
      fc.shuffledSubarray([0, 1, 2], { minLength: 3 }),
      fc.integer({ min: 2, max: 6 }),
      fc.constantFrom(0, 1e-3),
      async (name, order, count, noise) => {
        const rows = range(1, 2, count).flatMap((level, k) =>
          sweep.map((i, n) => [
            level + noise * jitter(31 * k + n),
            i,
            junction(i, level) + noise * jitter(n + 7),
          ]),
        )
        const placed = (cells) => order.map((column) => cells[column])
        const { roles, curves } = await measure(
          placed([name, 'I (uA)', 'V (uV)']).join('\t'),
          rows.map(placed),
        )
        expect(roles).toEqual({
          family: order.indexOf(0),
          x: order.indexOf(1),
          y: order.indexOf(2),
        })
        expect(curves).toHaveLength(count)
      },
    ),
    { seed, numRuns: 80 },
  ))

test.each([
  [
    'a nearly constant channel',
    'I (uA)\tR_series (Ohm)\tV (uV)',
    (i, n) => [i, 1000 + 0.1 * jitter(n), junction(i)],
    [0, 2],
  ],
  [
    'a slowly drifting supply',
    'I (uA)\tV_ref (V)\tsignal',
    (i, n) => [i, 5 + n * 1e-5, junction(i)],
    [0, 2],
  ],
  [
    'the noise in quadrature',
    'I (uA)\tVy (uV)\tVx (uV)',
    (i, n) => [i, jitter(n), junction(i)],
    [0, 2],
  ],
  ['a voltage that is linear in T', 'T (K)\tV (V)\tphase', (t) => [5 + t, t, t * t], [0, 1]],
  ['a voltage that is ramped in time', 'time (s)\tV (V)', (t) => [t, t], [0, 1]],
  ['a voltage bias', 'Current (A)\tVoltage (V)', (v) => [v ** 3, v], [1, 0]],
  [
    'a gate sweep beside a drifting thermometer',
    'T (K)\tgate (V)\tR (Ohm)',
    (v, n) => [1 + n / 200, v, 9 + junction(v)],
    [1, 2],
  ],
  [
    'a faint change of the only response',
    'T (K)\tphase\tR (Ohm)',
    (t) => [5 + t, t * t, 100 + t / 10],
    [0, 2],
  ],
  ['a column that numbers the rows', 'index\tfirst\tsecond', (i, n) => [n, i, junction(i)], [1, 2]],
  [
    'a second channel that switches once',
    'B (T)\tR1 (Ohm)\tR2 (Ohm)',
    (b) => [b, b * b, Math.abs(b) > 2 ? 9 : 1],
    [0, 1],
  ],
])('x and y are found despite %s', async (_, header, row, [x, y]) => {
  expect((await measure(header, sweep.map(row))).roles).toEqual({ x, y, family: null })
})

test.each([
  ['QCoDeS', ['# g_set\tv_set\tc', '# "g"\t"v"\t"c"', '# 2\t4'], { x: 1, y: 2, family: 0 }],
  [
    'a PPMS',
    [
      '[Header]',
      'STARTUPAXIS,X,2',
      'STARTUPAXIS,Y1,4',
      '[Data]',
      'Angle (deg)\tPosition\tR1 (Ohm)\tR2 (Ohm)',
    ],
    { x: 1, y: 3, family: 0 },
  ],
])('%s declares its axes', async (name, header, roles) => {
  const rows = [0, 1].flatMap((g) =>
    [1, 2, 4, 8].map((v) => [g, v, v + g, 3 * v].slice(0, name === 'QCoDeS' ? 3 : 4).join('\t')),
  )
  expect(interpretTable(await read(lines(...header, ...rows)))).toMatchObject({ roles, doubts: [] })
})

test.each([
  ['sweeps of three points', [-2, 0, 2], []],
  ['a row of zeros in a sweep', sweep, [[0, 0, 0]]],
])('a family is found despite %s', async (_, currents, strays) => {
  const rows = [1, 2, 3].flatMap((gate) => currents.map((i) => [gate, i, gate * junction(i)]))
  const { roles } = await measure(
    'Vg (V)\tI (uA)\tV (uV)',
    rows.toSpliced(rows.length / 2, 0, ...strays),
  )
  expect(roles).toEqual({ x: 1, y: 2, family: 0 })
})

test('a map that was stopped in its second sweep still gives a curve', async () => {
  expect(interpretTable(await read(QTLAB)).roles).toEqual({ x: 0, y: 2, family: null })
})

test('a close call says so, and its buttons settle it', async () => {
  const rows = sweep.map((i) => [i, junction(i), junction(i, 2)])
  const { doubts, notices } = await measure('I (A)\tV1 (V)\tV2 (V)', rows)
  expect(doubts).toEqual([expect.stringMatching(/close call to take "V1 \(V\)" as y.*"V2 \(V\)"/)])
  const outcomes = notices[0].remedies.map(async ({ choices }) => {
    const { y, curves, warnings } = await measure('I (A)\tV1 (V)\tV2 (V)', rows, choices)
    return [y.index, curves.map(({ label }) => label), warnings]
  })
  expect(await Promise.all(outcomes)).toEqual([
    [1, [''], []],
    [2, [''], []],
    [1, ['V1', 'V2'], []],
  ])
})

test('one stray row adds no sweep, wherever it is and whatever it reads', () => {
  const loop = [...range(-1, 1, 21), ...range(0.9, -1, 20)]
  fc.assert(
    fc.property(
      fc.constantFrom(loop.slice(0, 21), loop),
      fc.nat(),
      fc.constantFrom(0, 1, -1, 0.5, 40, -40),
      (path, place, value) => {
        const row = place % path.length
        // Beside a turn, a stray and the turn cannot be told apart.
        fc.pre(path !== loop || Math.abs(row - 20) > 2)
        const directions = intendedSweeps(Float64Array.from(path.with(row, value)), 'current').map(
          ({ direction }) => direction,
        )
        expect(directions).toEqual(path === loop ? ['up', 'down'] : ['up'])
      },
    ),
    { seed, numRuns: 600 },
  )
})

test.each([
  ['a coarse triangle', [0, 1, 2, 1, 0, 1, 2], 'current', 3],
  ['a short sawtooth', [1, 2, 3, 1, 2, 3, 1, 2, 3], 'current', 3],
  ['a minor loop', [...range(0, 1, 20), ...range(1, 0.8, 5), ...range(0.8, 1.5, 15)], 'field', 3],
  [
    'a cooldown and a warm-up',
    [...range(9, 6, 9), 7, 7.5, ...range(7, 1, 20), ...range(1, 9, 30)],
    'temperature',
    2,
  ],
  ['a return through the transition', [...range(30, 2, 40), ...range(2, 9, 20)], 'temperature', 2],
  ['two cooldowns', [...range(9, 1, 20), ...range(9, 1, 20)], 'temperature', 2],
])('%s keeps its sweeps', (_, path, quantity, count) => {
  expect(intendedSweeps(Float64Array.from(path), quantity)).toHaveLength(count)
})

test('a wandering cooldown is one curve', async () => {
  expect(interpretTable(await read(MISREAD.wandering)).curves).toHaveLength(1)
})
