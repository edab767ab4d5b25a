import { readFileSync } from 'node:fs'
import { totalmem } from 'node:os'
import { InputError } from '../../errors.ts'
import type { Preparation } from '../../experiments/engine.ts'

/** The rest is for the service, the window and other programs. */
const USABLE_SHARE = 0.75
/** Addresses that Node reserves without using them, which count only under `ulimit -v`. */
const RESERVED = { byProcess: 1.6e9, byWorker: 3e8 }

export interface Staffing {
  workers: number
  width: number
}

export interface MemoryLimits {
  /** Of the machine, or of the container or cluster job. */
  bytes: number
  addresses: number
}

type Demand = Pick<Preparation, 'workerBytes' | 'taskBytes'>

/** As many of the wanted workers as memory holds, and then as many tasks on each. */
export function fitIntoMemory(
  demands: Demand[],
  wanted: Staffing,
  { bytes, addresses }: MemoryLimits = limitsOfMachine(),
): Staffing {
  let { workers, width } = wanted
  for (const { workerBytes, taskBytes } of demands) {
    if (workerBytes + taskBytes > bytes) {
      throw new InputError(
        `needs about ${gigabytes(workerBytes + taskBytes)} of memory with these dynamics, and ` +
          `this machine allows ${gigabytes(bytes)}. Make it smaller`,
        'lattice',
      )
    }
    const workersThatFit = (tasks: number): number => {
      const each = workerBytes + tasks * taskBytes
      const byAddresses = (addresses - RESERVED.byProcess) / (each + RESERVED.byWorker)
      return Math.floor(Math.min((USABLE_SHARE * bytes) / each, byAddresses))
    }
    workers = Math.min(workers, Math.max(1, workersThatFit(1)))
    while (width > 1 && workersThatFit(width) < workers) width /= 2
  }
  return { workers, width }
}

function gigabytes(bytes: number): string {
  return `${+(bytes / 2 ** 30).toPrecision(2)} GB`
}

function limitsOfMachine(): MemoryLimits {
  return {
    bytes: Math.min(totalmem(), process.constrainedMemory() || Infinity),
    addresses: addressLimit(),
  }
}

function addressLimit(): number {
  try {
    const limit = /^Max address space +(\d+)/m.exec(readFileSync('/proc/self/limits', 'utf8'))
    return limit ? Number(limit[1]) : Infinity
  } catch {
    return Infinity
  }
}
