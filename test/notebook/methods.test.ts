import { copyFileSync, readdirSync, readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { methodsOfFit } from '../../core/lab/archive/fit-methods.ts'
import { runMethods } from '../../core/notebook/run-methods.ts'
import { openLab, quickStudy, scratch } from '../lab/helpers.ts'
import { junction } from '../plots/fixtures.ts'
import { storedRun } from './fixtures.ts'

const paragraphOf = (study, keeps = undefined) =>
  runMethods(storedRun(study, undefined, keeps)).paragraph

test.each(readdirSync('resources/studies'))(
  '%s has a whole paragraph, whose citations are listed',
  (file) => {
    const study = JSON.parse(readFileSync(`resources/studies/${file}`, 'utf8'))
    const { paragraph, references } = runMethods(storedRun(study))
    expect(paragraph).not.toMatch(/undefined|NaN|\[object| {2}|\.\./)
    const cited = [...paragraph.matchAll(/\[([\d, ]+)\]/g)].flatMap(([, marks]) =>
      marks.split(', '),
    )
    expect([...new Set(cited)]).toEqual(references.map((_, index) => String(index + 1)))
  },
)

test('every value of a study is stated, with its unit', () => {
  const paragraph = paragraphOf({
    lattice: {
      kind: 'honeycomb',
      nx: 5,
      ny: 7,
      boundary: { y: 'open' },
      realizations: 3,
      anisotropy: 1.25,
      disorder: { icSpread: 0.15, seed: 77 },
    },
    dynamics: { model: 'rcsj' },
    experiment: { kind: 'current' },
    sample: {
      criticalCurrent: '2000 nA',
      resistance: '5 Ohm',
      capacitance: '20 fF',
      tc: '9.2 K',
      spacing: '0.5 um',
      voltageGain: 100,
    },
    conditions: { temperature: '4.2 K', current: { from: '-3 uA', to: '3 uA', count: 5 } },
    sampling: { seed: 42 },
  })
  for (const part of [
    'honeycomb',
    '5 × 7 unit cells',
    'periodic boundaries in x and open ones in y',
    '3 realizations',
    'anisotropy 1.25',
    'spread of Ic 0.15',
    'seed of the disorder 77',
    'critical current 2 µA',
    '5 Ω',
    '20 fF',
    'Tc 9.2 K',
    'Ambegaokar',
    '500 nm',
    'voltage gain 100',
    'temperature 4.2 K',
    '−3 µA to 3 µA (5 values)',
    'magnetic field 0',
    'RCSJ',
    'leap-frog',
    'seed was 42',
    'jjlab 0.2.0',
  ])
    // prettier-ignore
    expect(paragraph).toContain(part)
})

test('a critical current is described by the method that found it', () => {
  const study = { ...junction, experiment: { kind: 'critical-current' } }
  const [cold, warm, both] = [0, 0.1, [0, 0.1]].map((temperature) =>
    paragraphOf({ ...study, conditions: { temperature } }),
  )
  expect(cold).toMatch(/state at rest/)
  expect(cold).not.toMatch(/time step|replicas|Error bars/)
  expect(warm).toMatch(/thermal noise of the resistors.*mean voltage passed 2%/)
  expect(warm).not.toMatch(/at rest/)
  expect(both).toMatch(/at rest.*Otherwise/)
})

test('a choice that changes no result is not stated', () => {
  const study = {
    lattice: { kind: 'square', nx: 4 },
    dynamics: { model: 'rsj' },
    experiment: { kind: 'current', heat: false },
  }
  expect(paragraphOf(study)).not.toMatch(/heat/i)
})

test('an unfinished run says so', () => {
  expect(paragraphOf(quickStudy(), (index) => index < 2)).toContain('Only 2 of the 3 points')
  expect(runMethods(storedRun(quickStudy(), undefined, () => false)).cautions.join()).toMatch(
    /No point/,
  )
})

test('the sampling and the filling are those that were used, after an extension too @slow', async () => {
  const lab = openLab()
  const run = await lab.runStudy(quickStudy({ conditions: { temperature: 1, filling: 0.12 } }))
  lab.extend(run.id, { factor: 3 })
  const [before, after] = [run, await lab.finished(run.id)].map(
    (each) => runMethods(each).paragraph,
  )
  const timeIn = (paragraph) => Number(/for a time of ([\d.]+)/.exec(paragraph)[1])
  expect(timeIn(after) / timeIn(before)).toBeCloseTo(3, 1)
  expect(before).toContain('nearest allowed value, 0.125 Φ₀')
})

test("a fit's paragraph has its data and its results, and none of its start values", async () => {
  const { project } = scratch()
  copyFileSync('resources/example.jjlab', project)
  const lab = openLab(project)
  const [{ id }] = lab.project.documents.list('fit')
  const { report } = lab.project.documents.get(id).body
  const { paragraph, cautions } = await methodsOfFit(lab, id)
  expect(paragraph).toMatch(/voltage against current, from −1 µA to 1 µA \(temperature 4.2 K\)/)
  expect(paragraph).toContain('critical current (fitted); resistance (fitted)')
  expect(paragraph).toContain(
    `critical current ${(report.parameters.criticalCurrent.value * 1e9).toFixed(1)} ±`,
  )
  expect(cautions).toEqual([])

  for (const grid of report.grids ?? [report.grid]) lab.project.runs.erase(grid)
  const without = await methodsOfFit(lab, id)
  expect(without.paragraph).toContain('The fit gave')
  expect(without.cautions.join()).toMatch(/runs of this fit are gone/)
})
