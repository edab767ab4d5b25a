import type { Backend, Instance } from './backend.ts'
import { KERNEL_BASE64 } from './binary.generated.ts'

const PAGE = 65_536
const MAX_PAGES = 65_536
/** Room for most lattices, 64 MB. A memory without a bound would reserve 4 GB of addresses. */
const USUAL_BOUND = 1024

interface Bounded {
  memory: WebAssembly.Memory
  pages: number
}

type Functions = Record<string, (argument: number) => void>

let compiled: WebAssembly.Module | undefined
/** Guard pages reserve gigabytes more, until a memory is collected. So a thread reuses its own. */
let spare: Bounded | undefined

function compile(): WebAssembly.Module {
  return (compiled ??= new WebAssembly.Module(
    Uint8Array.from(atob(KERNEL_BASE64), (c) => c.charCodeAt(0)),
  ))
}

function boundedMemory(pages: number): Bounded {
  return { memory: new WebAssembly.Memory({ initial: 1, maximum: pages }), pages }
}

class WasmInstance implements Instance {
  private bounded = spare ?? boundedMemory(USUAL_BOUND)
  private functions: Functions = this.instantiate()

  constructor() {
    spare = undefined
  }

  get memory(): ArrayBuffer {
    return this.bounded.memory.buffer
  }

  grow(bytes: number): void {
    const pages = Math.ceil(bytes / PAGE)
    if (pages <= this.bounded.pages) {
      this.bounded.memory.grow(pages - this.memory.byteLength / PAGE)
      return
    }
    const contents = new Uint8Array(this.memory)
    this.bounded = boundedMemory(Math.min(2 * pages, MAX_PAGES))
    this.functions = this.instantiate()
    this.grow(bytes)
    new Uint8Array(this.memory).set(contents)
  }

  call(name: string, argument: number): void {
    this.functions[name](argument)
  }

  release(usedBytes: number): void {
    new Uint8Array(this.memory).fill(0, 0, usedBytes)
    spare = this.bounded
  }

  private instantiate(): Functions {
    const { exports } = new WebAssembly.Instance(compile(), {
      env: { memory: this.bounded.memory },
    })
    return exports as Functions
  }
}

/** Runs everywhere, the browser included. */
export const webAssembly: Backend = {
  name: 'wasm',
  get exports() {
    return WebAssembly.Module.exports(compile())
      .filter(({ kind }) => kind === 'function')
      .map(({ name }) => name)
  },
  open: () => new WasmInstance(),
}
