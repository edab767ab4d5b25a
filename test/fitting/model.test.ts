import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { compare } from '../../core/fitting/report/comparison.ts'
import { comparisonFigure } from '../../core/fitting/report/figure.ts'
import { buildModel } from '../../core/fitting/model/build.ts'
import { openSweeps, pinnedGrid, pinnedStudy, responseOfRun } from '../../core/fitting/overlay.ts'
import { suggestModels } from '../../core/fitting/suggest.ts'
import { cubicWeights } from '../../core/fitting/grid/surface.ts'
import { Lab } from '../../core/lab/lab.ts'
import { parseStudy } from '../../core/study/document/parse.ts'
import { junctionVoltage } from '../../tools/example/ambegaokar-halperin.ts'
import { csv, datasetOf, formulaGrid, junctionStudy, spaced } from './fixtures.ts'

const KELVIN_PER_AMPERE = 2.3837e7
const overlay = (study, dataset, grid, changes = {}) => {
  const model = buildModel(study, [dataset])
  return compare({ ...model, sample: { ...model.sample, ...changes } }, responseOfRun(model, grid))
}
const modelOf = (comparison, curve = 0) => comparison.sets[0].curves[curve].model
const blank = (header, xs) =>
  datasetOf(
    csv(
      header,
      xs.map((x) => [x, 1 + x * x]),
    ),
  )

it('interpolates any parabola exactly, on any nodes', () => {
  const gaps = fc.array(fc.double({ min: 0.1, max: 3, noNaN: true }), {
    minLength: 3,
    maxLength: 9,
  })
  const exact = fc.property(gaps, fc.double({ min: 0, max: 1, noNaN: true }), (steps, share) => {
    const at = steps.map((_, i) => steps.slice(0, i + 1).reduce((a, b) => a + b))
    const x = at[0] + share * (at.at(-1) - at[0])
    const f = (u) => 2 - u + 0.3 * u * u
    const [first, ...weights] = cubicWeights(at, x)
    expect(weights.reduce((sum, w, k) => sum + (w && w * f(at[first + k])), 0)).toBeCloseTo(f(x), 9)
  })
  fc.assert(exact, { seed: 1 })
})

describe('rescaling one grid', () => {
  const conditions = { temperature: [0.3, 0.35, 0.41, 0.48, 0.56], current: spaced(0, 3, 41) }
  const grid = formulaGrid(junctionStudy(undefined, { conditions }), 'voltage', (p) =>
    junctionVoltage(p.current, p.temperature),
  )
  const study = junctionStudy({ criticalCurrent: '0.4 uA', resistance: '25 Ohm' })
  const currents = spaced(-0.9, 0.9, 13)
  const volts = (microamps, Ic, R) =>
    Ic * R * junctionVoltage((1e-6 * microamps) / Ic, 4.2 / (KELVIN_PER_AMPERE * Ic))

  it('gives the curve of another sample, on both signs of the current', async () => {
    const sample = { criticalCurrent: 5e-7, resistance: 40, seriesResistance: 3 }
    const model = modelOf(overlay(study, await blank('I (uA),V (V)', currents), grid, sample))
    currents.forEach((I, i) =>
      expect(1e6 * model[i]).toBeCloseTo(1e6 * volts(I, 5e-7, 40) + 3 * I, 2),
    )
  })

  it('gives dV/dI, also as a lock-in of finite amplitude reads it', async () => {
    const text = csv(
      'I (uA),dV/dI (Ohm)',
      currents.slice(2, -2).map((I) => [I, 1 + I * I]),
    )
    for (const amplitude of [1e-4, 0.2]) {
      const dataset = await datasetOf(text, { excitation: `${amplitude} uA` })
      const model = modelOf(overlay(study, dataset, grid))
      expect(model).toHaveLength(9)
      dataset.curves[0].x.forEach((I, i) => {
        const phases = spaced(0, 2 * Math.PI, 41).slice(1)
        const harmonic = phases.reduce(
          (sum, t) => sum + volts(1e6 * I + amplitude * Math.sin(t), 4e-7, 25) * Math.sin(t),
          0,
        )
        expect(Math.abs(model[i] - harmonic / 20 / (1e-6 * amplitude))).toBeLessThan(0.01 * 25)
      })
    }
  })

  it('gives no model, and says so, beyond the grid', async () => {
    const dataset = await blank('I (uA),V (V)', [0.5, 1, 1.5, 2])
    const wide = overlay(study, dataset, grid)
    expect(modelOf(wide).map((value) => value === null)).toEqual([false, false, true, true])
    expect(wide.warnings).toEqual([
      expect.stringMatching(/2 measured points.*current of 3.75 to 5.*0 to 3/),
    ])
    expect(comparisonFigure(wide.sets).panels[1].series[0].x).toHaveLength(2)
    expect(overlay(study, dataset, grid, { criticalCurrent: 1e-6 }).warnings[0]).toMatch(
      /4 measured.*temperature/,
    )
  })

  it('shows a family as two maps on one scale', async () => {
    const rows = spaced(3, 5, 10).flatMap((T) => currents.map((I) => [T, I, I * T]))
    const dataset = await datasetOf(csv('T (K),I (uA),V (V)', rows), {}, { x: 1, y: 2, family: 0 })
    const [{ maps }] = comparisonFigure(overlay(study, dataset, grid).sets).panels
    expect(maps.map(({ label, rows }) => [label, rows.length])).toEqual([
      ['Measured', 10],
      ['Model', 10],
    ])
    const cold = 1e-5 * junctionVoltage(0.75, 3 / (KELVIN_PER_AMPERE * 4e-7))
    expect(1e6 * maps[1].rows[0].z[8]).toBeCloseTo(1e6 * cold, 2)
  })
})

describe('against the engine', () => {
  const sample = {
    criticalCurrent: '0.1 uA',
    resistance: '10 Ohm',
    cellArea: '1 um2',
    fieldOffset: '0.2 mT',
  }

  async function run(document) {
    const lab = new Lab(':memory:', { create: true, workers: 1 })
    return lab.runStudy(document).finally(() => lab.close())
  }

  it.each([
    ['square', { x: 'open', y: 'open' }],
    ['triangular', { x: 'open', y: 'open' }],
    ['honeycomb', { x: 'open', y: 'open' }],
    ['square', { x: 'periodic', y: 'open' }],
  ])(
    'folds the field of a %s lattice %j only where the simulation agrees @slow',
    async (kind, boundary) => {
      const filling = [0.15, 0.3, 0.7, 0.85]
      const lattice = { kind, nx: 3, ny: 4, boundary }
      const base = {
        lattice,
        dynamics: { model: 'rsj' },
        experiment: { kind: 'current' },
        sample,
        sampling: { time: 20_000 },
      }
      const at = (values) => ({
        ...base,
        conditions: { temperature: 0.3, current: 1.5, filling: values },
      })
      const [grid, beyond] = [await run(at(filling)), await run(at([-0.7, -0.15, 1.3]))]
      const fields = beyond.points.map(({ siParameters }) => siParameters.filling.value)
      const model = modelOf(overlay(grid.study, await blank('B (T),R (Ohm)', fields), grid))
      if (kind === 'honeycomb') return expect(model).toEqual([null, null, null])
      expect(beyond.points).toHaveLength(3)
      beyond.points.forEach(({ results }, i) => {
        const { value, error } = results.resistance.si
        expect(value).toBeGreaterThan(6 * error)
        expect(Math.abs(model[i] - value)).toBeLessThan(6 * error)
      })
    },
  )

  it('gives back a run under Ic(T), with its device size and series resistance', async () => {
    const grid = await run({
      lattice: { kind: 'square', nx: [3, 4] },
      dynamics: { model: 'rcsj' },
      experiment: { kind: 'current' },
      sample: {
        ...sample,
        tc: '2 K',
        capacitance: '5 pF',
        length: '30 um',
        width: '10 um',
        seriesResistance: '2 Ohm',
      },
      conditions: { temperature: ['1.2 K', '1.5 K', '1.8 K'], current: '0.2 uA', field: '0.2 mT' },
      sampling: { time: 400 },
    })
    const dataset = await blank('T (K),R (Ohm)', [1.2, 1.5, 1.8])
    expect(openSweeps(grid.study, [dataset])).toEqual([{ key: 'nx', values: [3, 4] }])
    const model = modelOf(
      overlay(pinnedStudy(grid.study, { nx: 1 }), dataset, pinnedGrid(grid, { nx: 1 })),
    )
    expect(grid.points).toHaveLength(6)
    expect(Math.max(...model)).toBeGreaterThan(2)
    grid.points
      .slice(3)
      .forEach(({ results }, i) =>
        expect(model[i]).toBeCloseTo(results.deviceResistance.si.value, 6),
      )
  })

  it('follows the two branches of a hysteresis loop, on both signs @slow', async () => {
    const grid = await run(
      junctionStudy(sample, {
        dynamics: { model: 'rcsj', Q: 4 },
        experiment: { kind: 'current', ramp: { over: 'current' } },
        conditions: { current: spaced(0, 1.4, 15) },
      }),
    )
    const loop = [...spaced(-120, 120, 13), ...spaced(120, -120, 13)]
    const dataset = await datasetOf(
      csv(
        'I (nA),V (V)',
        loop.map((I) => [I, I]),
      ),
      {},
      { splitSweeps: true },
    )
    const { curves } = overlay(grid.study, dataset, grid).sets[0]
    const resistive = ({ x, model }, I) =>
      Math.abs(model[x.findIndex((v) => Math.abs(v - I) < 1e-12)]) > 1e-7
    expect(curves.map((curve) => [-6e-8, 6e-8].map((I) => resistive(curve, I)))).toEqual([
      [true, false],
      [false, true],
    ])
  })
})

it('uses the mirror image of a drawn network only if it is one', async () => {
  const dataset = await blank('B (T),Ic (A)', [1, 2, 3])
  const squid = suggestModels(dataset).find(({ study }) => study.name === 'SQUID').study
  const mirrors = (changes) => {
    const junctions = [squid.lattice.junctions[0], { ...squid.lattice.junctions[1], ...changes }]
    return buildModel(parseStudy({ ...squid, lattice: { ...squid.lattice, junctions } }), [dataset])
      .symmetry.mirror
  }
  expect([{}, { ic: 1.2 }, { r: 2 }, { phase: 1 }].map(mirrors)).toEqual([
    true,
    false,
    false,
    false,
  ])
})

describe('refusals', () => {
  const sample = { criticalCurrent: '1 uA', resistance: '1 Ohm' }
  it.each([
    ['I (A),V (V)', { criticalCurrent: '1 uA' }, {}, 'sample.resistance'],
    ['I (A),V (V)', { resistance: '1 Ohm' }, {}, 'sample.criticalCurrent'],
    [
      'I (A),V (V)',
      sample,
      { conditions: { temperature: [1, 2] } },
      'conditions.temperature: has 2 values',
    ],
    ['I (A),V (V)', sample, { dynamics: { model: 'rcsj', Q: [1, 2] } }, 'dynamics.Q: has 2 values'],
    ['B (T),Ic (A)', sample, {}, 'use "critical-current"'],
    ['B (T),R (Ohm)', sample, {}, 'sample.cellArea'],
    ['T (K),V (V)', sample, {}, 'conditions.current'],
    ['t (s),V (V)', sample, {}, 'does not vary'],
  ])('of %s with %j %j', async (header, given, changes, message) => {
    const dataset = await blank(header, [1e-6, 2e-6, 3e-6])
    expect(() => buildModel(junctionStudy(given, changes), [dataset])).toThrow(message)
  })

  it('of a column without a unit', async () => {
    await expect(blank('I (A),V', [1, 2, 3])).rejects.toThrow('--unit 1=')
  })
})

it.each([
  'I (uA),V (uV)',
  'I (uA),dV/dI (Ohm)',
  'B (mT),R (Ohm)',
  'T (K),R (Ohm)',
  'B (mT),Ic (uA)',
  'B (T),Nernst (uV/K)',
])('suggests only models that can give %s', async (header) => {
  const rows = spaced(1, 2, 20).map((x) => [x, 1 + x * x])
  const dataset = await datasetOf(csv(header, rows), { conditions: { temperature: '1 K' } })
  const studies = suggestModels(dataset).map(({ study }) => study)
  expect(studies.length).toBeGreaterThan(0)
  for (const study of studies)
    expect(buildModel(parseStudy(study), [dataset]).curves).toHaveLength(1)
})
