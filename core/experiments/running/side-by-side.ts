import { KERNELS } from '../../kernel/backend.ts'
import type { Simulator } from '../../simulation/simulator.ts'
import type { Protocol } from '../experiment.ts'
import type { Apparatus } from './apparatus.ts'
import type { Block, Blocks } from './blocks.ts'

export interface Runner {
  readonly apparatus: Apparatus
  readonly protocol: Protocol
}

/** A protocol that waits for its block. */
interface Request {
  runner: Runner
  rest: Blocks
  block: Block
}

/**
 * Advances the first task, and as many that are alike as the kernel has room for, until one of them
 * is done or the time is up. Returns those tasks, and the steps that the first took. None of their
 * numbers depends on the company.
 */
export function advanceSideBySide<Run extends Partial<Runner>>(
  runs: Run[],
  milliseconds: number,
): { company: Run[]; steps: number } {
  const deadline = performance.now() + milliseconds
  if (!runs[0].apparatus) return { company: [runs[0]], steps: 0 }
  const simulator = runs[0].apparatus.built
  const company = runs
    .filter((run): run is Run & Runner => run.apparatus !== undefined)
    .filter(({ apparatus: { built } }, k) => k === 0 || (built && simulator?.isAlike(built)))
    .slice(0, simulator && KERNELS[simulator.kernelName].width)
  let steps = 0
  while (company.every(({ protocol }) => protocol.progress() < 1)) {
    steps += advanceOneBlock(company)
    if (performance.now() >= deadline) break
  }
  return { company, steps }
}

/** A small network's block takes a microsecond, so this keeps to plain loops. */
function advanceOneBlock(company: Runner[]): number {
  let steps = 0
  let requests: Request[] = []
  for (const runner of company) resume(runner, runner.protocol.advance(), requests)
  while (requests.length > 0) {
    const { runner, block } = requests[0]
    const leader = runner.apparatus.simulator
    const served: Request[] = []
    const waiting: Request[] = []
    const companions: Simulator[] = []
    for (const request of requests) {
      const { simulator } = request.runner.apparatus
      if (simulator === leader) served.push(request)
      else if (isSame(request.block, block) && leader.canLead(simulator)) {
        served.push(request)
        companions.push(simulator)
      } else waiting.push(request)
    }
    if (block.energies) leader.advanceMeasuring(block.steps, block.energies, companions)
    else {
      leader.advance(block.steps, companions)
      // Measuring changes no trajectory, so it is done for all if one asks.
      if (served.some((request) => request.block.energy)) leader.measureEnergy(companions)
    }
    if (runner === company[0]) steps += block.steps
    requests = waiting
    for (const request of served) resume(request.runner, request.rest, requests)
  }
  return steps
}

function isSame(a: Block, b: Block): boolean {
  return a.steps === b.steps && a.energies === b.energies
}

function resume(runner: Runner, rest: Blocks | void, requests: Request[]): void {
  if (!rest) return
  const next = rest.next()
  if (!next.done) requests.push({ runner, rest, block: next.value })
}
