import type { RunView } from '../../lab/types.ts'
import { describeCrossSection, regularCrossSection } from '../../lattice/cross-section.ts'
import { studyGrid } from '../../study/sweep/sweep.ts'
import { derivedValues } from '../../study/sample/derived.ts'
import { quantity } from '../../study/quantities.ts'
import { parameterKeys, placedCurves, resultKeys, type Place } from '../../study/result-columns.ts'
import type { CurveResult, PointResult, Result } from '../../study/result.ts'
import { formatAmount, formatEstimate, formatNumber } from '../../study/units.ts'
import { histogramsAsText } from './histogram-text.ts'
import { columnWidth, formatTable, plainLine } from './terminal.ts'
import { duration, plural } from './words.ts'

type Row = Place & Pick<PointResult, 'results'>

interface TextColumn {
  header: string
  cells: string[]
}

const PARAMETER_DIGITS = 6

/** A run for people to read. With a sample it is in laboratory units. */
export function runAsText(run: RunView, width: number): string {
  const { points, summary } = run
  const curves = placedCurves(run, true)
  const swept = parameterKeys(run, true)
  const blocks = [heading(run, swept), advice(run)]
  if (points.length === 1 && run.pointCount === 1) blocks.push(resultList(points[0]))
  else if (points.length > 0) blocks.push(...resultTables(points, swept, width))
  const telling = curves.filter((curve) => Object.keys(curve.results).length > 0)
  if (telling.length > 0) {
    const apart = Object.keys(telling[0].parameters)
    blocks.push('Of whole curves:', ...resultTables(telling, apart, width))
    blocks.push(...telling.flatMap((curve) => histogramsAsText(curve, place(curve, apart))))
  }
  if (points.length > 0) {
    const units = summary.hasSample ? 'A number without a unit is' : 'All numbers are'
    blocks.push(`${units} in reduced units; ± is one standard error.`)
  }
  if (points.some(({ sampling }) => sampling.replicasDiffer))
    blocks.push(`The replicas differ. "jjlab plot ${run.id} --view replicas" draws each of them.`)
  blocks.push(warnings([...points, ...curves], swept))
  return blocks.filter(Boolean).join('\n\n')
}

function advice({ id, version, advisories }: RunView): string {
  if (advisories.length === 0) return ''
  return [
    `This run is from jjlab ${version}, whose faults may have touched it:`,
    ...advisories.map(({ message }) => `  ${message}`),
    `"jjlab rerun ${id}" runs its study again.`,
  ].join('\n')
}

export function parameterText({ parameters, siParameters }: Place, key: string): string {
  const [value, si] = [parameters[key], siParameters?.[key]]
  if (si) return formatAmount(si.value, si.unit, PARAMETER_DIGITS)
  return typeof value === 'number' ? formatNumber(value, PARAMETER_DIGITS) : (value ?? '')
}

export function symbolOf(key: string, inSi = false): string {
  const { symbol, siSymbol } = quantity(key)
  return (inSi && siSymbol) || symbol || key
}

function heading(run: RunView, swept: string[]): string {
  const { experiment, lattice, model, ranges } = run.summary
  const sides = (lattice === 'random' ? ['size', 'size'] : ['nx', 'ny']).map((key) => ranges[key])
  const fixedSize = sides.every((range) => range && range[0] === range[1])
  const size = fixedSize ? `${sides[0][0]} × ${sides[1][0]} ` : ''
  const count =
    run.status === 'done'
      ? plural(run.pointCount, 'point')
      : `${run.pointsDone} of ${plural(run.pointCount, 'point')}`
  const took = run.seconds > 0 ? ` in ${duration(run.seconds)}` : ''
  const section = fixedSize && regularCrossSection(studyGrid(run.study).pointAt(0).lattice)
  const [first] = run.points
  const fixed = Object.keys(first?.parameters ?? {}).filter(
    (key) => !swept.includes(key) && (first.parameters[key] !== 0 || key === 'temperature'),
  )
  return [
    run.name,
    `Run ${run.id}: ${run.status}, ${count}${took}, seed ${run.seed}`,
    `${experiment} experiment, ${size}${lattice} lattice, ${model} dynamics`,
    section && describeCrossSection(section),
    first && place(first, fixed),
    ...derivedValues(run.study).map(({ label, text }) => `${label}: ${text}`),
    run.tags.length > 0 && `Tags: ${run.tags.join(', ')}`,
    run.notes && `Notes: ${run.notes}`,
    run.message,
  ]
    .flatMap((line) => (line ? [plainLine(line)] : []))
    .join('\n')
}

function place(row: Row, keys: string[]): string {
  return keys
    .filter((key) => key in row.parameters)
    .map((key) => `${symbolOf(key, !!row.siParameters?.[key])} = ${parameterText(row, key)}`)
    .join(', ')
}

function estimateText(result: Result | undefined): string {
  if (!result) return ''
  const { value, error } = result.si ?? result
  return formatEstimate(value, error, result.si?.unit)
}

function labelOf(key: string, inSi: boolean): string {
  return (inSi && quantity(key).siLabel) || quantity(key).label
}

function resultList({ results }: Row): string {
  const rows = resultKeys([{ results }]).map((key) => [
    labelOf(key, !!results[key].si),
    symbolOf(key),
    estimateText(results[key]),
    results[key].si ? '' : quantity(key).reducedUnit,
  ])
  const hasUnits = rows.some((row) => row[3])
  return formatTable(['Result', 'Symbol', 'Value', hasUnits ? 'Unit' : ''], rows)
}

/** As many tables as it takes to fit the width, each led by the parameters and with its legend. */
function resultTables(rows: Row[], parameters: string[], width: number): string[] {
  const lead = parameters.map((key) => ({
    header: symbolOf(key, !!rows[0].siParameters?.[key]),
    cells: rows.map((row) => parameterText(row, key)),
  }))
  const widthOf = (columns: TextColumn[]): number =>
    columns.reduce((sum, { header, cells }) => sum + 2 + columnWidth([header, ...cells]), -2)

  const tables: { columns: TextColumn[]; legend: string[] }[] = []
  for (const key of resultKeys(rows)) {
    const column = { header: symbolOf(key), cells: rows.map((r) => estimateText(r.results[key])) }
    const last = tables.at(-1)
    if (!last || widthOf([...last.columns, column]) > width) {
      tables.push({ columns: [...lead], legend: [] })
    }
    const inSi = rows.some((row) => row.results[key]?.si)
    tables.at(-1)!.columns.push(column)
    tables.at(-1)!.legend.push(`${labelOf(key, inSi)} ${column.header}`)
  }
  return tables.map(({ columns, legend }) => {
    const body = rows.map((_, row) => columns.map(({ cells }) => cells[row]))
    const header = columns.map((column) => column.header)
    return `${wrapped(legend, width)}\n${formatTable(header, body)}`
  })
}

function wrapped(phrases: string[], width: number): string {
  const lines = [phrases[0]]
  for (const phrase of phrases.slice(1)) {
    if (lines.at(-1)!.length + phrase.length + 3 > width) lines.push(phrase)
    else lines[lines.length - 1] += ` · ${phrase}`
  }
  return lines.join('\n')
}

/** Each once, with where it first applies. */
function warnings(rows: (PointResult | CurveResult)[], swept: string[]): string {
  const found = new Map<string, { first: Row; count: number }>()
  for (const row of rows) {
    for (const text of row.warnings) {
      const entry = found.get(text) ?? { first: row, count: 0 }
      found.set(text, { ...entry, count: entry.count + 1 })
    }
  }
  const lines = [...found].map(([text, { first, count }]) => {
    const more = count > 1 ? ` and ${count - 1} more` : ''
    const where = place(first, swept)
    return where ? `Warning at ${where}${more}: ${text}` : `Warning: ${text}`
  })
  return lines.join('\n')
}
