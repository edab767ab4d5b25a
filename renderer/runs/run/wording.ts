import type { RunView } from '../../../core/lab/types.ts'
import { rampNames } from '../../../core/plots/ramp-names.ts'
import type { CurveResult } from '../../../core/study/result.ts'
import { withFormLabels } from '../../experiments/facts.ts'

/** The same for warnings that differ only in their numbers. */
export const kindOfWarning = (text: string): string =>
  text.replace(/[-−]?\d[\d.]*(e[-+]?\d+)?/g, '#')

/** A run in the window's words: fields by their labels, and a ramp's ways as its plot names them. */
export function inWindowWords(run: RunView): RunView {
  const ways = rampNames(run.study)
  function reword<Row extends Pick<CurveResult, 'parameters' | 'warnings'>>(row: Row): Row {
    const direction = ways?.[row.parameters.direction]
    return {
      ...row,
      parameters: direction ? { ...row.parameters, direction } : row.parameters,
      warnings: row.warnings.map(withFormLabels),
    }
  }
  return {
    ...run,
    message: run.message && withFormLabels(run.message),
    points: run.points.map(reword),
    curves: run.curves.map(reword),
  }
}
