import binaryen from 'assemblyscript/binaryen'
import { beforeAll, describe, expect, test } from 'vitest'
import { HEAP } from '../../core/kernel/layout.ts'
import { nativeBackend } from '../../core/kernel/native.ts'
import { randomStream } from '../../core/lattice/random-stream.ts'
import { INSTRUCTIONS } from '../../tools/native/instructions.ts'
import { translate } from '../../tools/native/translate.ts'
import { addonOfAllWidths, lacksNative } from './addons.ts'

// Three vectors of operands, the result, and then two words of operands.
const [A, RESULT, WORDS] = [0, 48, 64]

/** A module as the AssemblyScript compiler prints it. Each body leaves a vector, which is stored. */
function moduleOf(bodies, head = '') {
  const functions = bodies.map(
    (body, k) => ` (export "f${k}" (func $f${k}))
 (func $f${k}
  (local $0 i32)
  i32.const ${RESULT}
${body.replaceAll('; ', '\n')}
  v128.store
 )\n`,
  )
  return `(module\n (import "env" "memory" (memory $0 1))\n${head}${functions.join('')})`
}

const vector = (k) => `i32.const ${A}; v128.load offset=${16 * k}`
const word = (k) => `i32.const ${WORDS}; i32.load offset=${4 * k}`

function bodyOf([name, { result, expression }]) {
  const operands = ['$a', '$b', '$c'].filter((operand) => expression.includes(operand))
  const isWord = (k) => result === 'u32' || /splat/.test(name) || (k === 1 && /\.sh/.test(name))
  const lines = [...operands.map((_, k) => (isWord(k) ? word(k) : vector(k))), name]
  return [name, [...lines, ...(result === 'u32' ? ['i32x4.splat'] : [])].join('; ')]
}

const CASES = [
  ...[...INSTRUCTIONS].map(bodyOf),
  [
    'a shuffle',
    `${vector(0)}; ${vector(1)}; i8x16.shuffle 31 0 16 15 4 5 6 7 20 21 22 23 9 9 17 1`,
  ],
  ['a splat from memory', `i32.const ${WORDS}; v128.load32_splat offset=4`],
  ['select', `${vector(0)}; ${vector(1)}; ${word(0)}; i32.const 1; i32.and; select`],
  [
    'if with a result',
    `${word(0)}; i32.const 1; i32.and; if (result v128); ${vector(0)}; else; ${vector(1)}; end`,
  ],
  [
    'a jump that carries a value',
    `block $out (result v128); ${vector(0)}; ${word(0)}; i32.const 1; i32.and; br_if $out; drop; ${vector(1)}; end`,
  ],
  [
    'a loop around a table of jumps',
    `loop $again; block $odd; local.get $0; i32.const 3; i32.add; local.tee $0; ${word(0)}; i32.xor; i32.const 3; i32.and; br_table $odd $again $again; end; end; local.get $0; i32x4.splat`,
  ],
]

const FLOATS = [0, -0, 0.5, -0.5, 1.5, 2.5, 1e-40, 2 ** 31, -(2 ** 31), 3e9, -3e9, Infinity, NaN]
const AWKWARD = [...new Int32Array(Float32Array.from(FLOATS).buffer), 1, 15, 16, 33, 0x0f10807f]

describe.skipIf(lacksNative)('each task gets the bits of WebAssembly from @slow', () => {
  const memory = new WebAssembly.Memory({ initial: 1 })
  let reference, backend
  beforeAll(() => {
    const text = moduleOf(CASES.map(([, body]) => body))
    const module = new WebAssembly.Module(binaryen.parseText(text).emitBinary())
    reference = new WebAssembly.Instance(module, { env: { memory } }).exports
    backend = nativeBackend(addonOfAllWidths({ kernel: translate(text), digest: '' }), 'avx512')
  })

  test.each(CASES.map(([name], k) => [name, `f${k}`]))('%s', (name, exported) => {
    const random = randomStream(1)
    const draw = () =>
      random() < 0.7 ? AWKWARD[Math.floor(random() * AWKWARD.length)] : random() * 2 ** 32
    // WebAssembly leaves open which NaN an operation gives.
    const Lanes = name.startsWith('f64')
      ? Float64Array
      : /^f32x4\.(?!eq|ne$|[lg][te])/.test(name)
        ? Float32Array
        : Int32Array
    const resultIn = (buffer) => new Lanes(buffer.slice(RESULT, RESULT + 16))

    for (let trial = 0; trial < 60; trial++) {
      const words = [draw(), draw() || 1]
      const instances = Array.from({ length: 1 + (trial % 4) }, backend.open)
      const expected = instances.map((instance) => {
        const operands = [...Array.from({ length: 16 }, draw), ...words]
        for (const buffer of [memory.buffer, instance.memory]) new Int32Array(buffer).set(operands)
        reference[exported]()
        return [...resultIn(memory.buffer)]
      })
      const memories = instances.map((instance) => instance.memory)
      const runner = memories.length > 1 ? backend.widen(memories, HEAP) : instances[0]
      runner.call(exported, 0)
      expect(memories.map((buffer) => [...resultIn(buffer)])).toEqual(expected)
    }
  })
})

test.each([
  [
    'f32x4.relaxed_madd',
    moduleOf([`${vector(0)}; ${vector(1)}; ${vector(2)}; f32x4.relaxed_madd`]),
  ],
  ['i32x4.extract_lane', moduleOf([`${vector(0)}; i32x4.extract_lane 0; i32x4.splat`])],
  ['i32.store', moduleOf([`i32.const 0; i32.const 1; i32.store; ${vector(0)}`])],
  ['global $count', moduleOf([vector(0)], ' (global $count (mut i32) (i32.const 0))\n')],
  ['(data', moduleOf([vector(0)], ' (data $0 (i32.const 8) "table")\n')],
])('the translation refuses %s by name', (name, text) => {
  expect(() => translate(text)).toThrow(`no translation of "${name}`)
})
