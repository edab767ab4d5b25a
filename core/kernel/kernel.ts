import { InputError } from '../errors.ts'
import { KERNEL_BASE64 } from './binary.generated.ts'
import {
  CACHE_LINE,
  ENTRY_ADDRESS,
  ENTRY_COEFFICIENT,
  ENTRY_SIZE,
  HEAP,
  ROW_END,
  ROW_ENTRIES,
  ROW_TARGET,
} from './layout.ts'

export interface KernelFunctions {
  writeConstants(): void
  stepLangevin(steps: number): void
  updateLangevinCurrents(): void
  stepRcsj(steps: number): void
  measureEnergy(): void
  fillNoise(count: number): void
}

const PAGE = 65_536
const MAX_BYTES = 2 ** 32 - PAGE

let compiled: WebAssembly.Module | undefined

/** One instance of the SIMD kernel, with its memory. `layout.ts` says what lies where. */
export class Kernel {
  readonly run: KernelFunctions
  /** Views of the memory. `allocate` replaces them, so keep none across it. */
  i32!: Int32Array
  f32!: Float32Array
  f64!: Float64Array

  private readonly memory = new WebAssembly.Memory({ initial: 1 })
  private used = HEAP

  constructor() {
    compiled ??= new WebAssembly.Module(
      Uint8Array.from(atob(KERNEL_BASE64), (c) => c.charCodeAt(0)),
    )
    const { exports } = new WebAssembly.Instance(compiled, { env: { memory: this.memory } })
    this.run = exports as unknown as KernelFunctions
    this.run.writeConstants()
    this.renewViews()
  }

  /** The address of zeroed memory that starts on a cache line. */
  allocate(bytes: number): number {
    const address = Math.ceil(this.used / CACHE_LINE) * CACHE_LINE
    this.used = address + bytes
    if (this.used > MAX_BYTES) {
      throw new InputError('needs over 4 GB with these dynamics; use a smaller one', 'lattice')
    }
    const missing = Math.ceil((this.used - this.memory.buffer.byteLength) / PAGE)
    if (missing > 0) {
      this.memory.grow(missing)
      this.renewViews()
    }
    return address
  }

  setInteger(address: number, value: number): void {
    this.i32[address >>> 2] = value
  }

  setFloat(address: number, value: number): void {
    this.f32[address >>> 2] = value
  }

  private renewViews(): void {
    this.i32 = new Int32Array(this.memory.buffer)
    this.f32 = new Float32Array(this.memory.buffer)
    this.f64 = new Float64Array(this.memory.buffer)
  }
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
    this.start = kernel.allocate((rows + 1) * (ROW_ENTRIES + 2 * ENTRY_SIZE) + entries * ENTRY_SIZE)
    this.row = this.start
    this.at = this.start + ROW_ENTRIES
  }

  add(address: number, coefficient: number): void {
    // Subnormal products are slow on some processors, and far below the rounding of the rest.
    if (Math.abs(coefficient) < 1e-20) return
    this.kernel.setInteger(this.at + ENTRY_ADDRESS, address)
    this.kernel.setFloat(this.at + ENTRY_COEFFICIENT, coefficient)
    this.at += ENTRY_SIZE
  }

  /** Ends the row. Fresh memory is zero, so padding reads as 0 × the zero vector. */
  end(target: number): void {
    const entries = (this.at - this.row - ROW_ENTRIES) / ENTRY_SIZE
    this.at += ENTRY_SIZE * (entries === 0 ? 2 : entries % 2)
    this.kernel.setInteger(this.row + ROW_TARGET, target)
    this.kernel.setInteger(this.row + ROW_END, this.at)
    this.row = this.at
    this.at += ROW_ENTRIES
  }
}
