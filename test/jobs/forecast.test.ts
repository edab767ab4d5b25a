import { expect, it, onTestFinished, vi } from 'vitest'
import { Meter } from '../../core/jobs/meter.ts'
import { recordTiming } from '../../core/jobs/pace.ts'
import { planStudy, storeRun } from '../../core/jobs/plan.ts'
import { Workload } from '../../core/jobs/workers/workload.ts'
import { chooseKernel } from '../../core/native/choice.ts'
import { studyGrid } from '../../core/study/sweep/sweep.ts'
import { openLab, quickStudy } from '../lab/helpers.ts'

it('counts down through building, factoring and stepping', () => {
  vi.useFakeTimers({ toFake: ['performance'] })
  onTestFinished(() => void vi.useRealTimers())
  const wait = (seconds) => vi.advanceTimersByTime(1000 * seconds)
  const forecast = { building: 10, factoring: 20, running: 100 }
  const meter = new Meter([{ index: 0, cost: 1 }], new Map(), forecast)
  wait(4)
  expect([meter.stage, meter.secondsLeft]).toEqual([{ name: 'building' }, 126])

  // Everything turns out to take three times as long.
  wait(56)
  meter.factoring(0.5)
  expect(meter.stage).toEqual({ name: 'factoring', share: 0.5 })
  expect(meter.secondsLeft / 330).toBeCloseTo(1, 1)
  wait(30)
  meter.update(0, 0)
  expect(meter.stage).toBeUndefined()
  wait(150)
  meter.update(0, 0.5)
  expect(Math.abs(meter.secondsLeft - 150)).toBeLessThan(3)
})

it('counts the building and factoring of a large lattice, and its least number of steps', () => {
  const forecastFor = (time) => {
    const lattice = { kind: 'square', nx: 200 }
    const sampling = { time, warmup: 0, replicas: 4 }
    const { study, tasks } = planStudy(
      quickStudy({ lattice, dynamics: { model: 'rsj' }, sampling }),
    )
    return new Workload(tasks, studyGrid(study).pointAt, 1).forecast(1)
  }
  const brief = forecastFor(0.1)
  expect(Math.min(brief.building, brief.factoring)).toBeGreaterThan(0.05)
  expect(forecastFor(10)).toEqual(brief)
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
