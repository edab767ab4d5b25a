import { expect, test } from 'vitest'
import { drawFigure } from '../../core/plots/draw/page.ts'
import { isMissedZero } from '../../core/plots/numbers.ts'
import { plainText } from '../../core/plots/rich-text.ts'
import { draw, junction, kubo, madeUpRun } from './fixtures.ts'

const sample = { criticalCurrent: '2 uA', resistance: '5 Ohm' }
const conditions = { temperature: '4.2 K', current: ['1 uA', '3 uA'] }
const runWith = (changes) =>
  madeUpRun({ ...junction, sample, conditions, ...changes }, () => ({ voltage: 1 }))
const plotOf = (runs, more = {}) =>
  draw(runs, 'current', 'voltage', { units: 'laboratory', ...more })
const labelsOf = ({ series }) => series.map(({ label }) => plainText(label))
const legendOf = (...changes) =>
  labelsOf(plotOf(changes.map(runWith))).map((label) => label.replace('Run, ', ''))

test('runs of one name are told apart by the value that was changed, and not by what follows from it', () => {
  const strong = { sample: { ...sample, criticalCurrent: '3000 nA' } }
  expect(plotOf([{}, strong].map(runWith)).series[0].legend).toBe('$I_{c}$ = 2 µA')
  expect(legendOf({}, strong)).toEqual(['I_c = 2 µA', 'I_c = 3 µA'])
  expect(legendOf({}, { sample: { ...sample, criticalCurrent: '2.00001 µA' } })[1]).toBe(
    'I_c = 2.00001 µA',
  )
  expect(legendOf({}, { sampling: { seed: 2 } })).toEqual(['seed = 1', 'seed = 2'])
  expect(legendOf({}, { sampling: { dt: 0.01 } })).toEqual([
    'default time step',
    'time step = 0.01',
  ])
  expect(legendOf({}, { dynamics: { model: 'langevin' } })).toEqual(['RSJ', 'Langevin'])
})

test('a second physical difference is named, though one would tell the runs apart', () => {
  const other = {
    sample: { ...sample, resistance: '6 Ω' },
    conditions: { ...conditions, temperature: '2 K' },
    sampling: { seed: 5 },
  }
  expect(legendOf({}, other)).toEqual(['R = 5 Ω, T = 4.2 K', 'R = 6 Ω, T = 2 K'])
})

test('a value that is left out counts as its standard one, down to a single junction', () => {
  const { lattice } = junction
  const weak = { ...lattice, junctions: [{ ...lattice.junctions[0], ic: 0.5 }] }
  expect(legendOf({}, { lattice: weak })).toEqual([
    'Ic of junction 0 = 1',
    'Ic of junction 0 = 0.5',
  ])
  expect(legendOf({}, { lattice: { ...lattice, disorder: { icSpread: 0.2 } } })).toEqual([
    'σ_Ic = 0',
    'σ_Ic = 0.2',
  ])
})

test('runs of the same study show when they started', () => {
  const runs = [9, 14].map((hour) => {
    const run = runWith({ sample: { ...sample, criticalCurrent: hour > 9 ? '2000 nA' : '2 uA' } })
    return {
      ...run,
      origin: { ...run.origin, createdAt: new Date(2026, 0, 5, hour).toISOString() },
    }
  })
  expect(labelsOf(plotOf(runs))).toEqual(['Run, 2026-01-05 09:00', 'Run, 2026-01-05 14:00'])
  const third = runWith({ sampling: { seed: 2 } })
  expect(labelsOf(plotOf([...runs, third])).slice(1)).toEqual([
    'Run, seed = 1, 2026-01-05 14:00',
    'Run, seed = 2',
  ])
})

test('a style that a project holds under "no. 2" still finds its curve', () => {
  const runs = [runWith({}), runWith({ sampling: { seed: 2 } })]
  const { series } = plotOf(runs, { curves: { 'Run, no. 2': { colour: '#123456' } } })
  expect(series.map(({ colour }) => colour)).toEqual([undefined, '#123456'])
})

const field = { from: '-5.17 uT', to: '25.86 uT', count: 7 }
const map = madeUpRun(
  {
    ...kubo,
    lattice: { kind: 'square', nx: 4, boundary: { x: 'open' } },
    sample: { ...sample, spacing: '1 um' },
    conditions: { temperature: ['1 K', '2 K'], field },
  },
  ({ temperature }) => ({ nernst: temperature }),
)
const cut = {
  kind: 'map',
  y: { quantity: 'field' },
  z: { quantity: 'nernst' },
  cuts: [{ x: 1, y: 0 }],
}

test('a sweep that just misses zero is labelled so, and keeps its numbers', () => {
  const { figure, maps } = draw([map], 'temperature', cut, { units: 'laboratory' })
  expect(maps[0].cuts[0].y).toBeCloseTo(1.667e-9, 12)
  expect(labelsOf(figure.panels[1])).toEqual(['B ≈ 0'])
  const curves = draw([map], 'temperature', 'nernst', { units: 'laboratory' })
  expect(labelsOf(curves).slice(0, 3)).toEqual(['B = −5.17 µT', 'B ≈ 0', 'B = 5.173 µT'])
})

test('a small value that was meant is not taken for zero', () => {
  expect(isMissedZero(1e-9, [1e-9, 1e-3, 1])).toBe(false)
  expect(isMissedZero(1e-9, [-1, 0, 1e-9, 1])).toBe(false)
  expect(isMissedZero(1e-9, [-1, -1e-9, 1e-9, 1])).toBe(false)
  expect(isMissedZero(0.05, [-0.95, 0.05, 1.05])).toBe(false)
})

test('the legends of line cuts stand above their frames', () => {
  const { shapes } = drawFigure(draw([map], 'temperature', cut, { units: 'laboratory' }).figure)
  const frames = shapes.filter(({ kind }) => kind === 'clip').map(({ box }) => box)
  const legends = shapes.filter(({ label }) => /[=≈]/.test(label ?? ''))
  expect(legends).toHaveLength(2)
  for (const { y } of legends)
    expect(frames.filter((box) => y > box.y && y < box.y + box.height)).toEqual([])
})
