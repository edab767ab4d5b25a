// All that the rest of the product uses of the engine: points → tasks → samples → results.
export { compactSamples, estimatePoint } from './estimate.ts'
export { planExtension, planTasks, type Task } from './plan.ts'
export { resolveSampling } from './sampling.ts'
export { startTask, type TaskRun } from './task-run.ts'
