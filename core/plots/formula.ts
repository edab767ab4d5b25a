import { InputError } from '../errors.ts'

/** Arithmetic on named columns. It is parsed here, and never run as JavaScript. */
export interface Formula {
  /** In order of first use. */
  variables: string[]
  /** Takes the variables' values in that order. */
  evaluate(values: ArrayLike<number>): number
  /** For a label, with each variable replaced by its symbol. */
  typeset(symbolOf: (variable: string) => string): string
}

type Node = (values: ArrayLike<number>) => number

const FUNCTIONS = new Map<string, (value: number) => number>(
  Object.entries({
    ln: Math.log,
    log10: Math.log10,
    exp: Math.exp,
    sqrt: Math.sqrt,
    abs: Math.abs,
    sin: Math.sin,
    cos: Math.cos,
    tan: Math.tan,
    atan: Math.atan,
    sinh: Math.sinh,
    cosh: Math.cosh,
    tanh: Math.tanh,
  }),
)
export const FUNCTION_NAMES = [...FUNCTIONS.keys()]
const OPERATORS: Record<string, (a: Node, b: Node) => Node> = {
  '+': (a, b) => (values) => a(values) + b(values),
  '-': (a, b) => (values) => a(values) - b(values),
  '*': (a, b) => (values) => a(values) * b(values),
  '/': (a, b) => (values) => a(values) / b(values),
  '^': (a, b) => (values) => a(values) ** b(values),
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
    for (let next; (next = take(...operators));) node = OPERATORS[next](node, operand())
    return node
  }
  const sum = (): Node => chain(() => chain(signed, '*', '/'), '+', '-')
  function signed(): Node {
    const sign = take('-', '+')
    if (sign) return OPERATORS[sign](() => 0, signed())
    const base = atom()
    return take('^') ? OPERATORS['^'](base, signed()) : base
  }
  function bracketed(): Node {
    const inner = sum()
    return take(')') ? inner : unexpected('")"')
  }
  function atom(): Node {
    if (take('(')) return bracketed()
    if (take('pi')) return () => Math.PI
    const token = tokens[position] ?? ''
    if (!NUMBER.test(token) && !NAME.test(token)) unexpected('a number or a name')
    position++
    const constant = Number(token)
    if (NUMBER.test(token)) return () => constant
    const apply = FUNCTIONS.get(token)
    if (take('(')) {
      if (!apply) fail(`calls "${token}". The functions are ${FUNCTION_NAMES.join(', ')}`)
      const argument = bracketed()
      return (values) => apply(argument(values))
    }
    if (apply) unexpected(`the "(" of ${token}`)
    if (!variables.includes(token)) variables.push(token)
    const index = variables.indexOf(token)
    return (values) => values[index]
  }

  const evaluate = sum()
  if (position < tokens.length) unexpected('an operator (+ - * / ^)')
  const typeset: Formula['typeset'] = (symbolOf) =>
    typesetTokens(tokens, (token) => (variables.includes(token) ? symbolOf(token) : undefined))
  return { variables, evaluate, typeset }
}

function typesetTokens(tokens: string[], symbolOf: (token: string) => string | undefined): string {
  const pieces = tokens.map((token, i) => {
    const [before, after] = [tokens[i - 1] ?? '(', tokens[i + 1] ?? '']
    const symbol = symbolOf(token)
    // A symbol such as dV/dI must stay one factor.
    if (symbol?.includes('/') && tokens.length > 1) return `(${symbol})`
    if (symbol) return symbol
    if (token === '*' && /^[-.\d]/.test(after)) return ' × '
    if ('+-'.includes(token) && !'(+-*/^'.includes(before)) return ` ${token} `
    return NUMBER.test(token) ? `\\text{${token}}` : (TYPESET.get(token) ?? token)
  })
  return pieces
    .join('')
    .replace(/\^(?:(-?)\\text\{([^}]*)\})?/g, (_, sign, number) =>
      number ? `^{${sign}${number}}` : '\\text{^}',
    )
}

/** The standard error of a formula to first order, for variables with independent errors. */
export function propagateError(formula: Formula, values: number[], errors: number[]): number {
  let variance = 0
  errors.forEach((error, i) => {
    if (!error) return
    const value = values[i]
    // Small beside the value, so as to stay in the domain of ln and sqrt.
    const step = Math.abs(value) * 1e-6 || error * 1e-6
    values[i] = value + step
    const above = formula.evaluate(values)
    values[i] = value - step
    const below = formula.evaluate(values)
    values[i] = value
    variance += ((error * (above - below)) / (2 * step)) ** 2
  })
  return Math.sqrt(variance)
}
