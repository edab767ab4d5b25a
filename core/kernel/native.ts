/// <reference lib="es2024.arraybuffer" />
import type { Backend, Instance, KernelName, WideMemory } from './backend.ts'
import { CACHE_LINE, HEAP } from './layout.ts'

/** The functions of core/native/addon.c. A kernel function goes by its place among the exports. */
export interface Addon {
  /** How many tasks fit into this processor's registers, or 0 if it lacks AVX2. */
  widest: number
  /** JSON: the `digest` of the WebAssembly that was translated, and its `exports`. */
  description: string
  run(index: number, argument: number, memory: ArrayBuffer): void
  runWide(
    index: number,
    argument: number,
    wide: ArrayBuffer,
    width: number,
    ...memories: ArrayBuffer[]
  ): void
  copy(
    inwards: 0 | 1,
    wide: ArrayBuffer,
    width: number,
    place: number,
    memory: ArrayBuffer,
    start: number,
    end: number,
  ): void
  preferLargePages(memory: ArrayBuffer): void
}

export function nativeBackend(addon: Addon, name: KernelName): Backend {
  const exports: string[] = JSON.parse(addon.description).exports
  const indexOf = Object.fromEntries(exports.map((exported, index) => [exported, index]))

  function allocate(bytes: number): ArrayBuffer {
    const memory = new ArrayBuffer(bytes)
    addon.preferLargePages(memory)
    return memory
  }

  return {
    name,
    exports,
    open(): Instance {
      let memory = allocate(HEAP)
      return {
        get memory() {
          return memory
        },
        grow(bytes) {
          const old = memory
          memory = allocate(bytes)
          new Uint8Array(memory).set(new Uint8Array(old))
          free(old)
        },
        call: (exported, argument) => addon.run(indexOf[exported], argument, memory),
        release: () => free(memory),
      }
    },
    widen(memories, bytes): WideMemory {
      // A place that no task takes holds zeros, and computes zeros.
      const width = memories.length > 2 ? 4 : 2
      const wide = allocate(width * bytes + CACHE_LINE)
      return {
        call: (exported, argument) =>
          addon.runWide(indexOf[exported], argument, wide, width, ...memories),
        copyIn: (place, range) => addon.copy(1, wide, width, place, memories[place], ...range),
        copyOut: (place, range) => addon.copy(0, wide, width, place, memories[place], ...range),
        release: () => free(wide),
      }
    },
  }
}

/** At once, where the garbage collector would let large memories pile up. */
function free(memory: ArrayBuffer): void {
  memory.transfer(0)
}
