// How fast this machine is: the time that steps took here, over the engine's estimates for them.
// Each run keeps its timing, and the latest runs on the same processor and kernel give the pace.
import { cpus } from 'node:os'
import type { KernelName } from '../kernel/backend.ts'
import type { Project } from '../project/project.ts'
import type { Timing } from './workers/messages.ts'

/** The estimates themselves weigh as much as this many seconds of timing. */
const PRIOR_SECONDS = 0.2
/** No run weighs more than this, so that the pace follows a change in the machine's load. */
const HEAVIEST_SECONDS = 10

let processor: string | undefined

function machineOf(kernel: KernelName): string {
  processor ??= cpus()[0]?.model.trim() ?? process.arch
  return `${processor}, ${kernel}`
}

export function learnedPace(project: Project, kernel: KernelName): number {
  let weight = PRIOR_SECONDS
  let logarithms = 0
  for (const { seconds, estimated } of project.runs.latestTimings(machineOf(kernel))) {
    const own = Math.min(estimated, HEAVIEST_SECONDS)
    logarithms += own * Math.log(seconds / estimated)
    weight += own
  }
  return Math.exp(logarithms / weight)
}

export function recordTiming(
  project: Project,
  id: string,
  kernel: KernelName,
  timing: Timing,
): void {
  if (timing.estimated === 0 || timing.seconds === 0) return
  project.runs.setTiming(id, { machine: machineOf(kernel), ...timing })
}
