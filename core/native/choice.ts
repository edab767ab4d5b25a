import { existsSync } from 'node:fs'
import { InputError } from '../errors.ts'
import { KERNELS, type KernelName } from '../kernel/backend.ts'
import { KERNEL_DIGEST } from '../kernel/binary.generated.ts'
import { nativeBackend } from '../kernel/native.ts'
import { ADDON_FILE, loadAddon } from './load.ts'
import { agreesWithWebAssembly } from './proof.ts'

export interface KernelChoice {
  name: KernelName
  /** Why a faster kernel is not used, and how to get it, where this machine could have one. */
  advice?: string
}

interface Survey {
  /** From the slowest on. */
  usable: KernelName[]
  advice?: string
}

const REBUILD = 'install jjlab again, or run "npm run build" in its source folder'
const COMPILER = process.platform === 'win32' ? 'MinGW-w64' : 'gcc or clang'

let survey: Survey | undefined

/** The kernels that run on this machine, from the slowest on. */
export function usableKernels(): KernelName[] {
  return (survey ??= surveyMachine()).usable
}

/** The fastest kernel, or the one that JJLAB_KERNEL names. */
export function chooseKernel(): KernelChoice {
  const wanted = process.env.JJLAB_KERNEL
  if (wanted === 'wasm') return { name: wanted }
  const usable = usableKernels()
  if (!wanted) return { name: usable.at(-1)!, advice: survey!.advice }
  const name = usable.find((kernel) => kernel === wanted)
  if (name) return { name }
  throw new InputError(
    `JJLAB_KERNEL is ${JSON.stringify(wanted)}, but this machine has only: ${usable.join(', ')}.`,
  )
}

/** For `--help`. */
export function describeKernel(): string {
  const { name, advice } = chooseKernel()
  const other =
    name === 'wasm' ? advice : 'JJLAB_KERNEL=wasm forces WebAssembly, with the same digits.'
  return `Kernel: ${KERNELS[name].label}. ${other ?? ''}`.trim()
}

function surveyMachine(): Survey {
  const usable: KernelName[] = ['wasm']
  if (process.arch !== 'x64' || !['linux', 'win32'].includes(process.platform)) return { usable }
  const missing = (cause: string): Survey => ({ usable, advice: `The faster kernel ${cause}.` })
  if (!existsSync(ADDON_FILE)) {
    return missing(`was not built. Install a C compiler (${COMPILER}), then ${REBUILD}`)
  }

  let addon
  try {
    addon = loadAddon()
  } catch (error) {
    return missing(`does not load (${(error as Error).message.trim()}). To rebuild it, ${REBUILD}`)
  }
  if (JSON.parse(addon.description).digest !== KERNEL_DIGEST) {
    return missing(`is from another version. With a C compiler (${COMPILER}), ${REBUILD}`)
  }
  for (const name of ['avx2', 'avx512'] as const) {
    if (KERNELS[name].width > addon.widest) break
    if (!agreesWithWebAssembly(nativeBackend(addon, name))) {
      return missing(`for ${KERNELS[name].label} failed its self-test. Try another C compiler`)
    }
    usable.push(name)
  }
  return { usable }
}
