/** How long a study takes if no point reaches its precision, as rare phase slips may bring about. */
import { expectedMultiple } from '../../experiments/planning/sampling.ts'
import type { PlannedStudy } from '../../jobs/plan.ts'
import { studyGrid } from '../../study/sweep/sweep.ts'
import type { Lab } from '../lab.ts'

export function longestSeconds(lab: Lab, planned: PlannedStudy): number | undefined {
  if (!planned.study.sampling.precision) return undefined
  const { pointAt } = studyGrid(planned.study)
  const multiple = expectedMultiple(pointAt(0))
  const tasks = planned.tasks.map((task) => {
    const { time, warmup, cost, precision } = task
    if (!precision) return task
    const longest = time + precision.limit
    const expected = Math.min(multiple * time, longest)
    return { ...task, cost: (cost * (longest + warmup)) / (expected + warmup) }
  })
  return lab.expect({ ...planned, tasks }).seconds
}
