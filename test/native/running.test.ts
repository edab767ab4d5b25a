import { expect, it, onTestFinished, vi } from 'vitest'
import { chooseKernel } from '../../core/native/choice.ts'
import { planTasks, startTask } from '../../core/experiments/engine.ts'
import { startJjlab } from '../../tools/jjlab-process.ts'
import { checkpointOften, openLab, quickStudy, scratch, until } from '../lab/helpers.ts'
import { pointsOf } from '../physics/simulate.ts'
import { lacksNative } from './addons.ts'

function forceKernel(name) {
  vi.stubEnv('JJLAB_KERNEL', name)
  onTestFinished(() => void vi.unstubAllEnvs())
}

it.skipIf(lacksNative)(
  'ends in the same numbers after a kill and a change of kernel @slow',
  async () => {
    const study = quickStudy({
      lattice: { kind: 'square', nx: 8 },
      dynamics: { model: 'rcsj', Q: 1 },
      conditions: { temperature: [0.6, 0.9], filling: 0.125 },
      sampling: { time: 30_000, warmup: 20, replicas: 4 },
    })
    const { folder, project, write } = scratch()
    const { name } = chooseKernel()
    const lab = openLab(project)
    checkpointOften()
    const args = ['run', write('s.json', study), '-w', '1']
    const { child, ended } = startJjlab(args, { cwd: folder })
    onTestFinished(() => void child.kill('SIGKILL'))
    const { id } = await until(() => lab.project.runs.list().find((run) => run.summary.kernels))
    child.kill('SIGKILL')
    await ended

    const native = await openLab().runStudy(study)
    forceKernel('wasm')
    lab.resume(id)
    const resumed = await lab.finished(id)
    expect(resumed.summary.kernels).toEqual([name, 'wasm'])
    expect(native.points).toHaveLength(2)
    expect(resumed.points).toEqual(native.points)
  },
)

it('refuses a kernel that this machine does not have, and stores nothing', () => {
  forceKernel('gpu')
  const lab = openLab()
  expect(() => lab.startStudy(quickStudy())).toThrow(/JJLAB_KERNEL is "gpu".*only: wasm/)
  expect(lab.project.runs.list()).toEqual([])
})

it('runs task after task in one WebAssembly memory, which leaves no trace of the last', () => {
  const checkpointOf = (study) => {
    const points = pointsOf({ ...study, sampling: { time: 20, warmup: 0 } })
    const run = startTask(planTasks(points)[0], (index) => points[index])
    run.advance(Infinity)
    const state = run.checkpoint()
    run.release()
    return state
  }
  const first = checkpointOf(quickStudy())
  expect(first.length).toBeGreaterThan(0)
  const made = vi.spyOn(WebAssembly, 'Memory')
  onTestFinished(() => made.mockRestore())
  checkpointOf(quickStudy({ lattice: { kind: 'square', nx: 24 }, dynamics: { model: 'rsj' } }))
  expect(checkpointOf(quickStudy())).toEqual(first)
  expect(made).not.toHaveBeenCalled()
})
