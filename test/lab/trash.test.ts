import { copyFileSync, readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { exportPlot } from '../../core/lab/archive/plots.ts'
import { callMethod } from '../../core/lab/methods/index.ts'
import { addRun, addSample, squid } from '../search/fixtures.ts'
import { endlessStudy, openLab, quickStudy, scratch, sql } from './helpers.ts'

const caller =
  (lab) =>
  (name, input = {}) =>
    callMethod(lab, name, input)

test('a deleted run outlasts a restart and comes back whole, and its plot says where it is', async () => {
  const { project } = scratch()
  const first = openLab(project)
  const run = await first.runStudy(quickStudy())
  const ids = [run.id]
  await callMethod(first, 'runs.delete', { ids })
  await first.close()

  const lab = openLab(project)
  const call = caller(lab)
  expect(await call('trash.list')).toMatchObject([{ id: run.id, kind: 'run', name: 'Quick' }])
  expect(() => lab.project.runs.find('Quick')).toThrow(`jjlab restore ${run.id}`)
  const spec = await call('plots.suggest', { sources: [{ kind: 'run', id: run.id }] })
  const drawn = await call('plots.resolve', { spec })
  expect(drawn.problems).toEqual([expect.stringContaining('The run “Quick” is in the trash.')])
  expect(await exportPlot(lab, spec, 'csv')).toMatchObject({ problems: [], notes: drawn.problems })

  await call('trash.restore', { ids })
  expect(lab.getRun(run.id)).toEqual(run)
  expect(await call('plots.resolve', { spec })).toEqual({ ...drawn, problems: [] })
})

test('erasing takes all of what is in the trash, and nothing else', async () => {
  const { project } = scratch()
  const lab = openLab(project)
  const call = caller(lab)
  const [gone, kept] = [await lab.runStudy(quickStudy()), await lab.runStudy(quickStudy())]
  await call('runs.delete', { ids: [gone.id] })
  await call('trash.erase', { ids: [gone.id, kept.id] })
  expect(await call('trash.list')).toEqual([])
  expect(lab.getRun(kept.id)).toEqual(kept)
  expect(sql(project, 'SELECT count(*) AS n FROM points')).toEqual([{ n: kept.points.length }])
  await expect(call('trash.restore', { ids: [gone.id] })).rejects.toThrow('deleted for good')
})

test('a run that is resumed leaves the trash, so that it cannot be erased under way', async () => {
  const lab = openLab()
  const id = addRun(lab, endlessStudy())
  lab.project.runs.delete([id])
  lab.resume(id)
  lab.project.trash.erase([id])
  expect(lab.project.runs.list()).toMatchObject([{ id }])
})

test("holds the user's documents alone, and keeps the names of samples apart", async () => {
  const lab = openLab()
  const call = caller(lab)
  const old = addSample(lab, 'Chip', squid())
  const draft = lab.project.documents.create({ kind: 'draft', name: 'Draft', body: {} }).id
  await call('documents.delete', { ids: [old, draft] })
  addSample(lab, 'Chip', squid())
  expect(await call('trash.list')).toMatchObject([{ id: old, kind: 'sample' }])
  expect(await call('trash.restore', { ids: [old] })).toEqual(['Chip (restored)'])
})

test.each(['first-release', 'format-1', 'format-2'])(
  'searching and looking at the trash leave %s.jjlab as it is',
  async (name) => {
    const { project } = scratch()
    copyFileSync(new URL(`../project/formats/${name}.jjlab`, import.meta.url), project)
    const before = readFileSync(project)
    const call = caller(openLab(project))
    const ids = (await call('runs.list')).map(({ id }) => id)
    for (const method of ['trash.list', 'runs.catalogue', 'runs.distinctions']) await call(method)
    expect(await call('runs.sampleDifferences', { ids })).toEqual({})
    expect(readFileSync(project).equals(before)).toBe(true)
  },
)
