import { describe, expect, test } from 'vitest'
import { suggestPlot } from '../../core/plots/suggest.ts'
import { draw, junction, kubo, madeUpRun, sourcesOf } from './fixtures.ts'

const suggest = (...tables) => suggestPlot(sourcesOf(tables), tables)
const shown = (...tables) =>
  suggest(...tables).panels.map((panel) => panel.quantities.map(({ quantity }) => quantity))
const current = { from: 0, to: 2, count: 5 }

describe('the first plot of a run', () => {
  test('shows the probe voltage, unless a run beside it has no probes', () => {
    const study = { ...junction, conditions: { current } }
    const probed = madeUpRun(study, () => ({ voltage: 2, probeVoltage: 1 }))
    const plain = madeUpRun(study, () => ({ voltage: 2 }))
    expect(shown(probed)).toEqual([['probeVoltage']])
    expect(shown(probed, plain)).toEqual([['voltage']])
  })

  test('shows the resistance of a device that has a size', () => {
    const sample = { criticalCurrent: '1 µA', resistance: '10 Ω', length: '3 mm', width: '1 mm' }
    const conditions = { temperature: [0.5, 1], current: 0.1 }
    const study = { ...kubo, experiment: { kind: 'current' }, sample, conditions }
    expect(shown(madeUpRun(study, () => ({ resistivity: 1 })))).toEqual([['deviceResistance']])
  })

  test('shows ρ and e_N of a few current densities in a field, and E of a whole sweep', () => {
    const run = (current) =>
      madeUpRun(
        {
          ...kubo,
          experiment: { kind: 'current' },
          conditions: { temperature: 1, filling: 0.1, current },
        },
        () => ({ resistivity: 1, nernst: 1, electricField: 1 }),
      )
    expect(shown(run([0.1, 0.2]))).toEqual([['resistivity'], ['nernst']])
    expect(shown(run(current))).toEqual([['electricField']])
  })

  test('shows both critical currents where they differ', () => {
    const run = (negativeCriticalCurrent) =>
      madeUpRun(
        { ...kubo, experiment: { kind: 'critical-current' }, conditions: { filling: [0, 0.5] } },
        () => ({ criticalCurrent: 1, negativeCriticalCurrent }),
      )
    expect(shown(run(1.001))).toEqual([['criticalCurrent']])
    expect(shown(run(0.8))).toEqual([['criticalCurrent', 'negativeCriticalCurrent']])
  })

  test('leaves out of the legend what the names of all runs begin with', () => {
    const labels = (...names) => {
      const runs = names.map((name) =>
        madeUpRun({ ...kubo, name, conditions: { temperature: [1, 2] } }, () => ({ energy: 1 })),
      )
      return draw(runs, 'temperature', 'energy').series.map(({ label }) => label)
    }
    expect(labels('Chip 1, cold, RSJ', 'Chip 1, cold, RCSJ')).toEqual(['RSJ', 'RCSJ'])
    expect(labels('Chip 1, RSJ', 'Chip 2, RSJ')).toEqual(['Chip 1, RSJ', 'Chip 2, RSJ'])
  })

  test.each([
    [
      [1, 0.5],
      ['cooling', 'warming'],
    ],
    [
      [0.5, 1],
      ['warming', 'cooling'],
    ],
    [
      [0.5, 1, 0.7],
      ['up', 'down'],
    ],
  ])('names a ramp through %j %j, and crosses the stiffness with 2T/π', (temperature, names) => {
    const experiment = { kind: 'equilibrium', ramp: { over: 'temperature' } }
    const run = madeUpRun({ ...kubo, experiment, conditions: { temperature } }, () => ({
      helicityModulus: 0.5,
    }))
    const { x, panels } = suggest(run)
    const [there, back, line] = draw([run], x, panels).series
    expect([there.label, back.label]).toEqual(names)
    expect(line.y.at(-1)).toBeCloseTo(2 / Math.PI, 12)
  })
})
