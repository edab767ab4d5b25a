import type { Sample } from './sample.ts'

/** Δ(0) / (k_B Tc) in BCS theory: π / e^γ. */
export const BCS_RATIO = 1.7638769888620456

/**
 * Ic of one junction in ampere. It is 0 from Tc on, and NaN where the sample does not tell: without
 * `criticalCurrent`, or outside the table.
 */
export function criticalCurrentAt(sample: Sample, kelvin: number): number {
  const t = sample.tc === undefined ? 0 : kelvin / sample.tc
  if (t >= 1) return 0
  const atZero = sample.criticalCurrent ?? NaN
  switch (sample.law) {
    case 'constant':
      return atZero
    case 'linear':
      return atZero * (1 - t)
    case 'ambegaokar-baratoff': {
      const gap = bcsGap(t)
      return atZero * gap * Math.tanh((BCS_RATIO * gap) / (2 * t))
    }
    case 'sns':
      return atZero * (1 - t) ** 2 * Math.exp(-Math.sqrt(kelvin / (sample.decayTemperature ?? NaN)))
    case 'table':
      return readTable(sample.table ?? [], kelvin, sample.tc)
  }
}

/** Past its last row Ic stays 0 if it ends there, and otherwise falls linearly to 0 at Tc. */
function readTable(table: [number, number][], kelvin: number, tc = NaN): number {
  const [warmest, last] = table.at(-1) ?? [Infinity, NaN]
  if (kelvin <= warmest) return interpolate(table, kelvin)
  return last === 0 ? 0 : (last * (tc - kelvin)) / (tc - warmest)
}

/** The most that Ic is at any temperature. */
export function strongestCriticalCurrent({ table, criticalCurrent = NaN }: Sample): number {
  return table ? table.reduce((most, [, amperes]) => Math.max(most, amperes), 0) : criticalCurrent
}

let gapTable: [t: number, gapSquared: number][] | undefined

/** Δ(T)/Δ(0) of weak-coupling BCS theory at t = T/Tc. Its square is smooth up to Tc. */
export function bcsGap(t: number): number {
  gapTable ??= solveGapEquation()
  return Math.sqrt(interpolate(gapTable, t))
}

/** With x = Δ/(k_B T) the gap equation is explicit: ln(Δ(0)/Δ) = 2 ∫ du / (1 + exp(x cosh u)). */
function solveGapEquation(): [number, number][] {
  const table: [number, number][] = [[0, 1]]
  const du = 0.1
  for (let x = 20; x > 0.02; x *= 0.99) {
    let integral = 0
    for (let u = du / 2; u < 9; u += du) integral += du / (1 + Math.exp(x * Math.cosh(u)))
    const gap = Math.exp(-2 * integral)
    table.push([(BCS_RATIO * gap) / x, gap * gap])
  }
  table.push([1, 0])
  return table
}

function interpolate(table: [number, number][], x: number): number {
  let [low, high] = [0, table.length - 1]
  if (high < 1 || !(x >= table[low][0] && x <= table[high][0])) return NaN
  while (high - low > 1) {
    const middle = (low + high) >> 1
    if (table[middle][0] <= x) low = middle
    else high = middle
  }
  const [[x0, y0], [x1, y1]] = [table[low], table[high]]
  return y0 + ((y1 - y0) * (x - x0)) / (x1 - x0)
}
