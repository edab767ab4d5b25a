/** Which columns a table of a run's results has, on the command line and in the window alike. */
import type { Study } from './document/parse.ts'
import { QUANTITIES } from './quantities.ts'
import type { CurveResult, PointResult, Result } from './result.ts'
import { settingsOf } from './sweep/axes.ts'

/** Where in a sweep a point or a curve lies. */
export type Place = Pick<PointResult, 'parameters' | 'siParameters'>

interface TabulatedRun {
  study: Study
  summary: { swept: string[] }
  pointCount: number
  points: PointResult[]
  curves: CurveResult[]
}

/** Converting to SI and back leaves rounding errors below this many digits. */
const COMPARED_DIGITS = 10

/**
 * The parameters that tell the points apart: the swept ones, outermost first, then those that
 * follow them. Where Ic depends on temperature, a fixed current varies in reduced units only.
 */
export function parameterKeys(run: TabulatedRun, laboratory: boolean): string[] {
  const { study, summary, points, pointCount } = run
  const swept = settingsOf(study).flatMap(({ key, swept }) => (swept ? [key] : []))
  const keys = [...new Set([...swept, ...summary.swept])].filter(
    (key) => !laboratory || key !== 'nominalCriticalCurrent',
  )
  if (points.length < pointCount) return keys
  const shown = ({ parameters, siParameters }: Place, key: string): string => {
    const value = (laboratory ? siParameters?.[key]?.value : undefined) ?? parameters[key]
    return typeof value === 'number' ? value.toPrecision(COMPARED_DIGITS) : value
  }
  return keys.filter((key) => points.some((point) => shown(point, key) !== shown(points[0], key)))
}

/** Every result that occurs, in the order of the table of quantities. */
export function resultKeys(rows: { results: Record<string, Result> }[]): string[] {
  const found = new Set(rows.flatMap((row) => Object.keys(row.results)))
  return [...new Set([...Object.keys(QUANTITIES), ...found])].filter((key) => found.has(key))
}

/** The run's curves, each with the parameters that tell it apart, as a point on it has them. */
export function placedCurves(run: TabulatedRun, laboratory: boolean): (CurveResult & Place)[] {
  const keys = parameterKeys(run, laboratory)
  return run.curves.map((curve) => {
    const own = keys.filter((key) => key in curve.parameters)
    return {
      ...curve,
      parameters: Object.fromEntries(own.map((key) => [key, curve.parameters[key]])),
      siParameters: run.study.sample && pointOn(curve, run.points)?.siParameters,
    }
  })
}

export function pointOn<P extends PointResult>(curve: CurveResult, points: P[]): P | undefined {
  const given = Object.entries(curve.parameters)
  return points.find(({ parameters }) => given.every(([key, value]) => parameters[key] === value))
}
