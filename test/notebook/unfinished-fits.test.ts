import { copyFileSync, readdirSync } from 'node:fs'
import { expect, test } from 'vitest'
import { runFit } from '../../core/lab/archive/fits.ts'
import { FitProgress, unfinishedFits } from '../../core/lab/archive/unfinished-fits.ts'
import { openLab, quickStudy, scratch, until } from '../lab/helpers.ts'

const statesIn = ({ project }) => unfinishedFits(project).map(({ state }) => state)

test('a fit is running for every reader of the project, between its simulations too @slow', async () => {
  const { project, folder } = scratch()
  const [lab, other] = [openLab(project), openLab(project)]
  const progress = new FitProgress(lab.project)
  progress.running('Fit', { study: {}, data: [], free: [] })
  await lab.runStudy(quickStudy())
  expect([lab, other].flatMap(statesIn)).toEqual(['running', 'running'])
  progress.release()
  expect(statesIn(other)).toEqual(['interrupted'])
  expect(readdirSync(folder).filter((name) => name.includes('lock'))).toEqual([])
})

test('cancelling stops a fit, and closing the project interrupts it', async () => {
  const { project } = scratch()
  copyFileSync('resources/example.jjlab', project)
  const lab = openLab(project)
  const { documents } = lab.project
  const { request } = documents.get(documents.list('fit')[0].id).body
  const endless = { ...request, study: { ...request.study, sampling: { warmup: 1e9 } } }
  async function endBy(action) {
    const fit = runFit(lab, endless).catch(({ name }) => name)
    await until(() => lab.active > 0)
    expect(statesIn(lab)).toEqual(['running'])
    await action()
    expect(await fit).toBe('RunStopped')
  }
  await endBy(() => lab.stop(lab.listQueue()[0].id, 'cancelled'))
  expect(statesIn(lab)).toEqual(['stopped'])
  await endBy(() => lab.close())
  expect(statesIn(openLab(project))).toEqual(['interrupted'])
})
