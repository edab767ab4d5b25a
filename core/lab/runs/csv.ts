import Papa from 'papaparse'
import { laboratoryKey } from '../../study/tables/conditions.ts'
import type { RunView } from '../types.ts'

type Cell = string | number

/** One point a row: parameters, results and errors in reduced units, then the same in SI. */
export function runToCsv({ points }: Pick<RunView, 'points'>): string {
  const parts = points.map(({ index, parameters, siParameters = {}, results, warnings }) => {
    const reduced: Record<string, Cell> = { point: index, ...parameters }
    const si: Record<string, Cell> = {}
    for (const [key, { value, unit }] of Object.entries(siParameters)) {
      si[`${laboratoryKey(key)} (${unit})`] = value
    }
    for (const [key, result] of Object.entries(results)) {
      reduced[key] = result.value
      reduced[`${key} error`] = result.error
      if (!result.si) continue
      si[`${key} (${result.si.unit})`] = result.si.value
      si[`${key} error (${result.si.unit})`] = result.si.error
    }
    return [reduced, si, { warnings: warnings.join(' ') }]
  })
  const fields = new Set(['point'])
  for (const part of [0, 1, 2]) {
    for (const row of parts) for (const field in row[part]) fields.add(field)
  }
  const data = parts.map((row) => Object.assign({}, ...row))
  // Only text is escaped against being run as a formula, so negative numbers stay numbers.
  // Papa's own pattern misses text with a line break.
  const csv = Papa.unparse({ fields: [...fields], data }, { escapeFormulae: /^[=+\-@\t\r]/ })
  // Spreadsheets need the byte-order mark to read Ω.
  return `\ufeff${csv.trimEnd()}\r\n`
}
