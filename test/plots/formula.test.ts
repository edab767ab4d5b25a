import fc from 'fast-check'
import { expect, test } from 'vitest'
import { InputError } from '../../core/errors.ts'
import { FUNCTION_NAMES, parseFormula } from '../../core/plots/formula.ts'
import { plainText } from '../../core/plots/rich-text.ts'

test.each([
  ['1 + 2 * 3', 7],
  ['8 / 4 / 2', 1],
  ['5 - 2 - 1', 2],
  ['-2^2', -4],
  ['2^3^2', 512],
  ['2 ** -1', 0.5],
  ['1.5e3 − .5', 1499.5],
  ['ln(exp(2)) * cos(π)', -2],
  ['log10(1000) + sqrt(abs(-16))', 7],
])('%s is %d', (source, value) => {
  expect(parseFormula(source).evaluate([])).toBeCloseTo(value, 12)
})

test.each([
  ['2 T', /"T" where an operator/],
  ['ln(2', /ends where "\)" should follow/],
  ['log(2)', /calls "log". The functions are ln, log10/],
  ['ln 2', /the "\(" of ln/],
  ['constructor(1)', /calls "constructor"/],
  ['a.b', /"\." where an operator/],
  ['', /ends where a number or a name/],
])('"%s" is refused with its cause', (source, message) => {
  expect(() => parseFormula(source)).toThrow(message)
})

test('errors propagate as the textbook has it', () => {
  const error = (source, values, errors) => parseFormula(source).error(values, errors)
  expect(error('a / b', [6, 2], [0.6, 0.1])).toBeCloseTo(3 * Math.hypot(0.1, 0.05), 8)
  expect(error('a - b', [0, 2], [3, 4])).toBeCloseTo(5, 6)
  expect(error('ln(a)', [1e-20], [1e-21])).toBeCloseTo(0.1, 8)
  expect(error('a + b', [1e-30, 1], [0.1, 0])).toBeCloseTo(0.1, 6)
  // One variable is fully correlated with itself.
  expect(error('a - a', [2], [1])).toBe(0)
  expect(error('a * a', [3], [0.1])).toBeCloseTo(0.6, 8)
})

test.each([...FUNCTION_NAMES.map((name) => `${name}(a) + a`), 'a^a', '(-a)^2 + a', '1 / a - a'])(
  'the error of %s follows its numerical slope',
  (source) => {
    const { evaluate, error } = parseFormula(source)
    const slope = (evaluate([0.7 + 1e-6]) - evaluate([0.7 - 1e-6])) / 2e-6
    expect(error([0.7], [1])).toBeCloseTo(Math.abs(slope), 7)
  },
)

test('a formula is typeset without changing its meaning', () => {
  const typeset = (source) =>
    plainText(`$${parseFormula(source).typeset((key) => ({ r: 'V/I' })[key] ?? key)}$`)
  expect(typeset('0.11 - 0.19*ln(f)')).toBe('0.11 − 0.19 ln(f)')
  expect(typeset('2 * 3 / T^-8')).toBe('2 × 3 / T⁻⁸')
  expect(typeset('1 / r')).toBe('1 / (V/I)')
  expect(typeset('T^(a+1)')).toBe('T^(a + 1)')
  expect(typeset('a / b * c')).toBe('a / b · c')
})

test('a printed tree evaluates as the tree does', () => {
  const apply = { '+': (a, b) => a + b, '-': (a, b) => a - b, '*': (a, b) => a * b }
  const { tree } = fc.letrec((tie) => ({
    tree: fc.oneof(
      { maxDepth: 4 },
      fc.nat(9).map((value) => [`${value}`, value]),
      fc
        .tuple(tie('tree'), fc.constantFrom('+', '-', '*'), tie('tree'))
        .map(([a, sign, b]) => [`(${a[0]} ${sign} ${b[0]})`, apply[sign](a[1], b[1])]),
    ),
  }))
  fc.assert(
    fc.property(tree, ([text, value]) => parseFormula(text).evaluate([]) === value),
    { seed: 1 },
  )
})

test('any text gives a number or an input error', () => {
  const pieces = fc.constantFrom(...'( ) + - * / ^ . , 1 2e x ln pi __proto__ [ " $ 𝛑'.split(' '))
  let refused = 0
  const property = fc.property(fc.array(pieces, { maxLength: 8 }), (tokens) => {
    try {
      return typeof parseFormula(tokens.join('')).evaluate([1, 1, 1, 1]) === 'number'
    } catch (error) {
      refused++
      return error instanceof InputError
    }
  })
  fc.assert(property, { seed: 2, numRuns: 2000 })
  expect(Math.min(refused, 2000 - refused)).toBeGreaterThan(20)
})
