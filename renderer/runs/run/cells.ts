/** Values of a run as text. `laboratory` asks for SI, which not every quantity has. */
import type { RunView } from '../../../core/lab/types.ts'
import { settingsOf } from '../../../core/study/sweep/axes.ts'
import { QUANTITIES, quantity } from '../../../core/study/quantities.ts'
import type { CurveResult, PointResult, Result } from '../../../core/study/result.ts'
import { formatAmount, formatEstimate, formatNumber } from '../../ui/format.ts'

type Place = Pick<PointResult, 'parameters' | 'siParameters'>

export function formatParameter(place: Place, key: string, laboratory: boolean): string {
  const si = laboratory ? place.siParameters?.[key] : undefined
  if (si) return formatAmount(si.value, si.unit, 5)
  const value = place.parameters[key]
  return typeof value === 'number' ? formatNumber(value, 5) : (value ?? '—')
}

export function formatResult(result: Result | undefined, laboratory: boolean): string {
  if (!result) return '—'
  const { si } = result
  return laboratory && si
    ? formatEstimate(si.value, si.error, si.unit)
    : formatEstimate(result.value, result.error)
}

/** The parameters that the study sweeps, outermost first. */
export function sweptKeys({ study }: RunView): string[] {
  const keys = settingsOf(study)
    .filter(({ swept }) => swept)
    .map(({ key }) => key)
  return study.experiment.ramp?.back ? [...keys, 'direction'] : keys
}

/** The run's curves, each with its swept parameters, and those in SI as a point on it has them. */
export function placedCurves(run: RunView): (CurveResult & Place)[] {
  const swept = sweptKeys(run)
  return run.curves.map((curve) => {
    const given = Object.entries(curve.parameters).filter(([key]) => swept.includes(key))
    const on =
      run.study.sample &&
      run.points.find(({ parameters }) => given.every(([key, value]) => parameters[key] === value))
    return { ...curve, parameters: Object.fromEntries(given), siParameters: on?.siParameters }
  })
}

/** Every result that occurs, in the order of the table of quantities. */
export function resultKeys(rows: { results: Record<string, Result> }[]): string[] {
  const found = new Set(rows.flatMap((row) => Object.keys(row.results)))
  return [...new Set([...Object.keys(QUANTITIES), ...found])].filter((key) => found.has(key))
}

/** "T = 0.4, f = 0.05". */
export function describePlace(place: Place, keys: string[], laboratory: boolean): string {
  const describe = (key: string): string => {
    const { symbol, siSymbol, label } = quantity(key)
    const name =
      (laboratory && place.siParameters?.[key] && siSymbol) || symbol || label.toLowerCase()
    return `${name} = ${formatParameter(place, key, laboratory)}`
  }
  return keys.map(describe).join(', ')
}
