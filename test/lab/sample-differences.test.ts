import { expect, test } from 'vitest'
import { saveSample, viewSample } from '../../core/lab/archive/samples.ts'
import { distinctionsOf } from '../../core/lab/runs/distinctions.ts'
import { sampleDifferencesOf } from '../../core/lab/runs/sample-differences.ts'
import { amountOf } from '../../core/study/units.ts'
import { addRun, addSample, array, at, recipe, squid } from '../search/fixtures.ts'
import { openLab, quickStudy } from './helpers.ts'

const differences = ({ project }) => sampleDifferencesOf(project, project.runs.list())

test.each([squid, array])('every recipe matches its sample, until that changes', (describe) => {
  const lab = openLab()
  const id = addSample(lab, 'Chip', describe({ currentOffset: '1 nA' }))
  const runs = Object.values(viewSample(lab, id).sheet.recipes)
    .filter((made) => made.study)
    .map(({ study }) => addRun(lab, study))
  expect(runs.length).toBeGreaterThan(5)
  expect(differences(lab)).toEqual({})

  const change = (values) =>
    saveSample(lab, {
      id,
      name: 'Renamed',
      description: describe({ currentOffset: '1 nA', ...values }),
    })
  change({ thickness: '30 nm' })
  const thicker = [{ path: 'sample.thickness', inRun: 'not set', inSample: '30 nm' }]
  expect(differences(lab)).toEqual(Object.fromEntries(runs.map((run) => [run, thicker])))
  change({})
  expect(differences(lab)).toEqual({})
})

test('other conditions, spellings and sweeps are no difference, and other values are', () => {
  const lab = openLab()
  const iv = recipe(lab, addSample(lab, 'Chip', array()), 'i-v')
  const withValues = (values) => addRun(lab, { ...iv, sample: { ...iv.sample, ...values } })
  addRun(lab, at(iv, { temperature: '1 K' }))
  addRun(lab, { ...iv, lattice: { ...iv.lattice, ny: undefined, realizations: 2 } })
  withValues({ spacing: '0.5um', resistance: { from: '1 Ω', to: '2 Ω', count: 2 } })
  const other = withValues({ resistance: '4 Ω' })
  const wider = addRun(lab, { ...iv, lattice: { ...iv.lattice, nx: 5 } })
  expect(differences(lab)).toEqual({
    [other]: [{ path: 'sample.resistance', inRun: '4 Ω', inSample: '3 Ω' }],
    [wider]: [{ path: 'lattice.nx', inRun: '5', inSample: '4' }],
  })
})

test('runs are numbered only if nothing differs, however many settings do', () => {
  const lab = openLab()
  const keys = ['icSpread', 'rSpread', 'displacement', 'missingJunctions', 'piJunctions']
  const { lattice } = quickStudy()
  const ids = [{}, ...keys.map((key) => ({ [key]: 0.1 }))].map((disorder) =>
    addRun(lab, quickStudy({ lattice: { ...lattice, disorder } })),
  )
  const all = distinctionsOf(lab.project)
  keys.forEach((key, index) =>
    expect(all[ids[index + 1]]).toContainEqual({ path: `lattice.disorder.${key}`, text: '0.1' }),
  )
  expect(Object.values(all).flat()).not.toContainEqual(expect.objectContaining({ path: '' }))
})

test('a stored sample keeps the values of its network, for as long as they are its own', () => {
  const lab = openLab()
  const { documents } = lab.project
  const id = addSample(lab, 'Chip', array())
  const kept = JSON.parse(Buffer.from(documents.bytes(id)).toString())
  const deviceIc = (name, key) => {
    const values = { ...kept.values, criticalCurrent: 2 * kept.values.criticalCurrent }
    documents.update(id, { name, bytes: Buffer.from(JSON.stringify({ key, values })) })
    const { device, junction } = viewSample(lab, id).sheet.facts
    const icOf = (facts) =>
      amountOf(facts.find(({ label }) => /^Ic at/.test(label)).text, 'A').value
    return icOf(device) / icOf(junction) / kept.values.criticalCurrent
  }
  expect(deviceIc('As kept', kept.key)).toBeCloseTo(2, 2)
  expect(deviceIc('Solved again', 'of another network')).toBeCloseTo(1, 2)
})
