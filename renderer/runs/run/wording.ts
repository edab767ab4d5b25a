import type { RunView } from '../../../core/lab/types.ts'
import { rampNames } from '../../../core/plots/ramp-names.ts'
import type { CurveResult } from '../../../core/study/result.ts'

/** The same for warnings that differ only in their numbers. */
export const kindOfWarning = (text: string): string =>
  text.replace(/[-−]?\d[\d.]*(e[-+]?\d+)?/g, '#')

/** A run whose ramp's two ways are called as in its plot, such as cooling and warming. */
export function withRampNames(run: RunView): RunView {
  const ways = rampNames(run.study)
  function reword<Row extends Pick<CurveResult, 'parameters'>>(row: Row): Row {
    const direction = ways?.[row.parameters.direction]
    return direction ? { ...row, parameters: { ...row.parameters, direction } } : row
  }
  return {
    ...run,
    points: run.points.map(reword),
    curves: run.curves.map(reword),
  }
}
