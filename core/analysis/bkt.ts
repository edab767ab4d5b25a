import type { CurveResult, Estimate, PointResult } from '../study/result.ts'
import { sortedBy, splitCurves } from './curve.ts'
import { groupBy, sum } from './statistics.ts'

const SIZE_KEYS = ['nx', 'ny', 'size']
const TRIAL_TEMPERATURES = 400

interface Stiffness {
  size: number
  temperatures: number[]
  values: Estimate[]
}

/**
 * T_BKT from the helicity modulus Υ(T). Each size gives the crossing Υ = 2T/π, which lies a few
 * percent too high. Three sizes or more give the limit of an infinite lattice.
 */
export function bktTemperatures(points: PointResult[]): CurveResult[] {
  const measured = points.filter((point) => point.results.helicityModulus)
  // With a temperature-dependent Ic, Q changes along the curve. It has no part in equilibrium.
  const varying = ['temperature', ...SIZE_KEYS, ...(measured[0]?.siParameters ? ['Q'] : [])]
  return splitCurves(measured, varying).flatMap(({ parameters, points: family }): CurveResult[] => {
    const bySize = groupBy(family, (point) => SIZE_KEYS.map((key) => point.parameters[key]).join())
    const sizesOf = (group: PointResult[]): CurveResult['parameters'] =>
      Object.fromEntries(
        Object.entries(group[0].parameters).filter(([key]) => SIZE_KEYS.includes(key)),
      )
    const curves = bySize.map((group): Stiffness => {
      const sorted = sortedBy(group, 'temperature')
      return {
        size: Math.min(...Object.values(sizesOf(group)).map(Number)),
        temperatures: sorted.map((point) => Number(point.parameters.temperature)),
        values: sorted.map((point) => point.results.helicityModulus),
      }
    })

    const crossings = curves.flatMap((curve, i) => {
      const bktTemperature = crossing(curve)
      const warnings = [
        'This is where Υ = 2T/π at one size, which is a few percent above T_BKT. Sweep three sizes or more for the limit.',
      ]
      return bktTemperature
        ? [
            {
              parameters: { ...parameters, ...sizesOf(bySize[i]) },
              results: { bktTemperature },
              warnings,
            },
          ]
        : []
    })
    const limit =
      new Set(curves.map((curve) => curve.size)).size >= 3 ? scalingLimit(curves) : undefined
    return limit ? [{ parameters, ...limit }] : crossings
  })
}

function crossing({ temperatures, values }: Stiffness): Estimate | undefined {
  const excess = values.map(({ value }, i) => value - (2 * temperatures[i]) / Math.PI)
  const i = excess.findIndex((value, k) => value > 0 && excess[k + 1] <= 0)
  if (i < 0) return undefined
  const share = excess[i] / (excess[i] - excess[i + 1])
  const span = temperatures[i + 1] - temperatures[i]
  const error = Math.hypot((1 - share) * values[i].error, share * values[i + 1].error)
  return {
    value: temperatures[i] + share * span,
    error: (error * span) / (excess[i] - excess[i + 1]),
  }
}

/**
 * At T_BKT, πΥ/2T = 1 + 1 / (2 ln L + C) (Weber and Minnhagen, Phys. Rev. B 37, 5986). This finds
 * the temperature at which one constant C suits all sizes best.
 */
function scalingLimit(curves: Stiffness[]): Pick<CurveResult, 'results' | 'warnings'> | undefined {
  const lowest = Math.max(...curves.map((curve) => curve.temperatures[0]))
  const highest = Math.min(...curves.map((curve) => curve.temperatures.at(-1)!))
  if (!(highest > lowest)) return undefined
  const spacing = (highest - lowest) / TRIAL_TEMPERATURES
  const trials = Array.from({ length: TRIAL_TEMPERATURES + 1 }, (_, i) => lowest + i * spacing)
  const misfits = trials.map((temperature) => misfit(curves, temperature))
  const least = Math.min(...misfits)
  const best = misfits.indexOf(least)
  if (!Number.isFinite(least) || best === 0 || best === TRIAL_TEMPERATURES) return undefined

  const allowed = least + Math.max(1, least / (curves.length - 2))
  let [first, last] = [best, best]
  while (misfits[first - 1] <= allowed) first--
  while (misfits[last + 1] <= allowed) last++
  const open = first === 0 || last === TRIAL_TEMPERATURES
  return {
    results: { bktTemperature: { value: trials[best], error: ((last - first + 1) * spacing) / 2 } },
    warnings: [
      open
        ? 'T_BKT may lie outside the swept temperatures. Widen them, or sample longer.'
        : 'The error of T_BKT is statistical. Sizes up to 32 also put it up to 2% too low.',
    ],
  }
}

/** χ² of the constant C that each size implies. */
function misfit(curves: Stiffness[], temperature: number): number {
  const constants = curves.map((curve) => {
    const { value, error } = interpolate(curve, temperature)
    const excess = (Math.PI * value) / (2 * temperature) - 1
    const spread = (Math.PI * error) / (2 * temperature) / excess ** 2
    return {
      value: excess > 0 ? 1 / excess - 2 * Math.log(curve.size) : NaN,
      weight: 1 / spread ** 2,
    }
  })
  const mean =
    sum(constants.map(({ value, weight }) => value * weight)) /
    sum(constants.map(({ weight }) => weight))
  const chiSquared = sum(constants.map(({ value, weight }) => weight * (value - mean) ** 2))
  return Number.isNaN(chiSquared) ? Infinity : chiSquared
}

function interpolate({ temperatures, values }: Stiffness, temperature: number): Estimate {
  const i = Math.max(
    0,
    temperatures.findLastIndex((known, k) => known <= temperature && k < temperatures.length - 1),
  )
  const share = (temperature - temperatures[i]) / (temperatures[i + 1] - temperatures[i])
  return {
    value: (1 - share) * values[i].value + share * values[i + 1].value,
    error: (1 - share) * values[i].error + share * values[i + 1].error,
  }
}
