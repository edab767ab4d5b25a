import { readdirSync } from 'node:fs'
import { beforeAll, describe, expect, it, onTestFinished } from 'vitest'
import { Lab } from '../../core/lab/lab.ts'
import { callMethod } from '../../core/lab/methods/index.ts'
import { killAndResume } from '../../tools/kills/main.ts'
import { startJjlab } from '../../tools/jjlab-process.ts'
import * as helpers from '../lab/helpers.ts'

const { checkpointOften, endlessStudy, openLab, quickStudy, scratch, slowStudy, until } = helpers

const halfDone = (lab, id) => [...lab.project.work(id).progress().values()].some((t) => !t.done)

function watchWorkers(listener) {
  process.on('worker', listener)
  onTestFinished(() => void process.off('worker', listener))
}

it.each([
  ['a sweep', quickStudy()],
  [
    'a disordered ramp',
    quickStudy({
      lattice: { kind: 'random', size: 4, dMin: [0.3, 0.7], realizations: 3 },
      dynamics: { model: 'rcsj', Q: 1 },
      experiment: { kind: 'current', ramp: { over: 'current' } },
      conditions: { current: [0.5, 2], temperature: 0.2 },
      sampling: { time: 200, warmup: 5 },
    }),
  ],
])('gives the same numbers for %s with any number of workers @slow', async (_, study) => {
  const { points } = await openLab(':memory:', 1).runStudy(study)
  expect(points.map(({ index }) => index)).toEqual([...points.keys()])
  expect(points.length).toBeGreaterThan(2)
  expect((await openLab(':memory:', 3).runStudy(study)).points).toEqual(points)
})

describe('a run ends in the numbers of an undisturbed one @slow', () => {
  let undisturbed
  beforeAll(async () => {
    const lab = new Lab(':memory:')
    undisturbed = (await lab.runStudy(slowStudy())).points
    expect(undisturbed).toHaveLength(3)
    await lab.close()
  })

  it('after a pause and a restart', async () => {
    checkpointOften()
    const { project } = scratch()
    const lab = openLab(project)
    const id = lab.startStudy(slowStudy())
    await until(() => lab.listQueue()[0].progress > 0)
    const paused = await callMethod(lab, 'runs.pause', { id })
    expect(paused.status).toBe('paused')
    expect(paused.progress).toBeGreaterThan(0)
    await lab.close()

    const again = openLab(project, 2)
    again.resume(id)
    expect((await again.finished(id)).points).toEqual(undisturbed)
  })

  it('after its worker has died', async () => {
    checkpointOften()
    const workers = []
    watchWorkers((worker) => workers.push(worker))
    const lab = openLab()
    const id = lab.startStudy(slowStudy())
    await until(() => lab.listQueue()[0].progress > 0.05)
    await workers[0].terminate()
    expect((await lab.finished(id)).points).toEqual(undisturbed)
    expect(workers).toHaveLength(2)
  })

  it('after Ctrl-C', async () => {
    const { folder, project, write } = scratch()
    const lab = openLab(project)
    const { child, ended } = startJjlab(['run', write('s.json', slowStudy())], { cwd: folder })
    await until(() => lab.project.runs.list()[0]?.status === 'running')
    child.kill('SIGINT')
    expect(await ended).toMatchObject({
      status: 130,
      stderr: expect.stringMatching(/can be resumed/),
    })
    const [{ id, status }] = lab.project.runs.list()
    expect(status).toBe('interrupted')
    lab.resume(id)
    expect((await lab.finished(id)).points).toEqual(undisturbed)
  })

  it('after kills at random moments', async () => {
    expect((await killAndResume(4, 7)).kills).toBe(4)
  })

  it('when two services resume it at once, of which only one works on it', async () => {
    const { project } = scratch()
    const [first, second] = [openLab(project), openLab(project)]
    const id = first.startStudy(slowStudy())
    second.resume(id)
    expect(second.active).toBe(0)
    expect(second.listQueue()).toMatchObject([{ id, elsewhere: true }])
    expect((await second.finished(id)).points).toEqual(undisturbed)
  })
})

it.each([
  ['on its task', 'message', /died 3 times/],
  ['as it starts', 'online', /thread exited/],
])('gives up when every worker dies %s @slow', async (_, event, cause) => {
  watchWorkers((worker) => worker.once(event, () => worker.terminate()))
  const lab = openLab()
  const id = lab.startStudy(endlessStudy())
  expect(await lab.settled(id).catch((error) => error.message)).toMatch(cause)
  expect(lab.project.runs.get(id).status).toBe('failed')
})

it('frees the run of a killed process at once @slow', async () => {
  checkpointOften()
  const { folder, project, write } = scratch()
  const lab = openLab(project)
  const events = []
  lab.on((event) => events.push(event))
  const args = ['run', write('s.json', endlessStudy()), '-w', '1']
  const { child, ended } = startJjlab(args, { cwd: folder })
  onTestFinished(() => void child.kill('SIGKILL'))
  const { id } = await until(() => lab.project.runs.list()[0])
  await until(() => halfDone(lab, id) && events.some(({ queue }) => queue?.[0]?.elsewhere))
  child.kill('SIGKILL')
  await ended
  expect(lab.project.runs.get(id).status).toBe('interrupted')
  lab.resume(id)
  expect(lab.active).toBe(1)
  await lab.close()
  expect(readdirSync(folder).sort()).toEqual(['project.jjlab', 's.json'])
})

it("pauses another process's run", async () => {
  const { project } = scratch()
  const [owner, other] = [openLab(project), openLab(project)]
  const id = owner.startStudy(endlessStudy())
  expect((await callMethod(other, 'runs.pause', { id })).status).toBe('paused')
  expect(owner.active).toBe(0)
})

it('takes the queue in order, with progress, and goes on after a cancel', async () => {
  const lab = openLab()
  const events = []
  lab.on((event) => events.push(event))
  const ids = [endlessStudy(), endlessStudy(), quickStudy()].map((study) => lab.startStudy(study))
  await until(() => lab.listQueue()[0].progress > 0)
  expect(lab.listQueue().map(({ status }) => status)).toEqual(['running', 'queued', 'queued'])
  expect(lab.listQueue()[0].secondsLeft).toBeGreaterThan(1000)

  for (const id of [ids[1], ids[0]]) await callMethod(lab, 'runs.cancel', { id })
  await lab.finished(ids[2])
  expect(ids.map((id) => lab.project.runs.get(id).status)).toEqual([
    'cancelled',
    'cancelled',
    'done',
  ])
  await expect(lab.finished(ids[0])).rejects.toThrow(/cancelled/)
  await until(() => events.some(({ queue }) => queue?.length === 0))
  expect(events).toContainEqual({ type: 'points', id: ids[2], pointsDone: 3 })
})
