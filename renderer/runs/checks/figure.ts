import type { MethodOutput } from '../../../core/lab/methods/index.ts'
import type { CurvesPanel, Figure } from '../../../core/plots/figure.ts'
import { quantityAxis } from '../../../core/plots/labels.ts'
import { literal } from '../../../core/plots/rich-text.ts'

export type Check = MethodOutput<'checks.get'>

const MOST_PANELS = 4

export const varyingKeys = ({ rows }: Check): string[] => Object.keys(rows[0]?.parameters ?? {})

/** A panel for each quantity, with a series for each run. Only for a sweep of one number. */
export function checkFigure(check: Check): Figure | undefined {
  const [x, ...others] = varyingKeys(check)
  if (!x || others.length || typeof check.rows[0].parameters[x] !== 'number') return undefined
  const quantities = [...new Set(check.rows.map((row) => row.quantity))].slice(0, MOST_PANELS)
  const panels = quantities.map((key): CurvesPanel => {
    const series = check.runs.map(({ label }, run) => {
      const rows = check.rows.filter((row) => row.quantity === key && row.values[run])
      return {
        label: literal(label),
        style: run,
        draw: 'both' as const,
        x: rows.map((row) => Number(row.parameters[x])),
        y: rows.map((row) => row.values[run]!.value),
        yError: rows.map((row) => row.values[run]!.error),
      }
    })
    return {
      kind: 'curves',
      x: quantityAxis(x, 'reduced'),
      y: quantityAxis(key, 'reduced'),
      series: series.filter((one) => one.x.length),
    }
  })
  return { panels }
}
