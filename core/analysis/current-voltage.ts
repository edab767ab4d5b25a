import type { CurveResult, Estimate, PointResult, Results } from '../study/result.ts'
import { fitLine, slopeAt, sortedBy, splitCurves, type CurvePoint } from './curve.ts'
import { isResolved } from './statistics.ts'
import { currentOf, findSwitches, voltageOf } from './switching.ts'

/** The exponent of a curve is fitted up to this factor above its lowest resolved current. */
const EXPONENT_RANGE = 3

/** dV/dI and the local exponent at each point, and each curve's exponent and switching currents. */
export function analyseCurrentVoltage(stored: PointResult[]): {
  points: PointResult[]
  curves: CurveResult[]
} {
  const points = stored.map((point) => ({ ...point, results: { ...point.results } }))
  const measured = points.filter(voltageOf)
  const curves: CurveResult[] = []
  for (const curve of splitCurves(measured, ['current'])) {
    const sorted = sortedBy(curve.points, 'current')
    if (sorted.length < 2) continue
    addSlopes(sorted)
    const switches = findSwitches(curve)
    // A voltage that jumps from zero follows no power law.
    const exponent = switches.isSharp ? { results: {}, warnings: [] } : addExponents(sorted)
    const { histograms } = switches
    const results = { ...exponent.results, ...switches.results }
    const warnings = [...exponent.warnings, ...switches.warnings]
    if (Object.keys(results).length > 0)
      curves.push({
        parameters: curve.parameters,
        results,
        warnings,
        ...(histograms && { histograms }),
      })
  }
  return { points, curves }
}

function addSlopes(sorted: CurvePoint[]): void {
  const [currents, voltages] = [sorted.map(currentOf), sorted.map(voltageOf)]
  sorted.forEach(({ results }, i) => {
    results[results.voltage ? 'differentialResistance' : 'differentialResistivity'] = slopeAt(
      currents,
      voltages,
      i,
    )
  })
}

/** Gives each point its own exponent, and returns that of the curve. */
function addExponents(sorted: CurvePoint[]): { results: Results; warnings: string[] } {
  for (const sign of [1, -1]) {
    const { branch, x, y } = logarithmicBranch(sorted, sign)
    if (branch.length > 1)
      branch.forEach(({ results }, i) => (results.ivExponent = slopeAt(x, y, i)))
  }
  return fitExponent(sorted)
}

/** ln |V| against ln |I| where the current has this sign and the voltage is resolved. */
function logarithmicBranch(
  sorted: CurvePoint[],
  sign: number,
): { branch: CurvePoint[]; x: number[]; y: Estimate[] } {
  const branch = sorted.filter(
    (point) =>
      sign * currentOf(point) > 0 &&
      sign * voltageOf(point).value > 0 &&
      isResolved(voltageOf(point)),
  )
  if (sign < 0) branch.reverse()
  return {
    branch,
    x: branch.map((point) => Math.log(sign * currentOf(point))),
    y: branch.map(voltageOf).map(({ value, error }) => ({
      value: Math.log(sign * value),
      error: error / (sign * value),
    })),
  }
}

/** V ∝ I^a is a law of thermal vortices at low current, so it needs noise and a steady drive. */
function fitExponent(sorted: CurvePoint[]): { results: Results; warnings: string[] } {
  const { temperature, acAmplitude } = sorted[0].parameters
  const { x, y } = logarithmicBranch(sorted, currentOf(sorted.at(-1)!) > 0 ? 1 : -1)
  if (temperature === 0 || acAmplitude || x.length < 3) return { results: {}, warnings: [] }
  const count = Math.max(3, x.filter((value) => value <= x[0] + Math.log(EXPONENT_RANGE)).length)
  const { slope, reducedChiSquared } = fitLine(x.slice(0, count), y.slice(0, count))
  return {
    results: { ivExponent: slope },
    warnings:
      reducedChiSquared > 5
        ? [
            'The low-current end of this curve is not one power law; see the exponent of each point.',
          ]
        : [],
  }
}
