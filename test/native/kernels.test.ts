import { beforeAll, describe, expect, test } from 'vitest'
import { nativeBackend } from '../../core/kernel/native.ts'
import { webAssembly } from '../../core/kernel/wasm.ts'
import { usableKernels } from '../../core/native/choice.ts'
import { loadAddon } from '../../core/native/load.ts'
import { agreesWithWebAssembly } from '../../core/native/proof.ts'
import { translateKernel } from '../../tools/native/build.ts'
import { addonOfAllWidths, lacksNative } from './addons.ts'
import { bitsOf, STUDIES } from './studies.ts'

describe.skipIf(lacksNative)('the native kernels @slow', () => {
  let widest
  beforeAll(() => {
    widest = loadAddon().widest === 4 ? loadAddon() : addonOfAllWidths(translateKernel())
  })

  test('are used, as far as the processor goes', () => {
    expect(usableKernels().at(-1)).toBe(loadAddon().widest === 4 ? 'avx512' : 'avx2')
    expect(agreesWithWebAssembly(nativeBackend(widest, 'avx512'))).toBe(true)
  })

  test('fail their self-test if the state of one task is off', () => {
    const addon = loadAddon()
    const faulty = Object.create(addon, {
      runWide: {
        value(...args) {
          addon.runWide(...args)
          new Uint8Array(args.at(-1))[40] += 1
        },
      },
    })
    expect(agreesWithWebAssembly(nativeBackend(faulty, 'avx2'))).toBe(false)
  })

  test.each(STUDIES)('give the bits of WebAssembly: %s', (_, { alike = 4, ...study }) => {
    const expected = bitsOf(study, webAssembly, 1)
    expect(new Set(expected).size).toBeGreaterThanOrEqual(4)
    for (const width of [1, 2, 4]) {
      const native =
        width < 4 ? nativeBackend(loadAddon(), 'avx2') : nativeBackend(widest, 'avx512')
      let together = 1
      const widen = (memories, bytes) => {
        together = Math.max(together, memories.length)
        return native.widen(memories, bytes)
      }
      expect(bitsOf(study, { ...native, widen }, width)).toEqual(expected)
      if (width === 4) expect(together).toBeGreaterThanOrEqual(alike)
    }
  })
})
