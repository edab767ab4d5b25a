import { copyFileSync, readFileSync } from 'node:fs'
import { expect, it } from 'vitest'
import { mergeProject } from '../../core/project/merge.ts'
import { endlessStudy, openLab, quickStudy, scratch, sql } from '../lab/helpers.ts'

it('joins two projects without duplicates, and only reads the other @slow', async () => {
  const { project, path } = scratch()
  const ours = openLab(project)
  const shared = await ours.runStudy(quickStudy({ name: 'Shared' }))
  const plot = ours.project.documents.create({ kind: 'plot', name: 'Plot', body: 1 })
  copyFileSync(project, path('other.jjlab'))
  const theirs = openLab(path('other.jjlab'))
  await ours.runStudy(quickStudy({ name: 'Ours' }))
  const { id } = await theirs.runStudy(quickStudy({ name: 'Theirs' }))
  theirs.project.documents.update(plot.id, { body: 2, bytes: Uint8Array.of(5) })
  const untouched = readFileSync(path('other.jjlab'))

  const merge = () => mergeProject(ours.project, path('other.jjlab'))
  expect(merge()).toEqual({ runs: 1, documents: 1, skipped: 1 })
  expect(merge()).toEqual({ runs: 0, documents: 0, skipped: 3 })
  expect(readFileSync(path('other.jjlab')).equals(untouched)).toBe(true)
  expect(ours.project.runs.list().map(({ name }) => name)).toEqual(['Theirs', 'Ours', 'Shared'])
  expect(ours.getRun(id, { details: true })).toEqual(theirs.getRun(id, { details: true }))
  expect(ours.getRun(shared.id)).toEqual(shared)
  expect(ours.project.documents.get(plot.id).body).toBe(2)
  expect([...ours.project.documents.bytes(plot.id)]).toEqual([5])
  expect(sql(project, 'PRAGMA foreign_key_check')).toEqual([])

  // States and samples came along, so the run goes on alike in both.
  for (const lab of [ours, theirs]) lab.extend(id, { factor: 2 })
  const { points } = await ours.finished(id)
  expect(points[0].sampling.time).toBeGreaterThan(1.9 * shared.points[0].sampling.time)
  expect(points).toEqual((await theirs.finished(id)).points)
})

it('keeps the copy of a run that has come further, and the notes of both @slow', async () => {
  const { project, path } = scratch()
  const ours = openLab(project)
  const { id, points } = await ours.runStudy(quickStudy())
  copyFileSync(project, path('other.jjlab'))
  const theirs = openLab(path('other.jjlab'))
  theirs.extend(id, { factor: 2 })
  const longer = await theirs.finished(id)
  expect(longer.points).not.toEqual(points)
  ours.project.runs.update(id, { tags: ['a'], notes: 'Cold.' })
  theirs.project.runs.update(id, { tags: ['b'], notes: 'Noisy.' })

  mergeProject(theirs.project, project)
  expect(theirs.getRun(id).points).toEqual(longer.points)
  mergeProject(ours.project, path('other.jjlab'))
  expect(ours.getRun(id)).toMatchObject({ tags: ['a', 'b'], notes: 'Noisy.\n\nCold.' })
  expect(ours.getRun(id).points).toEqual(longer.points)
})

it('takes a run that is under way as interrupted, and refuses the project itself', () => {
  const { project, path } = scratch()
  const ours = openLab(project)
  const id = openLab(path('other.jjlab')).startStudy(endlessStudy())
  mergeProject(ours.project, path('other.jjlab'))
  expect(ours.project.runs.get(id).status).toBe('interrupted')
  expect(() => mergeProject(ours.project, project)).toThrow(/the project itself/)
})
