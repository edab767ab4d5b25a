/** The warnings and notes of a fit. Stored fits and `--json` keep their text. */
import { quantity } from '../../study/quantities.ts'
import { expandStudy } from '../../study/sweep/sweep.ts'
import { formatAmount, formatNumber } from '../../study/units.ts'
import type { Grid } from '../grid/study.ts'
import { pointOf } from '../model/build.ts'
import type { Model } from '../model/model.ts'
import { modelAt, type FreeParameter } from '../model/parameters.ts'
import { fluxScaleOf } from '../model/probes.ts'
import { corneredIn, isSettled } from '../search/descent.ts'
import { periodOfModel, wrappingOffset } from '../search/offset.ts'
import type { Outcome } from '../search/rounds.ts'
import { UNDETERMINED } from '../search/uncertainty.ts'

/** What became of one free value. */
export interface Finding {
  parameter: FreeParameter
  at: number
  value: number
  determined: boolean
  correlations: number[]
}

interface Remarks {
  warnings: string[]
  notes: string[]
}

export function remarksOf(outcome: Outcome, findings: Finding[]): Remarks {
  const { objective, solution, centre } = outcome
  const fitted = modelAt(objective.model, objective.free, solution.parameters)
  const doubts = doubtsOfGrids(
    centre.grids,
    objective.response.sheets.map(({ result }) => result),
  )
  return {
    warnings: [...warningsOf(outcome, findings), ...warningsOfStudy(fitted), ...doubts.warnings],
    notes: [...fitted.notes, ...notesOf(outcome, fitted), ...doubts.notes],
  }
}

function* warningsOf(outcome: Outcome, findings: Finding[]): Generator<string> {
  const { objective, uncertainty } = outcome
  if (uncertainty.isPoor) {
    yield (
      `The model does not describe the data: reduced χ² is ${formatNumber(uncertainty.reducedChiSquared, 3)}, ` +
      'where about 1 is expected. The values may be off by far more than their errors; look at the residuals.'
    )
    if (objective.model.curves.some(({ dataset }) => dataset.guessed)) {
      yield 'So the fit cannot tell whether the resistance is V/I or dV/dI either. Say which it is.'
    }
  }
  const settled = isSettled(outcome)
  const cornered = settled ? [] : corneredIn(outcome)
  for (const [k, { parameter, at, value, determined, correlations }] of findings.entries()) {
    const { name, limits, unit } = parameter
    if (limits.some((limit) => Math.abs(at - limit) < 1e-6)) {
      yield (
        `${name} ended at its bound, ${formatAmount(value, unit)}, so this is no minimum and ` +
        'its error is only a rough guide.'
      )
    } else if (cornered.includes(parameter)) {
      yield (
        `${name} ended at the edge of the range searched, so this is no minimum. ` +
        'Start nearer the true value.'
      )
    }
    if (determined) continue
    const ties = correlations.map((correlation, other) => (other === k ? 0 : Math.abs(correlation)))
    const partner = Math.max(...ties) > 0.8 && findings[ties.indexOf(Math.max(...ties))]
    const why = partner
      ? `it trades off against ${partner.parameter.name}`
      : 'the curve hardly depends on it'
    yield `${name} is not determined by these data: ${why}. Fix it, or add other data.`
  }
  if (cornered.length === 0 && !settled) {
    yield 'The values were still moving when the fit ended. Fit again from them, or with more effort.'
  }
}

/** What a run of the fitted sample would warn of, at the first point and with no flux from its sweep. */
function warningsOfStudy(model: Model): string[] {
  const [curve] = model.curves
  const x = curve.swept === 'filling' ? fluxScaleOf(model, curve).zero : curve.data.x[0]
  return pointOf(model, curve, x || (curve.swept === 'acFrequency' ? curve.data.x[1] : 0)).warnings
}

function* notesOf({ objective, uncertainty }: Outcome, fitted: Model): Generator<string> {
  if (fitted.curves.some(({ data }) => !data.error)) {
    yield 'The data have no error bars, so their noise is taken from the scatter between neighbours.'
  }
  const { errors, simulationErrors, outliers } = uncertainty
  if (outliers > 0)
    yield `χ² leaves out ${outliers === 1 ? 'one outlier' : `${outliers} outliers`}.`
  if (wrappingOffset(objective) !== undefined) {
    yield `The model repeats every ${formatAmount(periodOfModel(fitted), 'T')}; fieldOffset is the one nearest its start.`
  }
  if (errors.some((error, k) => error < UNDETERMINED && simulationErrors[k] > 0.75 * error)) {
    yield "The simulation's noise is most of the error. More effort would narrow it."
  }
}

/** What the simulation itself found amiss. A few of many points always draw a warning by chance. */
function doubtsOfGrids(grids: Grid[], results: string[]): Remarks {
  const unusedRatios = ['alphaXY', 'kappaOverNernst'].filter((key) => !results.includes(key))
  // The fit's own errors say what a missed precision comes to.
  const ignored = ['sampling.precision', ...unusedRatios.map((key) => quantity(key).symbol)]
  const matters = (text: string): boolean => !ignored.some((word) => text.includes(word))
  const warned = grids.flatMap(({ study, points }) => {
    const planned = expandStudy(study)
    return points.flatMap(
      ({ index, warnings }) =>
        warnings.find((text) => matters(text) && !planned[index].warnings.includes(text)) ?? [],
    )
  })
  const count = grids.reduce((total, { points }) => total + points.length, 0)
  if (warned.length <= 0.03 * count) return { warnings: [], notes: [] }
  const text = [
    `${warned.length} of the grid's ${count} points carry a warning, such as: ${warned[0]}`,
  ]
  return warned.length > count / 3 ? { warnings: text, notes: [] } : { warnings: [], notes: text }
}
