import type { LatticeSpec } from '../lattice/spec.ts'
import type { CurveResult, Estimate, Results } from '../study/result.ts'
import { sortedBy, splitCurves, type CurvePoint } from './curve.ts'
import { groupBy, scaled, sum } from './statistics.ts'

const SIZE_KEYS = ['nx', 'ny', 'size']
/** With a temperature-dependent Ic, these change along a curve. */
const SCALED_BY_IC = ['Q', 'L', 'screening', 'gap', 'icFactor']
/** Beyond this ratio of Υx and Υy, a square sample acts as a long strip. */
const GREAT_ANISOTROPY = 4
const TRIAL_TEMPERATURES = 400
const UNKNOWN_JUMP =
  'This field frustrates the lattice, which may then lose its stiffness otherwise than by the ' +
  'unbinding of ordinary vortices. So Υ = 2T/π need not mark a transition.'

interface Stiffness {
  size: number
  temperatures: number[]
  values: Estimate[]
}

/**
 * T_BKT from the helicity modulus Υ(T). Each size gives the crossing Υ = 2T/π, which lies up
 * to 10% too high. Three sizes or more give the limit of an infinite lattice.
 */
export function bktTemperatures(points: CurvePoint[], lattice: LatticeSpec['kind']): CurveResult[] {
  // At other fillings the vortex lattice melts first, and the universal jump does not apply. With
  // a noise temperature, the swept one is not that of the phases.
  const measured = points.filter(
    ({ results, parameters }) =>
      results.helicityModulus &&
      Number.isInteger(2 * Number(parameters.filling)) &&
      !('noiseTemperature' in parameters),
  )
  const varying = ['temperature', ...SIZE_KEYS, ...(measured[0]?.siParameters ? SCALED_BY_IC : [])]
  return splitCurves(measured, varying).flatMap(({ parameters, points: family }): CurveResult[] => {
    const bySize = groupBy(family, (point) => SIZE_KEYS.map((key) => point.parameters[key]).join())
    const sizesOf = (group: CurvePoint[]): CurveResult['parameters'] =>
      Object.fromEntries(
        Object.entries(group[0].parameters).filter(([key]) => SIZE_KEYS.includes(key)),
      )
    const curves = bySize.map((group): Stiffness => {
      const sorted = sortedBy(group, 'temperature')
      return {
        size: Math.min(...Object.values(sizesOf(group)).map(Number)),
        temperatures: sorted.map((point) => Number(point.parameters.temperature)),
        values: sorted.map((point) => stiffnessOf(point.results)),
      }
    })

    const doubts = doubtsAbout(sortedBy(family, 'temperature')[0].results)
    if (!jumpIsKnown(lattice, Number(parameters.filling))) doubts.push(UNKNOWN_JUMP)
    const crossings = curves.flatMap((curve, i) => {
      const bktTemperature = crossing(curve)
      const warnings = [
        'This is where Υ = 2T/π at one size, which is up to 10% above T_BKT. Sweep three sizes or more for the limit.',
        ...doubts,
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
    return limit ? [{ parameters, ...limit, warnings: [...limit.warnings, ...doubts] }] : crossings
  })
}

/** Whole quanta leave equal faces unfrustrated. At a half, two lattices are known to jump alike. */
function jumpIsKnown(lattice: LatticeSpec['kind'], filling: number): boolean {
  if (filling === 0 || lattice === 'square' || lattice === 'triangular') return true
  return Number.isInteger(filling) && (lattice === 'honeycomb' || lattice === 'dice')
}

/**
 * What binds vortices is √(Υx Υy − Υxy²): stretching the plane makes any array isotropic, with
 * that modulus. A strip, and a point of version 0.1, have just one modulus.
 */
function stiffnessOf(results: Results): Estimate {
  const { helicityModulusX: x, helicityModulusY: y, helicityModulusXY: xy } = results
  if (!x || !y || !xy) return results.helicityModulus!
  const square = Math.max(0, x.value) * Math.max(0, y.value) - xy.value ** 2
  const spread = Math.hypot(y.value * x.error, x.value * y.error, 2 * xy.value * xy.error)
  const value = Math.sqrt(Math.max(0, square))
  return { value, error: spread / (value + Math.sqrt(value ** 2 + spread)) }
}

/** Judged at the coldest point. */
function doubtsAbout(results: Results): string[] {
  const { helicityModulusX: x, helicityModulusY: y } = results
  if (!x && !y) return []
  if (!x || !y) {
    return [
      'A strip gives Υ along one direction only, so this T_BKT holds only if the array is isotropic. ' +
        'Make both directions periodic.',
    ]
  }
  // The two principal moduli have this sum and this product.
  const balance = (x.value + y.value) ** 2 / stiffnessOf(results).value ** 2
  if (balance <= (1 + GREAT_ANISOTROPY) ** 2 / GREAT_ANISOTROPY) return []
  return [
    'The array is strongly anisotropic, so the size can also put T_BKT too low. It is most ' +
      'accurate on a sample whose sides have the ratio √(Υx/Υy).',
  ]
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
function scalingLimit(curves: Stiffness[]): { results: Results; warnings: string[] } | undefined {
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

/** χ² of that law, with the best constant C. */
function misfit(curves: Stiffness[], temperature: number): number {
  const smallest = Math.min(...curves.map((curve) => curve.size))
  const data = curves.map((curve) =>
    scaled(interpolate(curve, temperature), Math.PI / (2 * temperature)),
  )
  // The unknown is the correction at the smallest size, which stays bounded where C does not.
  const chiSquared = (correction: number): number =>
    sum(
      data.map(({ value, error }, i) => {
        const expected = 1 + 1 / (1 / correction + 2 * Math.log(curves[i].size / smallest))
        return ((value - expected) / error) ** 2
      }),
    )
  let [low, high] = [0, 2]
  while (high - low > 1e-6) {
    const third = (high - low) / 3
    if (chiSquared(low + third) < chiSquared(high - third)) high -= third
    else low += third
  }
  return chiSquared(high)
}

/** Linear between points. The error includes what the curve's bend makes that miss. */
function interpolate({ temperatures, values }: Stiffness, temperature: number): Estimate {
  const last = temperatures.length - 1
  const i = Math.min(
    last - 1,
    temperatures.findLastIndex((known) => known <= temperature),
  )
  const slope = (k: number): number =>
    (values[k + 1].value - values[k].value) / (temperatures[k + 1] - temperatures[k])
  const middle = Math.min(Math.max(i, 1), last - 1)
  const bend =
    last < 2
      ? 0
      : (slope(middle) - slope(middle - 1)) / (temperatures[middle + 1] - temperatures[middle - 1])
  const [before, after] = [temperature - temperatures[i], temperatures[i + 1] - temperature]
  const noise = (after * values[i].error + before * values[i + 1].error) / (before + after)
  return {
    value: values[i].value + before * slope(i),
    error: Math.hypot(noise, bend * before * after),
  }
}
