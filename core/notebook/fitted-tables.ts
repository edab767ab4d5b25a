/** Fitted values as rows of cells, with number, error and unit apart so that they can be calculated with. */
import type { AnalysisReport } from '../fitting/analysis.ts'
import { pathOf } from '../fitting/model/values.ts'
import { type FitReport, formatFitted } from '../fitting/report/report.ts'
import { nameOfPath } from '../study/stated.ts'
import { formatNumber } from '../study/units.ts'

const ESTIMATE =
  /^\(?(?<value>-?[\d.]+(?:e-?\d+)?)(?: ± (?<error>[\d.]+)\)?(?<power>e-?\d+)?)? ?(?<unit>.*)$/

/** With the digits and the prefix that the window shows. */
function cellsOf(fitted: Parameters<typeof formatFitted>[0]): string[] {
  const text = formatFitted(fitted)
  const { value = text, error, power = '', unit = '' } = ESTIMATE.exec(text)?.groups ?? {}
  return [value + power, error ? error + power : '', unit]
}

export const formatCorrelation = (correlation: number): string =>
  correlation.toFixed(2).replace('-0.00', '0.00')

export function fitTable({
  parameters,
  correlations,
  reducedChiSquared,
  pointCount,
}: FitReport): string[][] {
  const names = Object.keys(parameters)
  const labelOf = (name: string): string => nameOfPath(pathOf(name)).label
  const others = names.length > 1 ? names : []
  const head = [
    'Parameter',
    'Value',
    'Error',
    'Unit',
    ...others.map((name) => `Correlation: ${labelOf(name)}`),
  ]
  const rows = [
    ...names.map((name) => [
      labelOf(name),
      ...cellsOf(parameters[name]),
      ...others.map((other) => formatCorrelation(correlations[name][other])),
    ]),
    ['Reduced χ²', formatNumber(reducedChiSquared, 3)],
    ['Points', String(pointCount)],
  ]
  return [head, ...rows.map((row) => head.map((_, column) => row[column] ?? ''))]
}

export function analysisTable({ curves }: AnalysisReport): string[][] {
  const rows = curves.flatMap(({ label, values, fit }) => [
    ...Object.values(values).map((value) => [label, value.label, ...cellsOf(value)]),
    ...(fit ? [[label, 'Reduced χ²', formatNumber(fit.reducedChiSquared, 3), '', '']] : []),
  ])
  const table = [['Curve', 'Parameter', 'Value', 'Error', 'Unit'], ...rows]
  return curves.length > 1 ? table : table.map((row) => row.slice(1))
}
