/**
 * WebAssembly's instructions as C expressions, whose types and functions are those of
 * core/native/vectors.h.
 *
 * Tasks that run side by side share all scalars. So nothing here stores a scalar, or makes one from
 * a vector: a kernel that did so would let one task steer another, and is refused.
 */

export type CType = 'u32' | 'Vector'

export interface Instruction {
  result: CType
  /** With `$a`, `$b` and `$c` for the operands. */
  expression: string
}

const COMPARISONS = { eq: '==', ne: '!=', lt: '<', le: '<=', gt: '>', ge: '>=' }
const ORDERINGS = Object.entries(COMPARISONS).slice(2)

const scalar: Record<string, string> = {
  'i32.add': '$a + $b',
  'i32.sub': '$a - $b',
  'i32.mul': '$a * $b',
  'i32.div_u': '$a / $b',
  'i32.div_s': '(int)$a / (int)$b',
  'i32.rem_u': '$a % $b',
  'i32.rem_s': '(int)$a % (int)$b',
  'i32.and': '$a & $b',
  'i32.or': '$a | $b',
  'i32.xor': '$a ^ $b',
  'i32.shl': '$a << ($b & 31)',
  'i32.shr_u': '$a >> ($b & 31)',
  'i32.shr_s': '(int)$a >> ($b & 31)',
  'i32.eqz': '$a == 0',
  'i32.eq': '$a == $b',
  'i32.ne': '$a != $b',
}
for (const [name, sign] of ORDERINGS) {
  scalar[`i32.${name}_u`] = `$a ${sign} $b`
  scalar[`i32.${name}_s`] = `(int)$a ${sign} (int)$b`
}

const vector: Record<string, string> = {
  'v128.and': '$a & $b',
  'v128.andnot': '$a & ~$b',
  'v128.or': '$a | $b',
  'v128.xor': '$a ^ $b',
  'v128.not': '~$a',
  'v128.bitselect': 'choose($c, $a, $b)',

  'i8x16.add': '(Bytes)$a + (Bytes)$b',
  'i8x16.swizzle': 'swizzle($a, $b)',

  'i32x4.splat': 'splat($a)',
  'i32x4.add': '$a + $b',
  'i32x4.sub': '$a - $b',
  'i32x4.mul': '$a * $b',
  'i32x4.neg': '-$a',
  'i32x4.abs': 'absolute($a)',
  'i32x4.shl': '$a << ($b & 31)',
  'i32x4.shr_u': '$a >> ($b & 31)',
  'i32x4.shr_s': '(Ints)$a >> (int)($b & 31)',
  'i32x4.eq': '$a == $b',
  'i32x4.ne': '$a != $b',
  'i32x4.trunc_sat_f32x4_s': 'toInteger($a)',

  'f32x4.neg': '$a ^ SIGN_BIT',
  'f32x4.abs': '$a & ~SIGN_BIT',
  'f32x4.sqrt': 'squareRoot($a)',
  'f32x4.nearest': 'nearest($a)',
  'f32x4.min': 'minimum($a, $b)',
  'f32x4.max': 'minimum($a ^ SIGN_BIT, $b ^ SIGN_BIT) ^ SIGN_BIT',
  'f32x4.pmin': 'choose((Vector)((Floats)$b < (Floats)$a), $b, $a)',
  'f32x4.pmax': 'choose((Vector)((Floats)$a < (Floats)$b), $b, $a)',
  'f32x4.convert_i32x4_s': 'toFloat($a)',
  'f64x2.promote_low_f32x4': 'promoteLow($a)',
}
for (const [name, sign] of Object.entries({ add: '+', sub: '-', mul: '*', div: '/' })) {
  vector[`f32x4.${name}`] = `(Floats)$a ${sign} (Floats)$b`
  vector[`f64x2.${name}`] = `(Doubles)$a ${sign} (Doubles)$b`
}
for (const [name, sign] of Object.entries(COMPARISONS)) {
  vector[`f32x4.${name}`] = `(Floats)$a ${sign} (Floats)$b`
}
for (const [name, sign] of ORDERINGS) vector[`i32x4.${name}_s`] = `(Ints)$a ${sign} (Ints)$b`

function table(result: CType, expressions: Record<string, string>): [string, Instruction][] {
  return Object.entries(expressions).map(([name, expression]) => [name, { result, expression }])
}

/** Those that only compute. translate.ts knows the ones for memory, variables and control. */
export const INSTRUCTIONS = new Map([...table('u32', scalar), ...table('Vector', vector)])
