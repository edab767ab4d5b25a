/** Applies one of the usual analyses to the curves of a measurement or a run. */
import { groupBy } from '../analysis/statistics.ts'
import {
  analyseEach,
  ANALYSES,
  RESISTANCES,
  type AnalysedCurve,
  type Analysis,
  type AnalysisName,
} from '../analysis/fits/analyses.ts'
import type { Curve } from '../analysis/fits/curve-fit.ts'
import { InputError } from '../errors.ts'
import type { Axis, Figure, Series } from '../plots/figure.ts'
import { quantityAxis } from '../plots/labels.ts'
import { literal } from '../plots/rich-text.ts'
import { placeInGrid, settingsOf } from '../study/sweep/axes.ts'
import { quantity } from '../study/quantities.ts'
import type { PointResult } from '../study/result.ts'
import type { Study } from '../study/document/schema.ts'
import { formatAmount } from '../study/units.ts'
import { laboratoryKey } from '../study/tables/conditions.ts'
import type { Dataset } from './data/dataset.ts'
import { axisOf } from './report/figure.ts'
import { inRange, type Range } from './data/selection.ts'

export interface CurveSet {
  x: Axis
  y: Axis
  /** Empty for reduced units. */
  units: { x: string; y: string }
  /** Of a run: the results that suit the analysis, the default first. */
  results?: string[]
  curves: (Curve & { label: string })[]
}

export interface AnalysisReport extends Omit<CurveSet, 'curves'> {
  analysis: AnalysisName
  curves: AnalysedCurve[]
}

export function analyse(analysis: AnalysisName, set: CurveSet): AnalysisReport {
  return { ...set, analysis, curves: analyseEach(analysis, set.curves, set.units) }
}

export function curvesOfDataset(name: AnalysisName, { x, y, curves }: Dataset): CurveSet {
  const { along, of, label }: Analysis = ANALYSES[name]
  const wanted = laboratoryKey(along)
  if (x.quantity !== wanted) {
    throw new InputError(
      `"${x.name}" is a ${x.quantity}, but "${label}" needs a curve against ${wanted}`,
      'x',
    )
  }
  if (!of.includes(y.quantity!)) {
    throw new InputError(
      `"${y.name}" is a ${y.quantity}, but "${label}" needs a resistance or a voltage`,
      'y',
    )
  }
  const isResistance = RESISTANCES.includes(y.quantity!)
  const marked = curves.map((curve) => ({ ...curve, isResistance }))
  return { x: axisOf(x), y: axisOf(y), units: { x: x.unit, y: y.unit }, curves: marked }
}

export function curvesOfRun(
  name: AnalysisName,
  { study, points }: { study: Study; points: (PointResult & { index: number })[] },
  options: { result?: string; range?: Range },
): CurveSet {
  const { along, of, label }: Analysis = ANALYSES[name]
  const settings = settingsOf(study)
  if (!settings.some(({ key, values }) => key === along && values.length > 1)) {
    throw new InputError(`"${label}" needs a sweep of ${along}, which this run does not have`)
  }
  const available = [...new Set(points.flatMap(({ results }) => Object.keys(results)))]
  const results = of.filter((key) => available.includes(key))
  const result = options.result ?? results[0]
  if (!result || !available.includes(result)) {
    const has = available.join(', ') || 'no result yet'
    throw new InputError(`the run has no ${result ?? `result for "${label}"`}; it has ${has}`, 'y')
  }
  const usable = points.filter(({ results }) => results[result])
  const units = {
    x: usable[0].siParameters?.[along]?.unit ?? '',
    y: usable[0].results[result].si?.unit ?? '',
  }
  const xOf = (point: PointResult): number =>
    point.siParameters?.[along]?.value ?? Number(point.parameters[along])

  const labelOf = ({ index, parameters }: (typeof points)[number]): string => {
    const place = placeInGrid(settings, index)
    const others = settings.flatMap(({ key, values, unit }, i) => {
      if (key === along || values.length === 1) return []
      const value = values[place[i]]
      const symbol = (unit && quantity(key).siSymbol) || quantity(key).symbol || key
      return [
        `${symbol} = ${typeof value === 'number' ? formatAmount(value, unit ?? '', 6) : value}`,
      ]
    })
    return [...others, ...(study.experiment.ramp?.back ? [parameters.direction] : [])].join(', ')
  }
  const curves = groupBy(usable, labelOf).map((group) => {
    const label = labelOf(group[0])
    const chosen = group
      .filter((point) => inRange(xOf(point), options.range))
      .sort((a, b) => xOf(a) - xOf(b))
    const estimates = chosen.map(({ results }) => results[result].si ?? results[result])
    return {
      label,
      x: chosen.map(xOf),
      y: estimates.map((e) => e.value),
      error: estimates.map((e) => e.error),
      isResistance: RESISTANCES.includes(result),
    }
  })
  const axis = (key: string, unit: string): Axis =>
    unit ? { ...quantityAxis(key, 'laboratory'), unit } : quantityAxis(key, 'reduced')
  return { x: axis(along, units.x), y: axis(result, units.y), units, results, curves }
}

export function analysisFigure({ analysis, x, y, curves }: AnalysisReport): Figure {
  const { logarithmic }: Analysis = ANALYSES[analysis]
  const series = curves.flatMap(({ label, x, y, error, fit, isResistance }, style): Series[] => {
    // On logarithmic axes the negative branch of an I-V curve is shown by its magnitude.
    const sign = logarithmic.x && fit && fit.line.x[0] < 0 ? -1 : 1
    const signed = (curve: Curve): Pick<Curve, 'x' | 'y'> => ({
      x: curve.x.map((value) => sign * value),
      y: curve.y.map((value) => (isResistance ? value : sign * value)),
    })
    const data: Series = {
      label: literal(label) || 'Data',
      ...signed({ x, y }),
      yError: error,
      draw: 'markers',
      hollow: true,
      style,
    }
    if (!fit) return [data]
    return [
      data,
      {
        ...signed(fit.line),
        label: `Fit, ${data.label}`,
        legend: 'Fit',
        draw: 'lines',
        guide: true,
        style: 'ink',
      },
    ]
  })
  return {
    panels: [
      { kind: 'curves', x: { ...x, log: logarithmic.x }, y: { ...y, log: logarithmic.y }, series },
    ],
  }
}
