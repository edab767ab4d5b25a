import { InputError } from '../errors.ts'

/** Arithmetic on named columns. It is parsed here, and never run as JavaScript. */
export interface Formula {
  /** The names that the formula uses, in order of first use. */
  variables: string[]
  /** Takes the variables' values in that order. */
  evaluate(values: ArrayLike<number>): number
  /** The standard error to first order, for variables whose errors are independent. */
  error(values: ArrayLike<number>, errors: number[]): number
  /** For a label, with each variable replaced by its symbol. */
  typeset(symbolOf: (variable: string) => string): string
}

interface Node {
  value(at: ArrayLike<number>): number
  /** The exact derivative with respect to the variable with this index. */
  slope(at: ArrayLike<number>, variable: number): number
}
type Unary = (x: number) => number
type Binary = (a: number, b: number) => number

const FUNCTIONS = new Map(
  Object.entries<[value: Unary, slope: Unary]>({
    ln: [Math.log, (x) => 1 / x],
    log10: [Math.log10, (x) => Math.LOG10E / x],
    exp: [Math.exp, Math.exp],
    sqrt: [Math.sqrt, (x) => 0.5 / Math.sqrt(x)],
    abs: [Math.abs, (x) => (x < 0 ? -1 : 1)],
    sin: [Math.sin, Math.cos],
    cos: [Math.cos, (x) => -Math.sin(x)],
    tan: [Math.tan, (x) => Math.cos(x) ** -2],
    atan: [Math.atan, (x) => 1 / (1 + x * x)],
    sinh: [Math.sinh, Math.cosh],
    cosh: [Math.cosh, Math.sinh],
    tanh: [Math.tanh, (x) => Math.cosh(x) ** -2],
  }),
)
export const FUNCTION_NAMES = [...FUNCTIONS.keys()]

const OPERATORS: Record<string, [value: Binary, slopeInA: Binary, slopeInB: Binary]> = {
  '+': [(a, b) => a + b, () => 1, () => 1],
  '-': [(a, b) => a - b, () => 1, () => -1],
  '*': [(a, b) => a * b, (_, b) => b, (a) => a],
  '/': [(a, b) => a / b, (_, b) => 1 / b, (a, b) => -a / b / b],
  '^': [(a, b) => a ** b, (a, b) => b * a ** (b - 1), (a, b) => a ** b * Math.log(a)],
}

/** The chain rule. A constant adds nothing, even where the outer slope is undefined. */
const chained = (inner: number, outer: number): number => (inner === 0 ? 0 : inner * outer)

const constant = (value: number): Node => ({ value: () => value, slope: () => 0 })

function operation(operator: string, a: Node, b: Node): Node {
  const [value, inA, inB] = OPERATORS[operator]
  return {
    value: (at) => value(a.value(at), b.value(at)),
    slope(at, variable) {
      const [x, y] = [a.value(at), b.value(at)]
      return chained(a.slope(at, variable), inA(x, y)) + chained(b.slope(at, variable), inB(x, y))
    },
  }
}

function call([value, slope]: [Unary, Unary], argument: Node): Node {
  return {
    value: (at) => value(argument.value(at)),
    slope: (at, variable) => chained(argument.slope(at, variable), slope(argument.value(at))),
  }
}

const TOKEN = /(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?|[a-z_]\w*|\*\*|\S/giu
const NUMBER = /^\.?\d/
const NAME = /^[a-z_]/i
const SPELLINGS = new Map(Object.entries({ '**': '^', '−': '-', '×': '*', '·': '*', π: 'pi' }))
const TYPESET = new Map(Object.entries({ '*': ' ', '/': ' / ', pi: 'π', log10: 'log_{10}' }))

export function parseFormula(source: string): Formula {
  const tokens = (source.match(TOKEN) ?? []).map((token) => SPELLINGS.get(token) ?? token)
  const variables: string[] = []
  let position = 0

  function fail(problem: string): never {
    throw new InputError(`The formula "${source}" ${problem}.`)
  }
  function unexpected(wanted: string): never {
    const token = tokens[position]
    fail(token ? `has "${token}" where ${wanted} should be` : `ends where ${wanted} should follow`)
  }
  function take(...wanted: string[]): string | undefined {
    return wanted.includes(tokens[position]) ? tokens[position++] : undefined
  }
  function chain(operand: () => Node, ...operators: string[]): Node {
    let node = operand()
    for (let next; (next = take(...operators));) node = operation(next, node, operand())
    return node
  }
  const sum = (): Node => chain(() => chain(signed, '*', '/'), '+', '-')
  function signed(): Node {
    const sign = take('-', '+')
    if (sign) return operation(sign, constant(0), signed())
    const base = atom()
    return take('^') ? operation('^', base, signed()) : base
  }
  function bracketed(): Node {
    const inner = sum()
    return take(')') ? inner : unexpected('")"')
  }
  function atom(): Node {
    if (take('(')) return bracketed()
    if (take('pi')) return constant(Math.PI)
    const token = tokens[position] ?? ''
    if (!NUMBER.test(token) && !NAME.test(token)) unexpected('a number or a name')
    position++
    if (NUMBER.test(token)) return constant(Number(token))
    const apply = FUNCTIONS.get(token)
    if (take('(')) {
      if (!apply) fail(`calls "${token}". The functions are ${FUNCTION_NAMES.join(', ')}`)
      return call(apply, bracketed())
    }
    if (apply) unexpected(`the "(" of ${token}`)
    if (!variables.includes(token)) variables.push(token)
    const index = variables.indexOf(token)
    return { value: (at) => at[index], slope: (_, variable) => Number(variable === index) }
  }

  const root = sum()
  if (position < tokens.length) unexpected('an operator (+ - * / ^)')
  const typeset: Formula['typeset'] = (symbolOf) =>
    typesetTokens(tokens, (token) => (variables.includes(token) ? symbolOf(token) : undefined))
  const error: Formula['error'] = (values, errors) =>
    Math.hypot(...errors.map((spread, i) => chained(spread, root.slope(values, i))))
  return { variables, evaluate: root.value, error, typeset }
}

function typesetTokens(tokens: string[], symbolOf: (token: string) => string | undefined): string {
  const pieces = tokens.map((token, i) => {
    const [before, after] = [tokens[i - 1] ?? '(', tokens[i + 1] ?? '']
    const symbol = symbolOf(token)
    // A symbol such as dV/dI must stay one factor.
    if (symbol?.includes('/') && tokens.length > 1) return `(${symbol})`
    if (symbol) return symbol
    if (token === '*' && /^[-.\d]/.test(after)) return ' × '
    // After a division, a mere space would read as part of the divisor.
    if (token === '*' && tokens.slice(0, i).includes('/')) return ' · '
    if ('+-'.includes(token) && !'(+-*/^'.includes(before)) return ` ${token} `
    return NUMBER.test(token) ? `\\text{${token}}` : (TYPESET.get(token) ?? token)
  })
  return pieces
    .join('')
    .replace(/\^(?:(-?)\\text\{([^}]*)\})?/g, (_, sign, number) =>
      number ? `^{${sign}${number}}` : '\\text{^}',
    )
}
