import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { USUAL_EXTRACTION } from '../../core/measurements/steps/step.ts'
import { previewFigure } from '../../core/measurements/views/figure.ts'
import { close, jitter, measure, range } from './samples.ts'

const seed = 20_261_219
const IV = 'I (A)\tV (V)'
const processed = (header, rows, ...steps) =>
  measure(header, rows, { x: 'I', y: header.match(/\t(V|R) /)[1], steps })
const junction = (i, ic) => Math.sign(i) * Math.sqrt(Math.max(i * i - ic * ic, 0))

describe('rows', () => {
  const rows = range(0, 9, 10).map((i) => [
    i,
    i * i,
    100 * (i < 5 ? 1 : 3) + jitter(i + 1),
    i % 2 ? 'up' : 'Down',
  ])
  const selected = async (...where) => {
    const choices = {
      x: 0,
      y: 1,
      family: null,
      where: where.map(([column, is, value]) => ({ column, is, value })),
    }
    return [...(await measure(`${IV}\tT (mK)\tway`, rows, choices)).curves[0].x]
  }

  test('are selected by amounts in any unit, by noisy levels, and by words', async () => {
    expect(await selected(['T', '<', '0.2 K'], ['I', '≥', '2000 mA'])).toEqual([2, 3, 4])
    expect(await selected(['T', '≈', '300 mK'], ['way', '=', 'down'])).toEqual([6, 8])
    expect(await selected(['I', '≠', '0'], ['V', '≤', '4 V'])).toEqual([1, 2])
  })

  test.each([
    [['T', '<', '200'], /"200" is no value of "T"/],
    [['T', '<', '2 T'], /"2 T" is no value of "T"/],
    [['T', '>', '1 K'], /no row is left/],
    [['way', '<', 'up'], /holds text/],
  ])('%j is refused', async (condition, cause) => {
    await expect(selected(condition)).rejects.toThrow(cause)
  })
})

test('a range and a mask leave out what they name, and a map shows the hole', async () => {
  const rows = range(0, 13, 14).flatMap((b) => range(0, 5, 6).map((i) => [b, i, 10 * i]))
  const keep = { kind: 'keep', from: '4 A', to: '1 A' }
  const mask = { kind: 'mask', yFrom: '15 V', yTo: '30 V', familyFrom: '12.5 T' }
  const measured = await processed(`B (T)\t${IV}`, rows, keep, mask)
  expect(measured.curves.slice(-2).map(({ x }) => [...x])).toEqual([
    [1, 2, 3, 4],
    [1, 4],
  ])
  expect(previewFigure(measured).panels[0].maps[0].rows.at(-1).z).toEqual([10, null, null, 40])
  await expect(processed(`B (T)\t${IV}`, rows, keep, { kind: 'mask' })).rejects.toThrow(
    /Step 2, Mask points. No point is left/,
  )
})

test('binning keeps a straight line, the direction, and shrinks errors by √n', async () => {
  const rows = range(5.9, -0.1, 16).map((i) => [i, 3 * i + 1, 0.6])
  const { curves } = await measure(`${IV}\terr`, rows, {
    x: 0,
    y: 1,
    error: 2,
    steps: [{ kind: 'bin', width: '2 A' }],
  })
  const [{ x, y, error }] = curves
  expect([[...x], [...y]]).toEqual([close([5.5, 3.9, 1.9, 0.3]), close([17.5, 12.7, 6.7, 1.9])])
  expect([...error]).toEqual(close([3, 5, 5, 3].map((count) => 0.6 / Math.sqrt(count))))
})

test('the slope of a parabola is exact, for any count of points and either direction', () =>
  fc.assert(
    fc.asyncProperty(
      fc.integer({ min: 2, max: 9 }),
      fc.integer({ min: -9, max: 9 }),
      fc.constantFrom(1, -1),
      async (points, a, sign) => {
        const rows = range(-2 * sign, 3 * sign, 21).map((i) => [i, a * i * i + 2 * i])
        const { y, curves } = await processed(IV, rows, { kind: 'differentiate', points })
        expect([y.quantity, y.unit, curves[0].x.length]).toEqual([
          'differentialResistance',
          'Ω',
          22 - points,
        ])
        expect([...curves[0].y]).toEqual(close(curves[0].x.map((i) => 2 * a * i + 2)))
      },
    ),
    { seed, numRuns: 30 },
  ))

test('the integral of a line is exact, on any steps, from zero or from the lowest x', () =>
  fc.assert(
    fc.asyncProperty(
      fc.uniqueArray(fc.integer({ min: -40, max: 60 }), { minLength: 3, maxLength: 20 }),
      async (places) => {
        const xs = places.map((place) => place / 8).sort((a, b) => b - a)
        const { y, curves } = await processed(
          'I (A)\tR (Ohm)',
          xs.map((i) => [i, 2 * i + 3]),
          { kind: 'integrate' },
        )
        const exact = (i) => i * i + 3 * i
        const origin = xs[0] >= 0 && xs.at(-1) <= 0 ? 0 : xs.at(-1)
        expect([y.quantity, [...curves[0].y]]).toEqual([
          'voltage',
          close(xs.map((i) => exact(i) - exact(origin))),
        ])
      },
    ),
    { seed, numRuns: 60 },
  ))

test.each([{ kind: 'integrate' }, { kind: 'differentiate', points: 4 }])(
  '$kind propagates errors as the response to each reading',
  async (step) => {
    const xs = [-1.5, -0.7, -0.2, 0.4, 0.5, 1.3, 2]
    const errors = xs.map((_, k) => 1 + k / 3)
    const run = async (ys) =>
      (
        await measure(
          'I (A)\tR (Ohm)\terr',
          xs.map((i, k) => [i, ys[k], errors[k]]),
          { x: 0, y: 1, error: 2, steps: [step] },
        )
      ).curves[0]
    const responses = await Promise.all(
      xs.map((_, one) => run(errors.map((error, k) => (k === one ? error : 0)))),
    )
    const expected = responses[0].y.map((_, point) =>
      Math.hypot(...responses.map(({ y }) => y[point])),
    )
    expect(Math.max(...expected)).toBeGreaterThan(1)
    expect([...responses[0].error]).toEqual(close(expected))
  },
)

describe('Ic', () => {
  const fields = range(-0.4, 0.4, 5)
  const MAP = `B (T)\t${IV}\tT (K)`
  const extract = (threshold, settings = {}) => ({ ...USUAL_EXTRACTION, threshold, ...settings })
  const up = range(-3, 3, 241)
  const values = ({ curves }) => curves.map(({ polarity, y }) => [polarity, [...y]])

  test('of a diode is where V = √(I² − Ic²) meets the threshold, for each sign', async () => {
    const ic = (b, sign) => 1.5 + sign * b
    const rows = fields.flatMap((b) => up.map((i) => [b, i, junction(i, ic(b, Math.sign(i))), 0.3]))
    const found = await processed(MAP, rows, extract('0.8 V'))
    expect(values(found)).toEqual(
      [1, -1].map((sign) => [
        sign,
        close(
          fields.map((b) => sign * Math.hypot(ic(b, sign), 0.8)),
          3,
        ),
      ]),
    )
    expect([found.x.quantity, found.y.quantity, found.curves[0].conditions]).toEqual([
      'field',
      'criticalCurrent',
      { temperature: 0.3 },
    ])
    expect(found.warnings).toEqual([
      expect.stringMatching(/^Ic−: 5 of 5 sweeps run only towards zero/),
    ])

    const slope = await processed(
      MAP,
      rows,
      { kind: 'differentiate', points: 2 },
      extract('0.5 Ohm', { sign: 'positive' }),
    )
    expect(values(slope)).toEqual([
      [
        1,
        close(
          fields.map((b) => ic(b, 1)),
          1,
        ),
      ],
    ])
  })

  test('of a hysteretic junction is the switching or the retrapping current, as asked', async () => {
    const loop = [...range(0, 3, 61), ...range(2.95, -3, 120), ...range(-2.95, 0, 60)]
    const rows = fields.flatMap((b) => {
      let running = false
      return loop.map((i) => {
        running = Math.abs(i) > (running ? 0.525 : 2.025)
        return [b, i, running ? Math.sign(i) : 0, 1]
      })
    })
    for (const [branch, ic] of [
      ['switching', 2.025],
      ['retrapping', 0.525],
    ]) {
      const found = await processed(MAP, rows, extract('0.5 V', { branch }))
      expect([values(found), found.warnings]).toEqual([
        [1, -1].map((sign) => [sign, close(fields.map(() => sign * ic))]),
        [],
      ])
    }
  })

  test('ignores a spike, and gives no number for a switch that it did not see', async () => {
    const shapes = [(i) => (i === 0.5 || i > 2 ? 1 : 0), () => 0, () => 1, (i) => (i > 1.2 ? 1 : 0)]
    const rows = shapes.flatMap((shape, b) => range(0, 3, 13).map((i) => [b, i, shape(i)]))
    const mask = { kind: 'mask', from: '0.9 A', to: '1.6 A', familyFrom: '3 T' }
    const { curves, warnings } = await processed(
      'B (T)\tI (A)\tR (Ohm)',
      rows,
      mask,
      extract('0.5 Ohm'),
    )
    expect(curves.map(({ x, y }) => [[...x], [...y]])).toEqual([
      [
        [0, 2],
        [2.125, 0],
      ],
    ])
    expect(warnings.join('\n')).toMatch(
      /1 of 4 sweeps never pass.*\n.*among masked points.*\n.*give Ic = 0/,
    )
  })

  test.each([
    [extract('9 V'), /No sweep passes 9 V.*largest value is 2.828 V/],
    [extract('1 Ohm'), /"1 Ohm" is no value of "V"/],
  ])('refuses %j', async (step, cause) => {
    await expect(
      processed(
        MAP,
        fields.flatMap((b) => up.map((i) => [b, i, junction(i, 1), 1])),
        step,
      ),
    ).rejects.toThrow(cause)
  })
})
