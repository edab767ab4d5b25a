// All that the rest of the product uses of the engine: points → tasks → harvests → results.
export { compactHarvests, estimatePoint } from './estimating/estimate.ts'
export type { EncodedHarvest } from './estimating/harvest.ts'
export { planExtension, planTasks } from './planning/plan.ts'
export { resolveSampling } from './planning/sampling.ts'
export { restoredPlan, storedPlan, type StoredPlan } from './planning/stored-plan.ts'
export type { Task } from './planning/task.ts'
export { advanceSideBySide } from './running/side-by-side.ts'
export { startTask, type TaskRun } from './running/task-run.ts'
