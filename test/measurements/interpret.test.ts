import { describe, expect, test } from 'vitest'
import { splitUnit } from '../../core/measurements/table/column-units.ts'
import { interpretTable } from '../../core/measurements/interpret.ts'
import { close, jitter, measure, range, read } from './samples.ts'

describe('units', () => {
  test.each([
    ['Field (Oe)', 'field', 'T', 2e-4],
    ['B [G]', 'field', 'T', 2e-4],
    ['T_mK', 'temperature', 'K', 2e-3],
    ['Stage (°C)', 'temperature', 'K', 275.15],
    ['Bias / µA', 'current', 'A', 2e-6],
    ['Ic (nA)', 'criticalCurrent', 'A', 2e-9],
    ['dV/dI (kOhm)', 'differentialResistance', 'Ω', 2e3],
    ['rho (Ω·cm)', 'resistivity', 'Ω·m', 0.02],
    ['R (V)', 'voltage', 'V', 2],
    ['Nernst (uV/K)', 'nernst', 'V/K', 2e-6],
    ...['W/m/K', 'W/K-m', 'W/(m K)', 'W/mK', 'W m-1 K-1', 'W·m⁻¹·K⁻¹', 'W/K m'].map((unit) => [
      `kappa (${unit})`,
      'heatConductivity',
      'W/(m·K)',
      2,
    ]),
    ['kappa / mW/cmK', 'heatConductivity', 'W/(m·K)', 0.2],
    ['S (nV/K/T)', null, 'V/(K·T)', 2e-9],
    ['J (A/cm2)', null, 'A/m²', 2e4],
    ['e_N (uV K^-1)', 'nernst', 'V/K', 2e-6],
    ['Seebeck (uV/K)', null, 'V/K', 2e-6],
    ['Std. Dev. (Ohms)', null, 'Ω', 2],
  ])('%s is %s', async (name, quantity, unit, value) => {
    const { columns } = await measure(`n\t${name}`, [
      [0, 2],
      [1, 3],
    ])
    expect(columns[1]).toMatchObject({ quantity, unit, si: true })
    expect(columns[1].values[0] / value).toBeCloseTo(1, 12)
  })

  test.each(['dV/dT', 'V_A', 'R(T)', 'Channel A'])('%s names none', (name) => {
    expect(splitUnit(name).unit).toBeNull()
  })

  test('that are missing or unknown are flagged, and convert nothing', async () => {
    const { x, y, curves, warnings } = await measure('magnet\tR (kilo-wombats)', [
      [1, 2],
      [2, 3],
    ])
    expect([x.si, y.si, curves[0].y[0], warnings]).toEqual([
      false,
      false,
      2,
      [expect.stringMatching(/"magnet" has no unit.*unknown unit "kilo-wombats"/)],
    ])
  })

  test('apply after offset and gain, and errors share only the gain', async () => {
    const columns = [{ column: 'V', unit: 'mV', offset: 1, gain: -100 }]
    const { curves } = await measure(
      'I (A)\tV\terr',
      [
        [1, 201, 10],
        [2, 301, 20],
      ],
      { y: 'V', error: 'err', columns },
    )
    expect([[...curves[0].y], [...curves[0].error]]).toEqual([
      close([-2e-3, -3e-3]),
      close([1e-4, 2e-4]),
    ])
  })

  test('that contradict the chosen quantity are refused', async () => {
    const choices = { columns: [{ column: 1, quantity: 'resistance' }] }
    await expect(
      measure(
        'I (A)\tX (V)',
        [
          [1, 2],
          [2, 3],
        ],
        choices,
      ),
    ).rejects.toThrow(/V, which is no unit of resistance/)
  })
})

describe('curves', () => {
  test('part at a turn, and not at jitter', async () => {
    const path = [...range(-1, 1, 200), ...range(1, -1, 200)].map((x, i) => [
      x + 0.02 * jitter(i),
      i,
    ])
    const { curves } = await measure('B (T)\tR (Ohm)', path)
    expect(curves.map(({ label }) => label)).toEqual(['up', 'down'])
    expect(curves.flatMap(({ y }) => [...y])).toEqual(path.map(([, i]) => i))
    expect((await measure('B (T)\tR (Ohm)', path, { splitSweeps: false })).curves).toHaveLength(1)
  })

  test('part at a jump back', async () => {
    const { curves } = await measure(
      'I (A)\tV (V)',
      [...range(0, 1, 9), ...range(0, 1, 9)].map((x) => [x, x * x]),
    )
    expect(curves.map(({ label, x }) => [label, x.length])).toEqual([
      ['up', 9],
      ['up (2)', 9],
    ])
  })

  test('form a family at noisy temperature steps, and know their steady field', async () => {
    const rows = [100, 200, 400].flatMap((mK) =>
      range(0, 5, 30).map((i, k) => [mK + 0.3 * jitter(k), 7, i, i * mK]),
    )
    const { x, y, curves } = await measure('T (mK)\tB (mT)\tI (uA)\tV (uV)', rows)
    expect([x.quantity, y.quantity]).toEqual(['current', 'voltage'])
    expect(curves.map(({ conditions }) => conditions)).toEqual(
      [0.1, 0.2, 0.4].map((kelvin) => ({ temperature: expect.closeTo(kelvin, 3), field: 7e-3 })),
    )
  })

  test("can follow a map's outer loop", async () => {
    const rows = range(0, 1, 5).flatMap((b) => [1, 2, 3].map((i) => [b, i, b * i]))
    const { curves } = await measure('B (T)\tI (A)\tV (V)', rows, { x: 0, family: 1 })
    expect(curves.map(({ familyValue, y }) => [familyValue, y.at(-1)])).toEqual([
      [1, 1],
      [2, 2],
      [3, 3],
    ])
  })

  test('form no family where a thermometer only updates slowly', async () => {
    const rows = range(4, 1, 300).map((kelvin) => [kelvin, Math.round(kelvin * 3), kelvin ** 2])
    expect((await measure('T (K)\tI (A)\tR (Ohm)', rows)).curves).toHaveLength(1)
  })

  test('come from columns that are named by a value', async () => {
    const { curves } = await measure(
      'B (mT)\t2 K\t4.5 K',
      [
        [0, 1, 5],
        [1, 2, 6],
        [2, 3, 7],
      ],
      { matrix: 'edges', x: 0, y: 2, family: 1 },
    )
    expect(curves.map(({ label, y }) => [label, [...y]])).toEqual([
      ['2 K', [1, 2, 3]],
      ['4.5 K', [5, 6, 7]],
    ])
  })

  test('come from a matrix whose axes are given', async () => {
    const matrix = { rows: { from: 0, to: 10 }, columns: { from: -1, to: 1 } }
    const { curves } = interpretTable(await read('1 2 3\n4 5 6\n'), {
      matrix,
      columns: [{ column: 'Rows', unit: 'mT' }],
    })
    expect(curves.map(({ label, x, y }) => [label, [...x], [...y]])).toEqual([
      ['0 T', [-1, 0, 1], [1, 2, 3]],
      ['10 mT', [-1, 0, 1], [4, 5, 6]],
    ])
  })
})

describe('symmetry', () => {
  const header = 'B (T)\tNernst (V/K)'

  test('parts the odd signal from the even background', async () => {
    const rows = range(-1, 2, 31).map((b) => [b, 3 * b + 5 * b * b + 7])
    const odd = await measure(header, rows, { symmetry: 'antisymmetric' })
    const even = await measure(header, rows, { symmetry: 'symmetric' })
    expect([...odd.curves[0].y]).toEqual(close(range(0, 3, 11)))
    expect([...even.curves[0].y]).toEqual(close(range(0, 1, 11).map((b) => 5 * b * b + 7)))
    expect(odd.warnings).toEqual([expect.stringMatching(/^10 points have no partner/)])
  })

  test('interpolates where the fields do not match', async () => {
    const { curves } = await measure(
      header,
      range(-1.03, 1, 20).map((b) => [b, 3 * b + 7]),
      { symmetry: 'antisymmetric' },
    )
    expect(curves[0].x.length).toBeGreaterThan(8)
    expect([...curves[0].y]).toEqual(close(curves[0].x.map((b) => 3 * b)))
  })

  test('pairs up with down, so that hysteresis survives', async () => {
    const rows = [
      ...range(-1, 1, 21).map((b) => [b, b - 0.1 + 7]),
      ...range(1, -1, 21).map((b) => [b, b + 0.1 + 7]),
    ]
    const [up, down] = (await measure(header, rows, { symmetry: 'antisymmetric' })).curves
    expect([[...up.y], [...down.y]]).toEqual([
      close(range(-0.1, 0.9, 11)),
      close(range(1.1, 0.1, 11)),
    ])
  })

  test('pairs temperature sweeps at opposite fields', async () => {
    const rows = [2, -2].flatMap((b) => range(1, 4, 10).map((t) => [b, t, b * t + 9 * t]))
    const { curves } = await measure('B (T)\tT (K)\tNernst (V/K)', rows, {
      symmetry: 'antisymmetric',
    })
    expect(curves.map(({ label, y }) => [label, [...y]])).toEqual([['2 T', close(range(2, 8, 10))]])
  })

  test('is refused where the field has one sign', async () => {
    await expect(
      measure(
        header,
        [
          [1, 2],
          [2, 3],
        ],
        { symmetry: 'symmetric' },
      ),
    ).rejects.toThrow(/both signs/)
  })
})
