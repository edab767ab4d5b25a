import { expect, it, onTestFinished, vi } from 'vitest'
import { preparationOf } from '../../core/experiments/engine.ts'
import { Meter } from '../../core/jobs/meter.ts'
import { recordTiming } from '../../core/jobs/pace.ts'
import { planStudy, storeRun } from '../../core/jobs/plan.ts'
import { chooseKernel } from '../../core/native/choice.ts'
import { openLab, quickStudy } from '../lab/helpers.ts'
import { pointsOf } from '../physics/simulate.ts'

it('counts down through building, factoring and stepping', () => {
  vi.useFakeTimers({ toFake: ['performance'] })
  onTestFinished(() => void vi.useRealTimers())
  const wait = (seconds) => vi.advanceTimersByTime(1000 * seconds)
  const forecast = { building: 10, factoring: 20, running: 100 }
  const meter = new Meter([{ index: 0, cost: 1 }], new Map(), forecast)
  wait(4)
  expect([meter.stage, meter.secondsLeft]).toEqual([{ name: 'building' }, 126])

  // Factoring turns out to take 40 s, and stepping 300 s.
  meter.factoring(0.25)
  wait(10)
  meter.factoring(0.5)
  expect([meter.stage, meter.secondsLeft]).toEqual([{ name: 'factoring', share: 0.5 }, 120])
  wait(20)
  meter.update(0, 0)
  expect([meter.stage, meter.secondsLeft]).toEqual([undefined, 100])
  wait(150)
  meter.update(0, 0.5)
  expect(Math.abs(meter.secondsLeft - 150)).toBeLessThan(3)
})

it('expects a brief run on a large lattice to wait for its factor', () => {
  const lab = openLab()
  const lattice = { kind: 'square', nx: 200 }
  const study = quickStudy({ lattice, dynamics: { model: 'rsj' }, sampling: { time: 1, warmup: 0 } })
  const { buildSeconds, factorSeconds } = preparationOf(pointsOf(study)[0])
  const planned = planStudy(study)
  expect(planned.tasks[0].cost).toBeLessThan(factorSeconds)
  expect(lab.expect(planned).seconds).toBeGreaterThan(buildSeconds + factorSeconds)
})

it("learns from the project's runs on this machine and kernel", async () => {
  const lab = openLab()
  const planned = planStudy(quickStudy())
  const fresh = lab.expect(planned).seconds
  const { name } = chooseKernel()
  const id = storeRun(lab.project, planned)
  lab.project.runs.setTiming(id, { machine: 'another', seconds: 900, estimated: 100 })
  expect(lab.expect(planned).seconds).toBe(fresh)
  recordTiming(lab.project, id, name, { seconds: 300, estimated: 100 })
  expect(lab.expect(planned).seconds / fresh).toBeCloseTo(3, 0)

  const { summary } = await lab.finished(lab.startPlanned(planned))
  expect(summary.kernels).toEqual([name])
  expect(lab.project.runs.latestTimings(summary.timing.machine)).toHaveLength(2)
})
