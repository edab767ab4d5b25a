import { groupBy } from '../../analysis/statistics.ts'
import {
  builtInOf,
  isDeterministic,
  preparationOf,
  sideBySideCost,
  worksAlone,
  type Preparation,
  type Task,
} from '../../experiments/engine.ts'
import { KERNELS, type KernelName } from '../../kernel/backend.ts'
import { chooseKernel } from '../../native/choice.ts'
import type { TaskProgress } from '../../project/work.ts'
import { LIMITS } from '../../study/document/limits.ts'
import type { Point } from '../../study/point.ts'
import { fitIntoMemory } from './memory.ts'

/** Wall-clock seconds. */
export interface Forecast {
  /** Before the first step. */
  building: number
  factoring: number
  /** All the rest, with the preparation of later networks. */
  running: number
}

/** Points that can be stepped side by side on one realization. */
interface Kin {
  number: number
  alone: boolean
  preparation: Preparation
}

/** Tasks that are still to run, and how this machine is to take them on. */
export class Workload {
  readonly tasks: Task[]
  readonly pointAt: (index: number) => Point
  readonly kernel: KernelName = chooseKernel().name
  /** No more than there are tasks, and than memory holds. */
  readonly workers: number
  /** The most tasks that one worker steps side by side. */
  private readonly width: number
  private readonly kinByPoint = new Map<number, Kin>()

  constructor(tasks: Task[], pointAt: (index: number) => Point, workers: number) {
    this.tasks = tasks
    this.pointAt = pointAt
    const lattices = new Map<unknown, number>()
    const kins = new Map<string, Kin>()
    for (const { points } of tasks) {
      if (this.kinByPoint.has(points[0])) continue
      const point = pointAt(points[0])
      if (!lattices.has(point.lattice)) lattices.set(point.lattice, lattices.size)
      const alone = worksAlone(point)
      const key = [
        lattices.get(point.lattice),
        builtInOf(point),
        isDeterministic(point),
        alone,
      ].join()
      if (!kins.has(key))
        kins.set(key, { number: kins.size, alone, preparation: preparationOf(point) })
      this.kinByPoint.set(points[0], kins.get(key)!)
    }
    const fitting = fitIntoMemory(
      [...kins.values()].map((kin) => kin.preparation),
      { workers: Math.min(workers, tasks.length), width: KERNELS[this.kernel].width },
    )
    this.workers = fitting.workers
    this.width = fitting.width
  }

  /** Tasks of one family can run side by side, unless their drives ask for different steps. */
  familyOf(task: Task): number {
    return this.kinOf(task).number * LIMITS.realizations + task.realization
  }

  widthFor(task: Task): number {
    return this.kinOf(task).alone ? 1 : this.width
  }

  preparationOf(task: Task): Preparation {
    return this.kinOf(task).preparation
  }

  /** `pace` is this machine's time over that of the engine's estimates. */
  forecast(pace: number, begun?: Map<number, TaskProgress>): Forecast {
    const { tasks, workers } = this
    if (tasks.length === 0) return { building: 0, factoring: 0, running: 0 }
    let total = 0
    let longest = 0
    for (const family of this.families()) {
      const { buildSeconds, factorSeconds, taskSeconds } = this.preparationOf(family[0])
      const width = this.widthFor(family[0])
      const company = Math.min(width, family.length, Math.ceil(tasks.length / workers))
      const slowdown = sideBySideCost(company)
      total += (buildSeconds + factorSeconds) * Math.min(workers, family.length / company)
      for (const task of family) {
        const left = 1 - (begun?.get(task.index)?.progress ?? 0)
        const seconds = taskSeconds * company + task.cost * left * slowdown
        total += seconds / company
        longest = Math.max(longest, seconds)
      }
    }
    const { buildSeconds, factorSeconds } = this.preparationOf(tasks[0])
    return {
      building: pace * buildSeconds,
      factoring: pace * factorSeconds,
      running: pace * Math.max(longest, total / workers - buildSeconds - factorSeconds),
    }
  }

  expectedSeconds(pace: number): number {
    const { building, factoring, running } = this.forecast(pace)
    return building + factoring + running
  }

  private families(): Task[][] {
    return groupBy(this.tasks, (task) => this.familyOf(task))
  }

  private kinOf(task: Task): Kin {
    return this.kinByPoint.get(task.points[0])!
  }
}
