import { fork } from 'node:child_process'
import { once } from 'node:events'
import { existsSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import Papa from 'papaparse'
import { expect, it } from 'vitest'
import { InputError, openProject, runStudy } from '../../core/index.ts'
import { answer, callMethod } from '../../core/lab/methods/index.ts'
import { runToCsv } from '../../core/lab/runs/csv.ts'
import { AWKWARD_TEXT, endlessStudy, openLab, quickStudy, scratch, until } from './helpers.ts'

it('answers a bad call with its cause, and stores nothing', async () => {
  const lab = openLab()
  const study = quickStudy({ conditions: { temperature: -1 } })
  expect((await answer(lab, 'runs.start', { study })).error.field).toBe('conditions.temperature')
  expect((await answer(lab, 'runs.get', { id: 5 })).error.field).toBe('id')
  expect((await answer(lab, 'runs.get', { id: 'x' })).error.message).toMatch(/no run "x"/)
  expect((await answer(lab, 'constructor', {})).error.message).toMatch(/no method/)
  expect(lab.project.empty).toBe(true)
})

it('summarises a run for filtering', async () => {
  const lab = openLab()
  const study = quickStudy({
    lattice: { kind: 'square', nx: [4, 8] },
    dynamics: { model: 'rcsj', Q: 2 },
  })
  const { summary } = await callMethod(lab, 'runs.start', { study })
  expect(summary).toMatchObject({
    experiment: 'kubo',
    swept: ['temperature', 'nx'],
    ranges: { temperature: [0.6, 1.2], filling: [0.125, 0.125], ny: [4, 8], Q: [2, 2] },
  })
})

it('changes project while a run is under way, but not to a bad file', async () => {
  const { project, path } = scratch()
  const lab = openLab(project)
  const events = []
  lab.on((event) => events.push(event))
  const id = lab.startStudy(endlessStudy())
  writeFileSync(path('notes.txt'), 'notes')
  await expect(callMethod(lab, 'project.open', { file: path('notes.txt') })).rejects.toThrow(
    /not a/,
  )
  await expect(callMethod(lab, 'project.create', { file: project })).rejects.toThrow(/exists/)
  expect(lab.active).toBe(1)

  const info = await callMethod(lab, 'project.create', { file: path('new.jjlab') })
  expect(info).toMatchObject({ name: 'new', active: 0 })
  expect(events.at(-1)).toEqual({ type: 'project', project: info })
  expect(await callMethod(lab, 'runs.list', {})).toEqual([])
  await callMethod(lab, 'project.open', { file: project })
  expect(await callMethod(lab, 'runs.list', {})).toMatchObject([{ id, status: 'interrupted' }])
})

it('hears of what another process stores @slow', async () => {
  const { project } = scratch()
  const [lab, other] = [openLab(project), openLab(project)]
  const heard = new Set()
  lab.on(({ type }) => heard.add(type))
  other.project.documents.create({ kind: 'plot', name: 'Plot', body: {} })
  await until(() => heard.size > 0)
  expect([...heard]).toEqual(['documents'])
  await other.runStudy(quickStudy())
  await until(() => heard.has('runs'))
})

it('serves a parent process, and checkpoints when that leaves @slow', async () => {
  const { project } = scratch()
  const child = fork(join(import.meta.dirname, '../../core/lab/child.ts'), [project], {
    execArgv: [],
  })
  const messages = []
  child.on('message', (message) => messages.push(message))
  child.send({ id: 7, name: 'runs.start', input: { study: endlessStudy() } })
  await until(() => messages.some(({ event }) => event?.queue?.[0].progress > 0))
  child.disconnect()
  expect(await once(child, 'exit')).toEqual([0, null])
  expect(messages[0].ready.file).toBe(project)
  const run = openLab(project).project.runs.get(messages.find(({ id }) => id === 7).result.id)
  expect(run.status).toBe('interrupted')
  expect(run.progress).toBeGreaterThan(0)
})

it('writes CSV in which numbers stay numbers and text stays text', () => {
  const point = {
    index: 0,
    parameters: { filling: -0.1 },
    siParameters: { filling: { value: -2e-4, unit: 'T' } },
    results: {
      voltage: { value: -1 / 3, error: 0.1, si: { value: -3e-9, error: 1e-9, unit: 'V' } },
    },
    warnings: [AWKWARD_TEXT],
  }
  const options = { header: true, dynamicTyping: true, skipEmptyLines: true }
  expect(Papa.parse(runToCsv({ points: [point] }), options).data).toEqual([
    {
      point: 0,
      filling: -0.1,
      voltage: -1 / 3,
      'voltage error': 0.1,
      'field (T)': -2e-4,
      'voltage (V)': -3e-9,
      'voltage error (V)': 1e-9,
      warnings: `'${AWKWARD_TEXT}`,
    },
  ])
})

it('runs a study and reads a project as a library', async () => {
  const { project } = scratch()
  const bad = runStudy(quickStudy({ dynamics: {} }), { project })
  await expect(bad).rejects.toThrow(InputError)
  expect(existsSync(project)).toBe(false)

  const run = await runStudy(quickStudy(), { project, workers: 1, details: true })
  expect(run.points[0].details.kubo.windows.length).toBeGreaterThan(3)
  const stop = new AbortController()
  const onProgress = ({ fraction }) => fraction > 0 && stop.abort()
  const stopped = runStudy(endlessStudy(), { project, workers: 1, signal: stop.signal, onProgress })
  await expect(stopped).rejects.toThrow(/interrupted/)

  const reader = openProject(project)
  expect(reader.listRuns().map(({ status }) => status)).toEqual(['done', 'interrupted'])
  expect(reader.readRun('Quick', { details: true })).toEqual(run)
  reader.close()
})
