import { afterAll, expect, test } from 'vitest'
import { planStudy, storeRun } from '../../core/jobs/plan.ts'
import { distinctionsOf } from '../../core/lab/runs/distinctions.ts'
import { oneJunction } from '../../core/lattice/one-junction.ts'
import { IN_MEMORY } from '../../core/project/open.ts'
import { Project } from '../../core/project/project.ts'
import { draw, kubo, madeUpRun } from '../plots/fixtures.ts'

const project = new Project(IN_MEMORY, { create: true })
afterAll(() => project.close())

const base = { ...kubo, conditions: { temperature: [0.5, 1] } }
const disordered = (disorder) => ({ lattice: { ...kubo.lattice, disorder } })
const store = (name, changes) => storeRun(project, planStudy({ ...base, name, ...changes }))

function texts(name, ...changes) {
  const ids = changes.map((change) => store(name, change))
  const all = distinctionsOf(project)
  return ids.map((id) => all[id]?.map(({ path, text }) => `${path} ${text}`.trim()).join(', '))
}

test('runs of one name are told apart by the fewest settings that do it', () => {
  expect(texts('Alone', {})).toEqual([undefined])
  expect(
    texts('Disorder', {}, disordered({ icSpread: 0.1 }), disordered({ icSpread: 0.2, seed: 4 })),
  ).toEqual(['not set', '0.1', '0.2'].map((text) => `lattice.disorder.icSpread ${text}`))
  expect(texts('Again', {}, {}, { sampling: { time: 500 } })).toEqual([
    'sampling.time not set, no. 1',
    'sampling.time not set, no. 2',
    'sampling.time 500',
  ])
})

test('so are long lists and drawn networks that differ in one entry', () => {
  const list = (middle) => ({ conditions: { temperature: [1, 2, middle, 4, 5] } })
  const drawn = (ic) => ({
    lattice: oneJunction({ ic }),
    dynamics: { model: 'rsj' },
    experiment: { kind: 'current' },
  })
  for (const [first, second] of [
    texts('Lists', list(3), list(3.5)),
    texts('Drawn', drawn(2), drawn(3)),
  ]) {
    for (const text of [first, second])
      expect(text).toMatch(/^(conditions.temperature|lattice.junctions) /)
    expect(first).not.toBe(second)
  }
})

test('a run knows the design that it was made from, and no other', () => {
  const study = (ic) => ({
    lattice: oneJunction({ ic }),
    dynamics: { model: 'rsj' },
    experiment: { kind: 'current' },
  })
  project.documents.create({
    kind: 'design',
    name: 'Strong',
    body: { lattice: oneJunction({ ic: 5, r: 1 }) },
  })
  const designs = [5, 6].map(
    (ic) => project.runs.get(store('Of a design', study(ic))).summary.design,
  )
  expect(designs).toEqual(['Strong', undefined])
})

test('a legend names the disorder that only one of two runs has', () => {
  const runs = [{}, disordered({ icSpread: 0.2 })].map((more) =>
    madeUpRun({ ...base, ...more }, () => ({ nernst: 1 })),
  )
  const labels = draw(runs, 'temperature', 'nernst').series.map(({ label }) => label)
  expect(labels).toEqual(['Run, $σ_{Ic}$ = 0', 'Run, $σ_{Ic}$ = 0.2'])
})
