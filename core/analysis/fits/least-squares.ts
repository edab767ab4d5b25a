import { levenbergMarquardt } from 'ml-levenberg-marquardt'

/** Weighted residuals as a function of parameters, which should be scaled to change by about 1. */
export type Residuals = (parameters: number[]) => ArrayLike<number>

export interface Minimum {
  parameters: number[]
  chiSquared: number
}

export interface Box {
  low: number[]
  high: number[]
}

const DIFFERENCE = 1e-6

export function sumOfSquares(values: ArrayLike<number>): number {
  let sum = 0
  for (let i = 0; i < values.length; i++) sum += values[i] ** 2
  return sum
}

/**
 * The nearest minimum, by Levenberg-Marquardt. The library neither takes back a step that went
 * uphill, nor stops at a minimum above zero, nor slides along a wall of the box. So it is asked for
 * one step at a time, in the parameters that no wall holds.
 */
export function minimise(residuals: Residuals, start: number[], box?: Box, maxSteps = 80): Minimum {
  const known = new Map<string, ArrayLike<number>>()
  const remembered: Residuals = (parameters) => {
    const key = parameters.join()
    if (!known.has(key)) known.set(key, residuals([...parameters]))
    return known.get(key)!
  }
  const x = Array.from(remembered(start), (_, i) => i)
  const data = { x, y: x.map(() => 0) }

  let best = { parameters: start, chiSquared: sumOfSquares(remembered(start)) }
  let damping = 0.01 * best.chiSquared + 1e-9
  for (let step = 0, idle = 0; step < maxSteps && idle < 2 && damping < 1e20; step++) {
    const from = best.parameters
    const loose = [...from.keys()].filter((k) => !box || !isHeld(remembered, from, k, box))
    if (loose.length === 0) break
    const only = (values?: number[]): number[] | undefined => values && loose.map((k) => values[k])
    const whole = (some: number[]): number[] => from.map((p, k) => some[loose.indexOf(k)] ?? p)
    const curve = (some: number[]): ((i: number) => number) => {
      const values = remembered(whole(some))
      return (i) => values[i]
    }
    const { parameterValues, parameterError } = levenbergMarquardt(data, curve, {
      initialValues: only(from)!,
      minValues: only(box?.low),
      maxValues: only(box?.high),
      damping,
      maxIterations: 1,
      errorTolerance: 0,
      gradientDifference: DIFFERENCE,
    })
    const gain = best.chiSquared - parameterError
    if (gain > 0) {
      idle = gain < (1e-3 * parameterError) / x.length ? idle + 1 : 0
      best = { parameters: whole(parameterValues), chiSquared: parameterError }
      damping = Math.max(damping / 10, 1e-12)
      if (known.size > 50) known.clear()
    } else damping *= 10
  }
  return best
}

/** Whether a parameter lies at a wall, with the way downhill leading through it. */
function isHeld(residuals: Residuals, at: number[], k: number, { low, high }: Box): boolean {
  const [atLow, atHigh] = [at[k] <= low[k], at[k] >= high[k]]
  if (atLow === atHigh) return atLow
  const rise = sumOfSquares(residuals(at.with(k, at[k] + DIFFERENCE))) - sumOfSquares(residuals(at))
  return atLow ? rise >= 0 : rise <= 0
}

/** Central differences, one row for each parameter. */
export function jacobian(residuals: Residuals, at: number[], steps: number[]): number[][] {
  return at.map((_, k) => {
    const [below, above] = [-1, 1].map((sign) => residuals(at.with(k, at[k] + sign * steps[k])))
    return Array.from(above, (value, i) => (value - below[i]) / (2 * steps[k]))
  })
}
