/** A run's methods paragraph, for a notebook or a paper. */
import type { RunView } from '../lab/types.ts'
import { settingsOf } from '../study/sweep/axes.ts'
import { EXPERIMENTS } from '../study/tables/experiments.ts'
import { errorsSentence, experimentSentences } from './experiment-sentences.ts'
import { modelSentences, valuesSentence } from './model-sentences.ts'
import { Citations, type Methods } from './references.ts'
import { spanOf } from './sampling.ts'

export function runMethods(run: RunView): Methods {
  const { study, points, pointCount, version } = run
  const citations = new Citations()
  const sentences = [
    `The simulations were made with jjlab ${version}, which implements the models of Andersson and Lidmar ${citations.cite('andersson')}.`,
    ...modelSentences(study, citations, run.summary.design),
    ...conditionsSentences(run),
    ...experimentSentences(run, citations),
    bktSentence(run, citations),
    errorsSentence(run),
    points.length < pointCount
      ? `Only ${points.length} of the ${pointCount} points of the sweep were completed.`
      : '',
  ]
  const cautions = [
    ...(points.length === 0
      ? ['No point has finished, so the paragraph cannot say how points were sampled.']
      : []),
    ...(run.warnings > 0
      ? [
          `The run has warnings, at ${run.warnings} of its ${points.length} points. Read them before you publish.`,
        ]
      : []),
    ...run.advisories.map(({ message }) => message),
  ]
  return { paragraph: sentences.filter(Boolean).join(' '), references: citations.list, cautions }
}

function conditionsSentences({ study, points }: RunView): string[] {
  const { cools, conditions: taken } = EXPERIMENTS[study.experiment.kind]
  const given = settingsOf(study).map(({ key }) => key)
  // A reader must not have to guess that these two were zero.
  const conditions = {
    ...(taken.includes('temperature') &&
      !cools &&
      !given.includes('temperature') && { temperature: 0 }),
    ...study.conditions,
    ...(!given.includes('filling') && { field: 0 }),
  }
  const isMoved = points.some(({ warnings }) =>
    warnings.some((text) => text.includes('the filling moved')),
  )
  const fillings = (): string => spanOf(points.map(({ parameters }) => Number(parameters.filling)))
  return [
    valuesSentence('The conditions were', { ...study, conditions }, /^conditions\./),
    study.conditions.filling ? 'The filling is the flux per cell in flux quanta.' : '',
    cools && given.includes('temperature')
      ? 'The temperature is the one at which the cooling began.'
      : '',
    isMoved
      ? `A periodic array holds whole flux quanta only, so the flux per cell was moved to the nearest allowed value, ${fillings()} Φ₀.`
      : '',
  ]
}

function bktSentence({ curves, study }: RunView, citations: Citations): string {
  const found = curves.filter(({ results }) => results.bktTemperature)
  if (study.experiment.kind !== 'equilibrium' || found.length === 0) return ''
  // A result for several sizes together names none of them.
  const sizes = settingsOf(study).filter(
    ({ key, swept }) => swept && ['nx', 'ny', 'size'].includes(key),
  )
  const isScaled = found.some(
    ({ parameters }) =>
      sizes.some(({ values }) => new Set(values).size > 1) &&
      sizes.every(({ key }) => !(key in parameters)),
  )
  return isScaled
    ? `T_BKT follows from the finite-size scaling of the helicity modulus ${citations.cite('weber')}.`
    : 'T_BKT is where the helicity modulus of the finite array crosses 2T/π.'
}
