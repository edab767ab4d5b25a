import type { KernelName } from '../../core/kernel/backend.ts'
import { Lab } from '../../core/lab/lab.ts'
import type { StudyDocument } from '../../core/study/document/parse.ts'

export const MODELS = {
  Langevin: { model: 'langevin' },
  RCSJ: { model: 'rcsj', Q: 0.5 },
} as const
export type Model = keyof typeof MODELS

/** The baseline's conditions, for about `islandSteps` of work. */
export function kuboStudy(
  model: Model,
  size: number,
  islandSteps: number,
  replicas = 4,
): StudyDocument {
  const dt = model === 'Langevin' ? 0.02 : 0.04
  return {
    lattice: { kind: 'square', nx: size },
    dynamics: MODELS[model],
    experiment: { kind: 'kubo' },
    conditions: { temperature: 0.5, filling: 0.05 },
    sampling: { time: Math.ceil((islandSteps * dt) / size ** 2), warmup: 0, replicas },
  }
}

/**
 * Nanoseconds per island and step of a whole run: starting workers, building the lattice and its
 * factor, simulating, estimating and storing.
 */
export async function timeRun(study: StudyDocument, islands: number, workers = 1): Promise<number> {
  const lab = new Lab(':memory:', { workers, create: true })
  const start = performance.now()
  const { points } = await lab.runStudy(study)
  const milliseconds = performance.now() - start
  await lab.close()
  const steps = points.reduce(
    (total, { sampling }) =>
      total + (sampling.time + sampling.replicas * sampling.warmup) / sampling.dt,
    0,
  )
  return (1e6 * milliseconds) / (steps * islands)
}

export function cpuNanoseconds(): number {
  const { user, system } = process.cpuUsage()
  return 1000 * (user + system)
}

export async function onKernel<Result>(
  kernel: KernelName,
  work: () => Promise<Result>,
): Promise<Result> {
  const before = process.env.JJLAB_KERNEL ?? ''
  process.env.JJLAB_KERNEL = kernel
  return work().finally(() => (process.env.JJLAB_KERNEL = before))
}
