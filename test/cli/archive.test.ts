import { expect, test } from 'vitest'
import { saveSample } from '../../core/lab/archive/samples.ts'
import { startJjlab } from '../../tools/jjlab-process.ts'
import { openLab, quickStudy, scratch } from '../lab/helpers.ts'
import { addRun, addSample, at, recipe, squid } from '../search/fixtures.ts'

async function inProject() {
  const { folder, project } = scratch()
  const lab = openLab(project)
  const id = addSample(lab, 'Chip', squid())
  addRun(lab, recipe(lab, id, 'i-v'), { name: 'Old' })
  saveSample(lab, { id, name: 'Chip', description: squid({ resistance: '2 Ω' }) })
  addRun(lab, at(recipe(lab, id, 'i-v'), { temperature: '2 K' }), { name: 'New' })
  addRun(lab, quickStudy())
  await lab.close()
  const jjlab = (...words) => startJjlab(words, { cwd: folder }).ended
  const json = async (...words) => JSON.parse((await jjlab(...words, '--json')).stdout)
  return { jjlab, json, names: async (...words) => (await json(...words)).map(({ name }) => name) }
}

test('list searches, filters, and marks what differs from its sample @slow', async () => {
  const { jjlab, json, names } = await inProject()
  expect(await names('list', 'squid', 'IV', '4.2', 'K')).toEqual(['Old'])
  expect(await names('list', '--where', 'T=1..3 K', '--since', '2020-01-01')).toEqual(['New'])
  expect(await json('list', '--sample', 'Chip')).toMatchObject([
    { sampleDifferences: [{ path: 'sample.resistance', inRun: '2 Ω', inSample: '4 Ω' }] },
    { sampleDifferences: [] },
  ])
  expect((await jjlab('list')).stdout).toMatch(/Old ≠ sample\n.*New\n[^]*resistance 2 Ω/)
  expect((await jjlab('list', '--until', '2026-02-30')).stderr).toContain('Give a day')
  expect((await jjlab('list', '--where', 'field=3 K')).stderr).toContain('give a magnetic field')
})

test('delete, trash and restore @slow', async () => {
  const { jjlab, names } = await inProject()
  expect((await jjlab('delete', 'Old', 'Absent')).stderr).toContain('no run "Absent"')
  expect(await names('delete', 'Old', 'Quick')).toEqual(['Old', 'Quick'])
  expect(await names('restore', 'Old')).toEqual(['Old'])
  expect(await names('trash', '--empty')).toEqual(['Quick'])
  expect((await jjlab('trash')).stdout).toBe('The trash is empty.\n')
  expect(await names('list')).toEqual(['Old', 'New'])
})
