import Papa from 'papaparse'
import type { Axis, Figure, Panel } from '../figure.ts'
import { plainText } from '../rich-text.ts'

/** Text that a spreadsheet would run as a formula. Papa Parse's test misses line breaks. */
const FORMULA_START = /^[=+\-@\t\r]/

type Row = Record<string, string | number | null | undefined>

/**
 * Every number of a figure, one point a row. Each quantity has a column headed by its unit, and
 * `series` tells the curves apart.
 */
export function figureToCsv(figure: Figure): string {
  const rows = figure.panels.flatMap((panel, index) =>
    panelRows(panel, figure.panels.length > 1 ? { panel: index + 1 } : {}),
  )
  const fields = new Set<string>()
  for (const row of rows) for (const field in row) if (row[field] !== undefined) fields.add(field)
  // Only text is escaped against being run as a formula, so negative numbers stay numbers.
  const csv = Papa.unparse({ fields: [...fields], data: rows }, { escapeFormulae: FORMULA_START })
  // Spreadsheets need the byte-order mark to read µ and Ω.
  return `\ufeff${csv}\r\n`
}

function panelRows(panel: Panel, first: Row): Row[] {
  const taken = new Set(['panel', 'series'])
  const [x, dx] = headings(panel.x, taken)
  const [y, dy] = headings(panel.y, taken)
  if (panel.kind === 'curves') {
    return panel.series.flatMap((series) => {
      const label = plainText(series.label)
      return series.x.map((value, i) => ({
        ...first,
        series: label,
        [x]: value,
        [dx]: series.xError?.[i],
        [y]: series.y[i],
        [dy]: series.yError?.[i],
      }))
    })
  }
  const [z, dz] = headings(panel.z, taken)
  return panel.maps.flatMap((map) => {
    const series = plainText(map.label)
    return map.rows.flatMap((row) =>
      row.x.map((value, i) => {
        const error = row.z[i] === null ? null : row.zError?.[i]
        return { ...first, series, [x]: value, [y]: row.y, [z]: row.z[i], [dz]: error }
      }),
    )
  })
}

/** The headings for an axis' values and errors, distinct from those already `taken`. */
function headings(axis: Axis, taken: Set<string>): [string, string] {
  const unit = axis.unit ? ` (${plainText(axis.unit)})` : ''
  let name = plainText(axis.name ? `${axis.name} ${axis.label}` : axis.label) || 'value'
  while (taken.has(name + unit)) name += '′'
  taken.add(name + unit)
  return [name + unit, `${name} error${unit}`]
}
