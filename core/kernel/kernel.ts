import { InputError } from '../errors.ts'
import type { Backend, Range } from './backend.ts'
import { Convoy, type Member } from './convoy.ts'
import * as L from './layout.ts'
import { webAssembly } from './wasm.ts'

export interface KernelFunctions {
  stepLangevin(steps: number): void
  updateLangevinCurrents(): void
  stepRcsj(steps: number): void
  stepInductive(steps: number): void
  measureEnergy(): void
  fillNoise(count: number): void
}

/** Addresses have 32 bits. */
const MAX_BYTES = 2 ** 32 - 65_536
const GROWTH = 1.25

let chosen: Backend = webAssembly

/** For the kernels that this thread makes from now on. Returns the backend that it replaces. */
export function useBackend(backend: Backend): Backend {
  const before = chosen
  chosen = backend
  return before
}

interface Views {
  i32: Int32Array
  f32: Float32Array
  f64: Float64Array
}

/** Shared by kernels that are laid out alike, so that only the first does the slow part. */
export interface Memo {
  laidOut?: { bytes: Uint8Array; vectors: Range[] }
}

/** The SIMD kernel of one task, with its memory. `layout.ts` says what lies where. */
export class Kernel implements Member {
  readonly run: KernelFunctions
  readonly backend = chosen
  vectors: Range[] = [[L.GLOBALS, L.HEAP]]
  convoy: Convoy | undefined
  /** Views for the addresses below GLOBALS alone. Using them does not hold up a convoy. */
  header!: Views

  private readonly memo: Memo
  private instance = chosen.open()
  private used = L.HEAP
  private hasRun = false
  /** Set while this kernel's calls serve a whole convoy. */
  private leading: Convoy | undefined

  constructor(memo: Memo = {}) {
    this.memo = memo
    const functions = this.backend.exports.map((name) => [
      name,
      (argument = 0) => this.call(name, argument),
    ])
    this.run = Object.fromEntries(functions)
    this.prepare()
  }

  get memory(): ArrayBuffer {
    return this.instance.memory
  }

  /** Views of the whole memory. Keep none across `allocate` or a call of the kernel. */
  get i32(): Int32Array {
    return this.upToDate().i32
  }

  get f32(): Float32Array {
    return this.upToDate().f32
  }

  get f64(): Float64Array {
    return this.upToDate().f64
  }

  /** The address of zeroed memory that starts on a cache line. */
  allocate(bytes: number): number {
    const address = this.allocateWords(bytes)
    const last = this.vectors.at(-1)!
    if (last[1] === address) last[1] = this.used
    else this.vectors.push([address, this.used])
    return address
  }

  /** The same for a part of the plan, in which there is no vector. A convoy need not copy it. */
  allocateWords(bytes: number): number {
    if (this.hasRun) throw new Error('The memory is laid out before the kernel first runs.')
    const address = this.used
    this.used += wholeLines(bytes)
    if (this.used > MAX_BYTES) {
      throw new InputError('needs over 4 GB with these dynamics; use a smaller one', 'lattice')
    }
    if (this.used > this.memory.byteLength) {
      this.instance.grow(Math.min(wholeLines(GROWTH * this.used), MAX_BYTES))
      this.prepare()
    }
    return address
  }

  /** Has `write` lay out the slow part, the solve, or else copies what it did for another kernel. */
  layOutOnce(write: () => void): void {
    const { laidOut } = this.memo
    if (laidOut) {
      this.allocateWords(laidOut.bytes.length - this.used)
      new Uint8Array(this.memory).set(laidOut.bytes)
      this.vectors = structuredClone(laidOut.vectors)
    } else {
      write()
      const bytes = new Uint8Array(this.memory.slice(0, this.used))
      this.memo.laidOut = { bytes, vectors: structuredClone(this.vectors) }
    }
  }

  setInteger(address: number, value: number): void {
    const { i32 } = address < L.GLOBALS ? this.header : this.upToDate()
    i32[address >>> 2] = value
  }

  setFloat(address: number, value: number): void {
    const { f32 } = address < L.GLOBALS ? this.header : this.upToDate()
    f32[address >>> 2] = value
  }

  /**
   * The calls that `calls` makes of this kernel serve the others too. All must hold the same words,
   * and together fit the backend's width.
   */
  lead(others: Kernel[], calls: () => void): void {
    this.leading = Convoy.of([this, ...others], this.backend)
    calls()
    this.leading = undefined
  }

  /** Gives the memory back, after which the kernel must not be used. */
  release(): void {
    this.convoy?.breakUp()
    this.instance.release(this.used)
    this.instance = this.header = undefined!
  }

  /** Growing may reset WebAssembly's globals, which is why it must come before any run. */
  private prepare(): void {
    const { memory } = this.instance
    this.header = {
      i32: new Int32Array(memory),
      f32: new Float32Array(memory),
      f64: new Float64Array(memory),
    }
    this.instance.call('writeConstants', 0)
  }

  private call(name: string, argument: number): void {
    this.hasRun = true
    if (this.leading) return this.leading.call(name, argument)
    this.convoy?.recall(this)
    this.instance.call(name, argument)
  }

  private upToDate(): Views {
    if (this.leading) throw new Error('The host cannot act for a whole convoy.')
    this.convoy?.recall(this)
    return this.header
  }
}

function wholeLines(bytes: number): number {
  return Math.ceil(bytes / L.CACHE_LINE) * L.CACHE_LINE
}

/** Writes a list of sparse rows into the kernel's memory. */
export class RowWriter {
  readonly start: number
  private readonly kernel: Kernel
  private row: number
  private at: number

  /** `rows` and `entries` are upper bounds. */
  constructor(kernel: Kernel, rows: number, entries: number) {
    this.kernel = kernel
    this.start = kernel.allocateWords(
      (rows + 1) * (L.ROW_ENTRIES + 2 * L.ENTRY_SIZE) + entries * L.ENTRY_SIZE,
    )
    this.row = this.start
    this.at = this.start + L.ROW_ENTRIES
  }

  add(address: number, coefficient: number): void {
    // Subnormal products are slow on some processors, and far below the rounding of the rest.
    if (Math.abs(coefficient) < 1e-20) return
    this.kernel.setInteger(this.at + L.ENTRY_ADDRESS, address)
    this.kernel.setFloat(this.at + L.ENTRY_COEFFICIENT, coefficient)
    this.at += L.ENTRY_SIZE
  }

  /** Ends the row. Fresh memory is zero, so padding reads as 0 × the zero vector. */
  end(target: number): void {
    const entries = (this.at - this.row - L.ROW_ENTRIES) / L.ENTRY_SIZE
    this.at += L.ENTRY_SIZE * (entries === 0 ? 2 : entries % 2)
    this.kernel.setInteger(this.row + L.ROW_TARGET, target)
    this.kernel.setInteger(this.row + L.ROW_END, this.at)
    this.row = this.at
    this.at += L.ROW_ENTRIES
  }
}
