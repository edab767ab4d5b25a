/**
 * Translates the kernel, as the AssemblyScript compiler prints it, into C. Every value on
 * WebAssembly's stack becomes a variable, and the C compiler makes registers of them again.
 */
import { GLOBALS, NOISE, VECTOR } from '../../core/kernel/layout.ts'
import { INSTRUCTIONS, type CType } from './instructions.ts'

export interface Translation {
  code: string
  /** The exported functions, in the order of the C table `FUNCTIONS`. */
  exports: string[]
}

interface Variable {
  type: CType
  name: string
}

interface Signature {
  name: string
  parameters: [label: string, type: CType][]
  result?: CType
}

/** What a function's body may refer to, by the labels in the text. */
interface Module {
  functions: Map<string, Signature>
  /** The address of each. They lie among the vectors, so that every task has its own. */
  globals: Map<string, number>
}

export function translate(text: string): Translation {
  const all = (pattern: RegExp): string[][] => [...text.matchAll(pattern)].map((m) => m.slice(1))
  const unknown = /^ \((?!type|import "env" "memory"|global|export|start|func).*/m.exec(text)
  if (unknown) refuse(unknown[0])

  const functions = all(/^ \(func (\S+)(.*)\n([^]*?)^ \)/gm)
  // Fresh memory is zero, so a start function is not needed as long as that is all it says.
  const start = functions.find(([label]) => text.includes(`(start ${label})`))
  if (start?.[2].replace(/v128.const i32x4( 0x0+){4}\s+global.set \S+/g, '').trim()) {
    refuse('a global that does not start at zero')
  }
  const module: Module = {
    functions: new Map(functions.map(([label, head], k) => [label, signature(label, head, k)])),
    globals: new Map(all(/^ \(global (\S+) (.*)/gm).map(placeGlobal)),
  }
  const exported = all(/^ \(export "(\w+)" \(func (\S+)\)\)/gm)
  const code = [
    ...[...module.functions.values()].map((target) => `${declare(target)};`),
    ...functions.map(([label, , body]) => new FunctionWriter(module, label).write(body)),
    ...exported.map(([name, label]) => entryPoint(name, module.functions.get(label)!)),
    `static const Entry FUNCTIONS[] = { ${exported.map(([name]) => `enter_${name}`).join(', ')} };`,
  ]
  return { code: `${code.join('\n')}\n`, exports: exported.map(([name]) => name) }
}

function refuse(what: string): never {
  throw new Error(
    `The native kernel has no translation of "${what.trim()}". See tools/native/instructions.ts.`,
  )
}

function cType(type: string): CType {
  return type === 'i32' ? 'u32' : type === 'v128' ? 'Vector' : refuse(type)
}

function resultOf(text: string): CType | undefined {
  const type = /\(result ([^)]+)\)/.exec(text)?.[1]
  return type === undefined ? undefined : cType(type)
}

function signature(label: string, head: string, index: number): Signature {
  return {
    name: `${label.replace(/.*\/|\W/g, '')}_${index}`,
    parameters: [...head.matchAll(/\(param (\S+) (\w+)\)/g)].map(([, at, is]) => [at, cType(is)]),
    result: resultOf(head),
  }
}

function placeGlobal([label, definition]: string[], index: number): [string, number] {
  const address = GLOBALS + index * VECTOR
  const startsAtZero = /^\(mut v128\) \(v128.const i32x4( 0x0+){4}\)/.test(definition)
  if (!startsAtZero) refuse(`global ${label} ${definition}`)
  if (address >= NOISE) refuse(`global ${label}, for which GLOBALS has no room`)
  return [label, address]
}

function declare({ name, parameters, result }: Signature): string {
  const list = parameters.map(([, type], k) => `, ${type} local${k}`).join('')
  return `static ${result ?? 'void'} ${name}(MEMORY${list})`
}

/** The addon calls every export alike: with one integer, and for no result. */
function entryPoint(exported: string, { name, parameters, result }: Signature): string {
  if (result || parameters.length > 1 || parameters[0]?.[1] === 'Vector') {
    refuse(`export ${exported}, which may take one integer and return nothing`)
  }
  const call = `${name}(plan, vectors${parameters.length > 0 ? ', argument' : ''})`
  return `static void enter_${exported}(MEMORY, u32 argument) { ${call}; }`
}

/** An open `block`, `loop` or `if`. */
interface Frame {
  kind: string
  label?: string
  jump: string
  result?: Variable
  /** Of the stack when it opened. */
  height: number
}

class FunctionWriter {
  private readonly module: Module
  private readonly signature: Signature
  private readonly lines: string[] = []
  private readonly locals = new Map<string, Variable>()
  private readonly stack: Variable[] = []
  private readonly frames: Frame[] = []

  constructor(module: Module, label: string) {
    this.module = module
    this.signature = module.functions.get(label)!
    for (const [parameter, type] of this.signature.parameters) this.addLocal(parameter, type)
  }

  write(body: string): string {
    for (const line of body.split('\n').map((text) => text.trim())) if (line) this.translate(line)
    if (this.signature.result && this.stack.length > 0) this.translate('return')
    return `${declare(this.signature)} {\n${this.lines.join('\n')}\n}`
  }

  private translate(line: string): unknown {
    const [name, ...words] = line.split(' ')
    const [label] = words
    const instruction = INSTRUCTIONS.get(name)
    if (instruction) return this.compute(instruction.result, instruction.expression)
    const address = `(size_t)$a + ${/offset=(\d+)/.exec(line)?.[1] ?? 0}`

    switch (name) {
      case '(local': {
        const local = this.addLocal(label, cType(words[1].slice(0, -1)))
        return this.emit(`${local.type} ${local.name} = {0};`)
      }
      case 'local.get':
        return this.compute(this.locals.get(label)!.type, this.locals.get(label)!.name)
      case 'local.set':
        return this.emit(`${this.locals.get(label)!.name} = $a;`)
      case 'local.tee':
        return this.emit(`${this.locals.get(label)!.name} = ${this.stack.at(-1)!.name};`)
      case 'global.get':
        return this.compute('Vector', `VECTOR_AT(${this.module.globals.get(label)})`)
      case 'global.set':
        return this.emit(`VECTOR_AT(${this.module.globals.get(label)}) = $a;`)

      case 'i32.const':
        return this.compute('u32', label)
      case 'v128.const':
        if (label !== 'i32x4') refuse(line)
        return this.compute('Vector', `(Vector)EVERY_TASK(${words.slice(1).join(', ')})`)
      case 'i8x16.shuffle':
        return this.compute('Vector', `SHUFFLE($a, $b, ${words.join(', ')})`)
      case 'select':
        return this.compute(this.stack.at(-2)!.type, '$c ? $a : $b')
      case 'drop':
        return this.stack.pop()
      case 'nop':
        return

      case 'i32.load':
        return this.compute('u32', `WORD_AT(${address})`)
      case 'v128.load32_splat':
        return this.compute('Vector', `splat(WORD_AT(${address}))`)
      case 'v128.load':
        return this.compute('Vector', `VECTOR_AT(${address})`)
      case 'v128.store':
        return this.emit(`VECTOR_AT(${address}) = $b;`)

      case 'block':
      case 'loop':
      case 'if':
        return this.open(name, label, resultOf(line))
      case 'else':
        this.leave(this.frames.at(-1)!)
        return this.emit('} else {')
      case 'end':
        return this.close()
      case 'br':
        return this.emit(this.jumpTo(label))
      case 'br_if':
        return this.emit(`if (${this.stack.pop()!.name}) ${this.jumpTo(label)}`)
      case 'br_table': {
        const index = this.stack.pop()!.name
        const cases = words.slice(0, -1).map((target, k) => `case ${k}: ${this.jumpTo(target)}`)
        return this.emit(
          `switch (${index}) { ${cases.join(' ')} default: ${this.jumpTo(words.at(-1)!)} }`,
        )
      }
      case 'call':
        return this.call(this.module.functions.get(label)!)
      case 'return':
        return this.emit(this.signature.result ? 'return $a;' : 'return;')
      case 'unreachable':
        return this.emit('__builtin_trap();')
      default:
        refuse(`${line}" in "${this.signature.name}`)
    }
  }

  /** Takes as many operands from the stack as the statement names. */
  private emit(statement: string): void {
    const count = ['$a', '$b', '$c'].filter((operand) => statement.includes(operand)).length
    const operands = this.stack.splice(this.stack.length - count)
    this.lines.push(statement.replace(/\$([abc])/g, (_, k) => operands['abc'.indexOf(k)].name))
  }

  private compute(type: CType, expression: string): void {
    const name = `value${this.lines.length}`
    this.emit(`const ${type} ${name} = (${type})(${expression});`)
    this.stack.push({ type, name })
  }

  private addLocal(label: string, type: CType): Variable {
    return this.locals.set(label, { type, name: `local${this.locals.size}` }).get(label)!
  }

  private call({ name, parameters, result }: Signature): void {
    const given = this.stack.splice(this.stack.length - parameters.length)
    const call = `${name}(plan, vectors${given.map((value) => `, ${value.name}`).join('')})`
    if (result) this.compute(result, call)
    else this.emit(`${call};`)
  }

  private open(kind: string, label: string | undefined, type: CType | undefined): void {
    const jump = `${kind}${this.lines.length}`
    const result = type && { type, name: `${jump}Result` }
    if (result) this.emit(`${result.type} ${result.name};`)
    this.emit(kind === 'if' ? 'if ($a) {' : kind === 'loop' ? `${jump}: {` : '{')
    this.frames.push({ kind, label, jump, result, height: this.stack.length })
  }

  /** After a jump, the end of a frame cannot be reached, and may find no result on the stack. */
  private leave({ result, height }: Frame): void {
    if (result && this.stack.length > height) this.emit(`${result.name} = $a;`)
    this.stack.length = height
  }

  private close(): void {
    const frame = this.frames.pop()!
    this.leave(frame)
    this.emit(frame.kind === 'loop' ? '}' : `} ${frame.jump}:;`)
    if (frame.result) this.stack.push(frame.result)
  }

  /** A jump goes to the start of a loop, and to the end of anything else. */
  private jumpTo(label: string): string {
    const { kind, jump, result } = this.frames.findLast((f) => f.label === label) ?? refuse(label)
    if (kind === 'loop' || !result) return `goto ${jump};`
    return `{ ${result.name} = ${this.stack.at(-1)!.name}; goto ${jump}; }`
  }
}
