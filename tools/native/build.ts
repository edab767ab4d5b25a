import { readFileSync, rmSync } from 'node:fs'
import { KERNEL_DIGEST } from '../../core/kernel/binary.generated.ts'
import { compileAddon, findCompiler, type AddonOrder, type Platform } from './compile.ts'
import { translate } from './translate.ts'

export function translateKernel(): Pick<AddonOrder, 'kernel' | 'digest'> {
  const text = readFileSync('core/kernel/kernel.generated.wat', 'utf8')
  return { kernel: translate(text), digest: KERNEL_DIGEST }
}

/**
 * A kernel that cannot be translated fails the build, with or without a compiler. A compiler that
 * is missing or fails does not: WebAssembly then runs instead.
 */
export function buildAddon(platform: Platform, output: string): void {
  const translated = translateKernel()
  const compiler = findCompiler(platform)
  rmSync(output, { force: true })
  if (!compiler) return console.error(`  Left out: there is no C compiler for ${platform}-x64.`)
  try {
    compileAddon({ ...translated, platform, compiler, output })
  } catch (error) {
    if (process.env.CI) throw error
    console.error(`  Left out: ${compiler} failed.`)
  }
}
