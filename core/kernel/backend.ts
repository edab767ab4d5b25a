/** What executes the kernel. All three give the same bits. */
export const KERNELS = {
  wasm: { label: 'WebAssembly', width: 1 },
  avx2: { label: 'AVX2', width: 2 },
  avx512: { label: 'AVX-512', width: 4 },
} as const

export type KernelName = keyof typeof KERNELS

export interface Backend {
  name: KernelName
  /** The names of the kernel's functions. */
  exports: string[]
  /** With zeroed memory, which holds at least the header and the noise. */
  open(): Instance
  /** Only where the width is above one. */
  widen?(memories: ArrayBuffer[], bytes: number): WideMemory
}

/** The kernel's code on the memory of one task. */
export interface Instance {
  readonly memory: ArrayBuffer
  /** Replaces `memory` by a larger one with the same contents. */
  grow(bytes: number): void
  call(name: string, argument: number): void
  /** Gives the memory back. All beyond `usedBytes` must still be zero. */
  release(usedBytes: number): void
}

export type Range = [start: number, end: number]

/** The vectors of several tasks' memories, interleaved so that one register holds them all. */
export interface WideMemory {
  /** Copies the headers in, runs the function for all the tasks, and copies the headers out. */
  call(name: string, argument: number): void
  copyIn(place: number, range: Range): void
  copyOut(place: number, range: Range): void
  release(): void
}
