import { describe, expect, test } from 'vitest'
import { withSources, withUnits, withZoom } from '../../core/plots/edit.ts'
import { plainText } from '../../core/plots/rich-text.ts'
import { suggestPlot } from '../../core/plots/suggest.ts'
import {
  curves,
  draw,
  junction,
  kubo,
  madeUpMeasurement,
  madeUpRun,
  sourcesOf,
} from './fixtures.ts'

const labels = (series) => series.map(({ label }) => plainText(label))
const close = (values, digits = 9) => values.map((value) => expect.closeTo(value, digits))
const grid = madeUpRun(
  { ...kubo, conditions: { temperature: [0.9, 0.1, 0.5], filling: [0, 0.02] } },
  ({ temperature, filling }) => ({
    nernst: [temperature + filling, 0.01],
    resistivity: temperature - 0.5,
  }),
)
const sample = { criticalCurrent: '2 uA', resistance: '10 Ohm' }
const ohmic = (more = {}) =>
  madeUpRun(
    { ...junction, sample, conditions: { current: [0, 1, 2] }, ...more },
    ({ current }) => ({ voltage: [current, 0.1] }),
  )

describe('series', () => {
  test('are split by the other swept parameter, and sorted along x', () => {
    const { series } = draw([grid], 'temperature', 'nernst')
    expect(labels(series)).toEqual(['f = 0', 'f = 0.02'])
    expect(series[1]).toMatchObject({
      x: [0.1, 0.5, 0.9],
      y: close([0.12, 0.52, 0.92]),
      yError: [0.01, 0.01, 0.01],
    })
    expect(labels(draw([grid], 'filling', 'nernst').series)).toEqual([
      'T = 0.9',
      'T = 0.1',
      'T = 0.5',
    ])
  })

  test('are filtered by values and by ranges', () => {
    const where = { filling: [0.01 + 0.01], temperature: { min: 0.5 } }
    expect(draw([grid], 'temperature', 'nernst', { where }).series).toMatchObject([
      { x: [0.5, 0.9] },
    ])
    expect(draw([grid], 'temperature', 'nernst', { where: { filling: [7] } }).problems).toEqual([
      'The filters leave no points.',
    ])
  })

  test('of a ramp keep their order, and the way down is told from the way up', () => {
    const experiment = { kind: 'current', ramp: { over: 'current' } }
    const [up, down] = draw([ohmic({ experiment })], 'current', 'voltage').series
    expect(up).toMatchObject({ label: 'up', x: [0, 1, 2] })
    expect(down).toMatchObject({ label: 'down', x: [2, 1, 0], hollow: true, style: up.style })
  })

  test('follow the parameter that moves a result on the x axis', () => {
    const lattice = { kind: 'random', size: 6, dMin: [0, 0.4, 0.8] }
    const run = madeUpRun({ ...kubo, lattice, conditions: { temperature: [1, 2] } }, (p) => ({
      grainSizeSpread: [0.3 - p.dMin / 4 + p.temperature / 1000, 0.002],
      nernst: p.temperature,
    }))
    const { series } = draw([run], 'grainSizeSpread', 'nernst')
    expect(labels(series)).toEqual(['T = 1', 'T = 2'])
    expect(series[0]).toMatchObject({
      x: close([0.301, 0.201, 0.101]),
      xError: [0.002, 0.002, 0.002],
    })
  })

  test('stay whole where Ic(T) changes the reduced value of a fixed current', () => {
    const conditions = { current: ['1 uA', '2 uA'], temperature: ['1 K', '3 K', '5 K'] }
    const run = ohmic({ sample: { ...sample, tc: '6 K' }, conditions })
    const { series } = draw([run], 'temperature', 'voltage')
    expect(labels(series)).toEqual(['I = 1 µA', 'I = 2 µA'])
    expect(new Set(series[0].y).size).toBe(3)
  })

  test('own up to a filling that differs from size to size', () => {
    const lattice = { kind: 'square', nx: [4, 6] }
    const run = madeUpRun(
      { ...kubo, lattice, conditions: { temperature: 1, filling: [0, 0.1] } },
      () => ({ nernst: 1 }),
    )
    expect(labels(draw([run], 'nx', 'nernst').series)).toEqual(['f = 0', 'f ≈ 0.1'])
  })

  test('keep their colour in a panel where an earlier source has nothing', () => {
    const other = madeUpRun({ ...kubo, name: 'B', conditions: { temperature: [1, 2] } }, () => ({
      nernst: 1,
      energy: 2,
    }))
    const { figure, notes } = draw([grid, other], 'temperature', ['nernst', 'energy'])
    expect(figure.panels.map(({ series }) => series.at(-1).style)).toEqual([2, 2])
    expect(notes).toEqual(['“Run” has no energy.'])
  })

  test('of runs with one name are told apart, or joined into one sweep', () => {
    const runs = [8, 4].map((nx) =>
      madeUpRun(
        { ...kubo, lattice: { kind: 'square', nx }, conditions: { temperature: 1 } },
        () => ({ energy: nx }),
      ),
    )
    expect(labels(draw(runs, 'nx', 'energy').series)).toEqual(['Run, L = 8', 'Run, L = 4'])
    expect(draw(runs, 'nx', 'energy', { join: true }).series).toMatchObject([
      { x: [4, 8], y: [4, 8] },
    ])
    expect(labels(draw(runs, 'temperature', 'energy', { join: true }).series)).toEqual([
      'L = 8',
      'L = 4',
    ])
  })

  test('of a large family are drawn in part, with a note', () => {
    const conditions = { temperature: { from: 1, to: 250, count: 250 }, filling: [0, 0.1] }
    const { series, notes } = draw(
      [madeUpRun({ ...kubo, conditions }, () => ({ nernst: 1 }))],
      'filling',
      'nernst',
    )
    expect(labels(series).slice(0, 2)).toEqual(['T = 1', 'T = 4'])
    expect(notes.join()).toMatch(/One curve in 3/)
  })

  test('leave out what a logarithmic axis cannot show, and say so', () => {
    const { series, notes } = draw(
      [grid],
      'temperature',
      curves('resistivity', { y: { log: true } }),
    )
    expect(series[0].x).toEqual([0.9])
    expect(notes.join()).toMatch(/below zero/)
  })

  test('show a result of whole curves against what singles the curves out', () => {
    const ofCurves = [1, 2].map((temperature) => ({
      parameters: { temperature },
      results: { ivExponent: { value: 5 - temperature, error: 0.1 } },
    }))
    const run = madeUpRun(
      { ...junction, conditions: { temperature: [1, 2], current: [1, 2, 3] } },
      () => ({ voltage: 1 }),
      ofCurves,
    )
    expect(draw([run], 'temperature', 'curveIvExponent').series).toMatchObject([
      { x: [1, 2], y: [4, 3] },
    ])
  })
})

describe('units', () => {
  const data = madeUpMeasurement({
    current: ['A', [1e-6, 3e-6, 9e-6]],
    voltage: ['V', [11e-6, 28e-6, 1]],
  })
  const laboratory = { units: 'laboratory' }

  test('are Ic and IcR times the reduced values', () => {
    const { x, y, series } = draw([ohmic()], 'current', 'voltage', laboratory)
    expect([x.unit, y.unit]).toEqual(['A', 'V'])
    expect(series[0]).toMatchObject({
      x: close([0, 2e-6, 4e-6], 15),
      y: close([0, 2e-5, 4e-5], 15),
      yError: close([2e-6, 2e-6, 2e-6], 15),
    })
  })

  test('are never mixed on one axis', () => {
    const bare = ohmic({ sample: undefined })
    expect(draw([bare, data], 'current', 'voltage', laboratory)).toMatchObject({
      series: [{ label: 'Data' }],
      notes: [expect.stringMatching(/no sample/)],
    })
    expect(draw([bare, data], 'current', 'voltage')).toMatchObject({
      series: [{ label: 'Run' }],
      notes: [expect.stringMatching(/laboratory units only/)],
    })
    const density = madeUpRun(
      { ...kubo, experiment: { kind: 'current' }, conditions: { current: [1, 2] } },
      () => ({ voltage: 1 }),
    )
    expect(draw([bare, density], 'current', 'voltage').notes.join()).toMatch(
      /is left out: its current is in I_c\/a, not I_c/,
    )
  })

  test('residuals subtract the interpolated run, and only within its range', () => {
    const { series, notes } = draw(
      [data, ohmic()],
      'current',
      { kind: 'residuals', quantity: 'voltage' },
      laboratory,
    )
    expect(series).toMatchObject([
      {
        x: [1e-6, 3e-6],
        y: close([1e-6, -2e-6], 15),
        yError: close([Math.SQRT2 * 1e-6, Math.SQRT2 * 1e-6], 15),
      },
    ])
    expect(notes.join()).toMatch(/only within the range/)
  })

  test('residuals pair curves taken at one temperature, and guess no partner', () => {
    const run = madeUpRun(
      { ...junction, sample, conditions: { temperature: ['1 K', '2 K'], current: [0, 2] } },
      (p) => ({ voltage: p.temperature > 0.03 ? 1 : 0 }),
    )
    const columns = {
      current: ['A', [1e-6, 1e-6]],
      voltage: ['V', [0, 0]],
      temperature: ['K', [2, 3]],
    }
    const residuals = { kind: 'residuals', quantity: 'voltage' }
    const { series, notes } = draw(
      [run, madeUpMeasurement(columns, ['temperature'])],
      'current',
      residuals,
      laboratory,
    )
    expect(series).toMatchObject([{ y: close([-2e-5], 15) }])
    expect(notes.join()).toMatch(/No residuals for T = 3 K/)
    expect(draw([run, data], 'current', residuals, laboratory).notes.join()).toMatch(
      /down to one curve/,
    )
  })

  test("a measured resistivity meets the run's bulk resistivity, not its sheet resistance", () => {
    const film = { ...sample, spacing: '1 um', thickness: '20 nm' }
    const run = madeUpRun(
      { ...kubo, sample: film, conditions: { temperature: ['1 K', '3 K'] } },
      () => ({ resistivity: 0.5 }),
    )
    const tables = [
      run,
      madeUpMeasurement({ temperature: ['K', [2]], resistivity: ['Ω·m', [3e-7]] }),
    ]
    const { x, panels, ...rest } = suggestPlot(sourcesOf(tables), tables)
    const [overlay, residuals] = draw(tables, x, panels, rest).figure.panels
    expect(overlay.y).toMatchObject({ name: 'Resistivity', unit: 'Ω·m' })
    expect(residuals.series[0].y).toEqual(close([3e-7 - 0.5 * 10 * 20e-9], 15))
  })

  test('a measurement over a run is suggested in SI, with residuals', () => {
    const tables = [ohmic(), data]
    expect(suggestPlot(sourcesOf(tables), tables)).toMatchObject({
      units: 'laboratory',
      x: { quantity: 'current' },
      panels: [{ kind: 'curves' }, { kind: 'residuals' }],
    })
  })
})

describe('formulas and theory', () => {
  test('a derived column carries its errors, and knows parameters that were not swept', () => {
    const [series] = draw([grid], 'temperature', 'nernst / ln(nx / 0.7)').series
    const scale = Math.log(10 / 0.7)
    expect(series).toMatchObject({
      y: close([0.1, 0.5, 0.9].map((y) => y / scale)),
      yError: close(Array(3).fill(0.01 / scale)),
    })
  })

  test('a formula curve covers its range, and refuses a parameter that varies', () => {
    const formulas = [{ formula: 'nx * temperature^2', from: 0, to: 2 }, { formula: 'filling * x' }]
    const { series, problems } = draw([grid], 'temperature', curves('nernst', { formulas }))
    expect(series).toHaveLength(3)
    expect([series[2].x.at(-1), series[2].y.at(-1)]).toEqual([2, 40])
    expect(problems.join()).toMatch(/uses filling/)
  })

  test('the spin-wave curve has the corrected value, between the simulated sizes too', () => {
    const document = {
      ...kubo,
      lattice: { kind: 'square', nx: [4, 16] },
      dynamics: { model: 'rcsj', Q: 1 },
    }
    const run = madeUpRun(
      { ...document, conditions: { temperature: 0.1, filling: [0, 0.25] } },
      () => ({ heatConductivity: 1 }),
    )
    const theory = draw(
      [run],
      'nx',
      curves('2 * heatConductivity', { spinWave: true }),
    ).series.filter(({ legend }) => legend)
    expect(theory).toHaveLength(1)
    // κ′ = 0.151 and κ″ = (L² − 1) / 12L² at L = 8.
    expect(theory[0].y[theory[0].x.indexOf(8)] / 2).toBeCloseTo(0.151 + 63 / 768, 3)
  })

  test('the spin-wave curve is refused where it does not hold', () => {
    const lattice = { ...kubo.lattice, disorder: { icSpread: 0.2 } }
    const run = madeUpRun({ ...kubo, lattice, conditions: { temperature: [1, 2] } }, () => ({
      heatConductivity: 1,
    }))
    const { series, notes } = draw(
      [run],
      'temperature',
      curves('heatConductivity', { spinWave: true }),
    )
    expect(series).toHaveLength(1)
    expect(notes.join()).toMatch(/clean, periodic square lattice/)
  })
})

describe('edits', () => {
  test('a zoom moves the shared x axis and one y axis, and other units undo it', () => {
    const { spec, figure } = draw([grid], 'temperature', ['nernst', 'resistivity'])
    const zoomed = withZoom(spec, figure, {
      panel: 1,
      x: { min: 1, max: 2 },
      y: { min: 3, max: 4 },
    })
    expect([zoomed.x.min, ...zoomed.panels.map(({ y }) => y.min)]).toEqual([1, undefined, 3])
    expect(JSON.stringify(withUnits(zoomed, 'laboratory'))).not.toMatch(/min|max/)
  })

  test('a panel follows its source when another is removed', () => {
    const { spec } = draw([grid, grid], 'temperature', curves('nernst', { sources: [1] }))
    expect(withSources(spec, spec.sources.slice(1)).panels[0].sources).toEqual([0])
  })

  test('a source that is gone is named, and the others are drawn', () => {
    const { series, problems } = draw([undefined, grid], 'temperature', 'nernst')
    expect([series.length, ...problems]).toEqual([2, 'The run s0 is not in the project any more.'])
  })
})
