// All that the rest of the product uses of the engine: points → tasks → samples → results.
export { compactSamples, estimatePoint } from './estimating/estimate.ts'
export { planExtension, planTasks, type Task } from './planning/plan.ts'
export { resolveSampling } from './planning/sampling.ts'
export { startTask, type TaskRun } from './running/task-run.ts'
