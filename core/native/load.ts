import { createRequire } from 'node:module'
import { join } from 'node:path'
import type { Backend, KernelName } from '../kernel/backend.ts'
import { nativeBackend, type Addon } from '../kernel/native.ts'
import { webAssembly } from '../kernel/wasm.ts'
import { packageRoot } from '../package.ts'

export const ADDON_FILE = join(packageRoot, `dist/native/${process.platform}-${process.arch}.node`)

export function loadAddon(file = ADDON_FILE): Addon {
  return createRequire(import.meta.url)(file)
}

/** Of a kernel that `chooseKernel` has found fit for this machine. */
export function backendOf(name: KernelName): Backend {
  return name === 'wasm' ? webAssembly : nativeBackend(loadAddon(), name)
}
