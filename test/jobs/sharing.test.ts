import fc from 'fast-check'
import { describe, expect, it, onTestFinished, vi } from 'vitest'
import { Backlog } from '../../core/jobs/workers/backlog.ts'
import { executeTasks } from '../../core/jobs/workers/execute.ts'
import { fitIntoMemory } from '../../core/jobs/workers/memory.ts'
import { planStudy } from '../../core/jobs/plan.ts'
import { Pool } from '../../core/jobs/workers/pool.ts'
import { Workload } from '../../core/jobs/workers/workload.ts'
import { randomStream } from '../../core/lattice/random-stream.ts'
import { studyGrid } from '../../core/study/sweep/sweep.ts'
import { openLab, quickStudy } from '../lab/helpers.ts'

/** What each worker holds after the first deal. */
function firstDeal(families, cost, workers, width) {
  const tasks = families.map((family, index) => ({ index, family, cost }))
  const backlog = new Backlog({ tasks, workers, widthFor: () => width, familyOf: (t) => t.family })
  const all = { tasks: 0, idleWorkers: workers }
  const hands = Array.from({ length: workers }, () => {
    const hand = backlog.take([], all)
    all.tasks += hand.length
    all.idleWorkers--
    return hand
  })
  return { backlog, hands }
}

describe('the backlog', () => {
  it.each([
    [4, 1, [4]],
    [4, 2, [2, 2]],
    [4, 4, [1, 1, 1, 1]],
    [6, 4, [2, 2, 1, 1]],
    [20, 2, [4, 4]],
  ])('deals %i long tasks to %i workers as %j', (count, workers, sizes) => {
    const { hands } = firstDeal(Array(count).fill(0), 100, workers, 4)
    expect(hands.map((hand) => hand.length)).toEqual(sizes)
  })

  it('gives every core a task before any gets company, and every task once', () => {
    const families = fc.array(fc.nat(5), { minLength: 1, maxLength: 60 })
    const costs = fc.constantFrom(0.001, 0.1, 100)
    const check = (families, cost, workers, width) => {
      const { backlog, hands } = firstDeal(families, cost, workers, width)
      const busy = hands.filter((hand) => hand.length > 0)
      expect(busy).toHaveLength(Math.min(workers, families.length))
      for (const hand of cost > 1 ? busy : []) {
        expect(hand.length).toBeLessThanOrEqual(width)
        expect(new Set(hand.map(({ family }) => family)).size).toBe(1)
      }
      backlog.putBack(hands.pop())
      while (backlog.size > 0) hands.push(backlog.take([], { tasks: 0, idleWorkers: 1 }))
      const dealt = hands.flat().map(({ index }) => index)
      expect(dealt.sort((a, b) => a - b)).toEqual([...families.keys()])
    }
    const workers = fc.integer({ min: 1, max: 9 })
    fc.assert(fc.property(families, costs, workers, fc.constantFrom(1, 2, 4), check), { seed: 1 })
  })
})

it('moves a task to a worker that has run out, where it goes on from its checkpoint', async () => {
  const { study, tasks } = planStudy(quickStudy({ sampling: { time: 400, replicas: 4 } }))
  const pool = new Pool()
  onTestFinished(() => pool.close())
  // The first worker gets two tasks that never end, and the second gets one that ends at once.
  const uneven = tasks.map((task, k) => ({ ...task, cost: 100, time: k < 2 ? 1e9 : 10 }))
  const workload = new Workload(uneven, studyGrid(study).pointAt, 2)
  Object.assign(workload, { width: 2 })
  const stop = new AbortController()
  const checkpoints = []
  const resumed = []
  await executeTasks({
    workload,
    pool,
    finalStateBytes: 0,
    signal: stop.signal,
    onCheckpoint: (checkpoint) => checkpoints.push(checkpoint),
    savedState({ index }) {
      const state = checkpoints.findLast(({ task }) => task === index)?.state
      if (state) resumed.push(index)
      return state
    },
    onProgress: (task) => resumed.includes(task) && stop.abort(),
  })
  expect(resumed).toEqual([1])
  const [moved, last] = checkpoints.filter(({ task }) => task === 1).slice(-2)
  expect(last.progress).toBeGreaterThan(moved.progress)
})

describe('memory', () => {
  const GB = 2 ** 30
  const demand = { workerBytes: 2 * GB, taskBytes: GB }
  const wanted = { workers: 8, width: 4 }

  it.each([
    [128, Infinity, { workers: 8, width: 4 }],
    [48, Infinity, { workers: 8, width: 2 }],
    [16, Infinity, { workers: 4, width: 1 }],
    [3.5, Infinity, { workers: 1, width: 1 }],
    [128, 12, { workers: 3, width: 1 }],
  ])('of %d GB, with %d GB of addresses, holds %j', (memory, addresses, staffing) => {
    const limits = { bytes: memory * GB, addresses: addresses * GB }
    expect(fitIntoMemory([{ workerBytes: 1, taskBytes: 1 }, demand], wanted, limits)).toEqual(
      staffing,
    )
  })

  it('that cannot hold one task refuses the study before it is stored', () => {
    const limit = vi.spyOn(process, 'constrainedMemory').mockReturnValue(1e8)
    onTestFinished(() => limit.mockRestore())
    const lab = openLab()
    const study = quickStudy({ lattice: { kind: 'square', nx: 160 }, dynamics: { model: 'rsj' } })
    expect(() => lab.startStudy(study)).toThrow(/lattice.*needs about .* GB of memory/)
    expect(lab.project.runs.list()).toEqual([])
  })

  it('for the factor of a network with long junctions is refused without factoring @slow', () => {
    const random = randomStream(1)
    const islands = Array.from({ length: 50_000 }, (_, k) => ({
      x: k % 250,
      y: Math.floor(k / 250),
    }))
    const junctions = islands.flatMap((_, from) =>
      [0, 1, 2, 3].map(() => ({ from, to: (from + 1 + Math.floor(random() * 49_999)) % 50_000 })),
    )
    const study = quickStudy({
      lattice: { kind: 'custom', islands, junctions, cellArea: 1 },
      dynamics: { model: 'rsj' },
      experiment: { kind: 'equilibrium' },
      conditions: { temperature: 1 },
    })
    expect(() => planStudy(study)).toThrow(/needs over 4 GB to solve for its voltages/)
  })
})
