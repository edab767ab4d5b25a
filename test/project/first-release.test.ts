// Release 0.1.0 wrote formats/first-release.jjlab, and first-release.json holds what it showed.
// `undisturbed` has the results that it got for the interrupted studies when left to finish.
import { copyFileSync, readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, it } from 'vitest'
import { planStudy, storeRun } from '../../core/jobs/plan.ts'
import { callMethod } from '../../core/lab/methods/index.ts'
import { oneJunction } from '../../core/lattice/one-junction.ts'
import { jjlabJson } from '../../tools/jjlab-process.ts'
import { openLab, quickStudy, scratch, sql } from '../lab/helpers.ts'

const original = join(import.meta.dirname, 'formats', 'first-release.jjlab')
const shown = JSON.parse(readFileSync(original.replace(/jjlab$/, 'json'), 'utf8'))

function copy() {
  const place = scratch()
  copyFileSync(original, place.project)
  return place
}

it('shows its runs, design, plots, measurement and fit, and is not changed by that', async () => {
  const { folder, project } = copy()
  const lab = openLab(project)
  const { runs, documents } = lab.project
  expect(runs.list()).toMatchObject(shown.runs)
  expect(documents.list()).toMatchObject(shown.documents)
  for (const { id } of shown.runs)
    expect(lab.getRun(id).points).toHaveLength(runs.get(id).pointsDone)
  for (const run of shown.finished) expect(lab.getRun(run.id)).toMatchObject(run)
  expect(documents.get(documents.find('π SQUID')).body).toEqual(shown.design)
  for (const [name, csv] of Object.entries(shown.plots)) {
    const spec = documents.get(documents.find(name, 'plot')).body
    expect(await callMethod(lab, 'plots.export', { spec, format: 'csv' })).toBe(csv)
  }
  expect(await jjlabJson(['fits', shown.fit.id], { cwd: folder })).toMatchObject(shown.fit)
  expect(readFileSync(project).equals(readFileSync(original))).toBe(true)
  expect(readdirSync(folder)).toEqual(['project.jjlab'])
})

it('is backed up at the first change, and from then on closed to the first release', () => {
  const { project } = copy()
  const { runs } = openLab(project).project
  runs.update(runs.find('Finished'), { name: 'Renamed' })
  const backup = `${project}.format-1.backup`
  expect(sql(project, 'PRAGMA user_version')[0].user_version).toBeGreaterThan(1)
  expect(sql(backup, 'PRAGMA user_version')).toEqual([{ user_version: 1 }])
  expect(openLab(backup).project.runs.list()).toMatchObject(shown.runs)
})

describe('its interrupted runs @slow', () => {
  async function resumed(name) {
    const lab = openLab(copy().project)
    const id = lab.project.runs.find(name)
    lab.resume(id)
    return (await lab.finished(id)).points.map((point) => point.results)
  }

  it.each(['Kubo', 'Gradient', 'Ramp'])('end in the same digits: %s', async (name) => {
    expect(await resumed(name)).toMatchObject(shown.undisturbed[name])
  })

  it.each([
    ['Microwaves', 'voltage'],
    ['Equilibrium', 'energy'],
    ['Anneal', 'energy'],
    ['Critical current', 'criticalCurrent'],
    ['Critical current with noise', 'criticalCurrent'],
  ])('end within 1% where the method has changed since: %s', async (name, key) => {
    const [results] = await resumed(name)
    expect(Math.abs(results[key].value / shown.undisturbed[name][0][key].value - 1)).toBeLessThan(
      0.01,
    )
  })
})

describe('a fault of that release', () => {
  const faultsOf = (run) => run.advisories.map(({ fault }) => fault)

  it('is named on the runs that it may have touched, and on no other', () => {
    const lab = openLab(copy().project)
    const named = shown.runs.map(({ id, name }) => [name, faultsOf(lab.getRun(id))])
    expect(Object.fromEntries(named.filter(([, faults]) => faults.length > 0))).toEqual({
      'Finished, in a field': ['gauge'],
      Ramp: ['switching'],
      Microwaves: ['rectification'],
      Anneal: ['ground-state'],
      'Critical current': ['stability', 'ground-state'],
      'Critical current with noise': ['criterion'],
    })
  })

  const weak = oneJunction({ ic: 0.01, r: 0.01 })
  it.each([
    ['slow-junction', { lattice: weak, conditions: { current: 0.0099 } }],
    ['langevin-terminals', { dynamics: { model: 'langevin' } }],
    ['bare-temperature', { sample: { criticalCurrent: '1 uA' }, conditions: { temperature: 4.2 } }],
    ['precision', { ...quickStudy(), conditions: { temperature: 1e-7 } }],
  ])('is found from the study: %s', (fault, changes) => {
    const lab = openLab()
    const study = {
      lattice: oneJunction(),
      dynamics: { model: 'rsj' },
      experiment: { kind: 'current' },
      ...changes,
    }
    const [old, recent] = ['0.1.0', undefined].map((version) =>
      faultsOf(lab.getRun(storeRun(lab.project, planStudy(study), { version }))),
    )
    expect([old, recent]).toEqual([[fault], []])
  })

  it('is gone when the study is run again, which leaves the old run as it was @slow', async () => {
    const here = { cwd: copy().folder }
    const [, { id, points }] = shown.finished
    const again = await jjlabJson(['rerun', id], here)
    expect(again.advisories).toEqual([])
    // The ground state has −3/2 for each island, and each phase adds T/2.
    expect(again.points[0].results.energy.value).toBeCloseTo(-1.49, 2)
    expect(await jjlabJson(['show', id], here)).toMatchObject({
      points,
      advisories: [{ fault: 'gauge' }],
    })
  })
})
