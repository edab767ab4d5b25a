import { describe, expect, test } from 'vitest'
import {
  compactHarvests,
  estimatePoint,
  planExtension,
  planTasks,
  startTask,
} from '../../core/experiments/engine.ts'
import { pointsOf, runTasks, sigmas, square } from './simulate.ts'

const base = {
  lattice: square(4),
  dynamics: { model: 'rcsj', Q: 1 },
  sampling: { time: 200, warmup: 10, replicas: 4 },
}
const warm = { temperature: 0.6, filling: 0.125 }

test.each([
  [{ kind: 'kubo', maps: true }, warm],
  [
    { kind: 'current', trace: true },
    { ...warm, current: 0.3, acAmplitude: 0.2, acFrequency: 1 },
  ],
  [
    { kind: 'current', ramp: { over: 'filling' } },
    { filling: [0, 0.25], current: 0.5 },
  ],
  [{ kind: 'equilibrium' }, warm],
  [{ kind: 'anneal' }, { filling: 0.25 }],
  [{ kind: 'critical-current' }, { filling: 0.25 }],
  [{ kind: 'critical-current' }, { filling: 0.25, acAmplitude: 0.2, acFrequency: 1 }],
  [{ kind: 'static', vortices: [{ x: 0.5, y: 0.5 }], barrier: true }, { filling: 1 / 16 }],
])('resuming after any block changes no bit: %o @slow', (experiment, conditions) => {
  for (const dynamics of [base.dynamics, { model: 'langevin' }]) {
    const points = pointsOf({ ...base, dynamics, experiment, conditions })
    const [task] = planTasks(points)
    const straight = startTask(task, (index) => points[index])
    straight.advance(Infinity)

    const harvests = []
    let run = startTask(task, (index) => points[index])
    for (let block = 0; !run.done; block++) {
      run.advance(0)
      harvests.push(...run.takeHarvests())
      if (block % 7 === 0) run = startTask(task, (index) => points[index], run.checkpoint())
    }
    expect(harvests).toEqual(straight.takeHarvests())
  }
})

describe('an extension', () => {
  const study = (time) => ({
    ...base,
    experiment: { kind: 'kubo' },
    conditions: warm,
    sampling: { time, warmup: 96, replicas: 8 },
  })
  function extended(keepStates) {
    const points = pointsOf(study(7680))
    const tasks = planTasks(points)
    let harvests = [[]]
    const states = runTasks(points, tasks, harvests)
    const before = estimatePoint(points[0], harvests[0])
    if (!keepStates) harvests = [[compactHarvests(points[0], harvests[0])]]
    runTasks(
      points,
      planExtension(points, tasks, new Map([[0, 3 * 7680]]), () => keepStates),
      harvests,
      states,
    )
    return { before, after: estimatePoint(points[0], harvests[0]) }
  }

  test('from final states equals a run that was longer from the start', () => {
    const points = pointsOf(study(4 * 7680))
    const harvests = [[]]
    runTasks(points, planTasks(points), harvests)
    const long = estimatePoint(points[0], harvests[0])
    const { after } = extended(true)
    expect(after.sampling).toEqual(long.sampling)
    for (const key of Object.keys(long.results))
      expect(after.results[key].value).toBeCloseTo(long.results[key].value, 10)
  })

  test('without them adds fresh replicas to the kept estimate', () => {
    const { before, after } = extended(false)
    expect(after.sampling).toMatchObject({ time: 4 * 7680, replicas: 32 })
    expect(after.results.energy.error).toBeLessThan(before.results.energy.error)
    expect(after.results.energy.value).not.toBe(before.results.energy.value)
    expect(sigmas(after.results.resistivity, before.results.resistivity)).toBeLessThan(4)
  })
})

test('at T = 0, four points with one state share a task, and one with several fills four', () => {
  const tasks = planTasks(
    pointsOf({
      ...base,
      dynamics: { model: 'rsj' },
      experiment: { kind: 'current' },
      conditions: { filling: [0, 0.25], current: [1, 2, 3, 4] },
      sampling: { time: 200, warmup: 10 },
    }),
  )
  const several = [4, 5, 6, 7].flatMap((point) => Array(4).fill([point]))
  expect(tasks.map((task) => task.points)).toEqual([[0, 1, 2, 3], ...several])
})

test.each([
  [{ model: 'langevin' }, 0.25],
  [{ model: 'rsj' }, 2],
  [{ model: 'rcsj', Q: 0.01 }, 0.04],
])('an unstable dt is refused: %o', (dynamics, dt) => {
  expect(() =>
    planTasks(
      pointsOf({
        ...base,
        dynamics,
        experiment: { kind: 'kubo' },
        conditions: warm,
        sampling: { dt },
      }),
    ),
  ).toThrow(/sampling\.dt/)
})
