/** Makes the addon from the kernel's text, with whichever C compiler there is. */
import { execFileSync, spawnSync } from 'node:child_process'
import { mkdirSync, mkdtempSync, renameSync, rmSync, writeFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { dirname, join, resolve } from 'node:path'
import { GLOBALS } from '../../core/kernel/layout.ts'
import type { Translation } from './translate.ts'

export type Platform = 'linux' | 'win32'

const SOURCES = 'core/native'
const COMMON = [
  '-O2',
  '-funroll-loops',
  '-std=gnu11',
  '-fvisibility=hidden',
  '-fno-strict-aliasing',
  // A fused multiply-add rounds once where WebAssembly rounds twice.
  '-ffp-contract=off',
]
const AVX2 = ['-mavx2']
const AVX512 = ['-mavx512f', '-mavx512bw', '-mavx512dq', '-mavx512vl']
const AVX512_ON_AVX2 = [...AVX2, '-Wno-psabi', '-include', 'tools/native/avx512-on-avx2.h']

/** The first that is installed and compiles for x86-64 on that platform. */
export function findCompiler(platform: Platform): string | undefined {
  const { CC } = process.env
  const local = platform !== process.platform ? [] : CC ? [CC] : ['cc', 'gcc', 'clang']
  const cross = platform === 'win32' ? ['x86_64-w64-mingw32-gcc'] : []
  const machine = platform === 'win32' ? /^x86_64.*(mingw|windows-gnu)/ : /^x86_64.*linux/
  return [...local, ...cross].find((compiler) =>
    machine.test(spawnSync(compiler, ['-dumpmachine'], { encoding: 'utf8' }).stdout ?? ''),
  )
}

export interface AddonOrder {
  kernel: Translation
  /** Of the WebAssembly that was translated, so that a stale addon is never used. */
  digest: string
  platform: Platform
  compiler: string
  output: string
  /** Lets a processor without AVX-512 run the code for four tasks, to check it. */
  avx512OnAvx2?: boolean
}

/** Paths are from the project's root. Throws if the compiler fails, which has then said why. */
export function compileAddon(order: AddonOrder): void {
  const { kernel, digest, platform, compiler, output, avx512OnAvx2 } = order
  const headers = createRequire(resolve('package.json'))('node-api-headers').include_dir
  // GCC on Windows spills wide vectors to a stack that it has not aligned for them (bug 54412).
  const own = platform === 'win32' ? '-Wa,-muse-unaligned-vector-move' : '-fPIC'

  mkdirSync(dirname(output), { recursive: true })
  const folder = mkdtempSync(`${output}-`)
  const make = (file: string, ...flags: string[]): string => {
    const all = [...COMMON, own, '-I', folder, '-I', headers, ...flags, '-o', join(folder, file)]
    execFileSync(compiler, all, { stdio: ['ignore', 2, 2] })
    return join(folder, file)
  }
  try {
    const description = JSON.stringify({ digest, exports: kernel.exports })
    writeFileSync(join(folder, 'translated.h'), kernel.code)
    writeFileSync(
      join(folder, 'description.h'),
      `#define DESCRIPTION ${JSON.stringify(description)}\n#define HEADER_BYTES ${GLOBALS}\n`,
    )
    const widths = { 1: AVX2, 2: AVX2, 4: avx512OnAvx2 ? AVX512_ON_AVX2 : AVX512 }
    const objects = Object.entries(widths).map(([tasks, flags]) =>
      make(`width${tasks}.o`, ...flags, `-DTASKS=${tasks}`, '-c', `${SOURCES}/width.c`),
    )
    const emulation = avx512OnAvx2 ? ['-DAVX512_ON_AVX2'] : []
    const link = ['-shared', '-static-libgcc', `${SOURCES}/addon.c`, ...objects]
    renameSync(make('addon.node', ...emulation, ...link), output)
  } finally {
    rmSync(folder, { recursive: true })
  }
}
