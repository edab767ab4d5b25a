import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { usableKernels } from '../../core/native/choice.ts'
import { loadAddon } from '../../core/native/load.ts'
import { compileAddon, findCompiler } from '../../tools/native/compile.ts'

const compiler = process.platform === 'linux' ? findCompiler('linux') : undefined

/** With CI set, the tests of the native kernels fail rather than skip where there is none. */
export const lacksNative = !process.env.CI && !(compiler && usableKernels().length > 1)

/** An addon with all three widths: four tasks run on AVX-512, or else on pairs of AVX2 registers. */
export function addonOfAllWidths(translated) {
  const folder = mkdtempSync(join(tmpdir(), 'jjlab-addon-'))
  try {
    const output = join(folder, 'test.node')
    const avx512OnAvx2 = loadAddon().widest < 4
    compileAddon({ ...translated, platform: 'linux', compiler, output, avx512OnAvx2 })
    return loadAddon(output)
  } finally {
    rmSync(folder, { recursive: true })
  }
}
