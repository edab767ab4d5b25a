/** A fit's methods paragraph, for a notebook or a paper. */
import type { Model } from '../fitting/model/model.ts'
import { pathOf, withEntry } from '../fitting/model/values.ts'
import type { ComparedSet } from '../fitting/report/comparison.ts'
import { type FitReport, formatFitted } from '../fitting/report/report.ts'
import type { FitRequest } from '../fitting/request.ts'
import { quantityLabel } from '../measurements/quantities.ts'
import type { Study } from '../study/document/schema.ts'
import { inSentence, nameOfPath } from '../study/stated.ts'
import { CONDITION_KEYS } from '../study/tables/conditions.ts'
import { formatAmount, formatNumber } from '../study/units.ts'
import { experimentSentences, type Simulated } from './experiment-sentences.ts'
import { counted, modelSentences } from './model-sentences.ts'
import { Citations, type Methods } from './references.ts'
import { spanOf } from './sampling.ts'

export interface FitRecord {
  request: FitRequest & { study: Study }
  report: FitReport
  /** The runs that the fit rests on, as far as the project still has them. */
  grids: Simulated[]
  /** Its curves with their conditions, if the project still has the measurements. */
  curves?: Model['curves']
}

export function fitMethods(record: FitRecord): Methods {
  const { request, report, grids, curves } = record
  const citations = new Citations()
  const [grid] = grids
  const sentences = [
    `The data were fitted with jjlab${grid ? ` ${grid.version}` : ''}, which implements the models of Andersson and Lidmar ${citations.cite('andersson')}.`,
    ...report.sets.map((set, index) => dataSentence(set, index, record)),
    ...modelSentences(heldValuesOf(record), citations),
    'The model was simulated on a grid of conditions that covers the data, and interpolated by cubic polynomials.',
    ...(grid
      ? experimentSentences({ ...grid, points: grids.flatMap(({ points }) => points) }, citations)
      : []),
    ...resultSentences(request, report),
  ]
  const cautions = [
    ...(grid
      ? []
      : [
          'The runs of this fit are gone, so the paragraph lacks the version, the dynamics and the sampling.',
        ]),
    ...(curves
      ? []
      : ['The measurements are gone or cannot be read, so the paragraph lacks their conditions.']),
    ...report.warnings,
  ]
  return { paragraph: sentences.filter(Boolean).join(' '), references: citations.list, cautions }
}

/** The request's study holds start values, which must not pass for the model's. */
function heldValuesOf({ request, report }: FitRecord): Study {
  return Object.entries(report.parameters).reduce((study, [name, { value }]) => {
    const path = pathOf(name)
    // The values of single junctions are listed together, as numbers.
    return withEntry(study, path, path.startsWith('lattice.junctions.') ? value : '(fitted)')
  }, request.study)
}

function dataSentence(set: ComparedSet, index: number, { report, curves = [] }: FitRecord): string {
  const [x, y] = [set.x, set.y].map(({ quantity, name }) =>
    quantity ? inSentence({ label: quantityLabel(quantity) }) : `“${name}”`,
  )
  const span = (values: number[], unit = ''): string =>
    spanOf(values, (value) => formatAmount(value, unit))
  const dataset = [...new Set(curves.map(({ dataset }) => dataset))][index]
  const own = curves.filter((curve) => curve.dataset === dataset)
  const free = Object.keys(report.parameters).map(pathOf)
  const conditions = CONDITION_KEYS.flatMap((key) => {
    const given = own.filter(({ swept }) => swept !== key).map((curve) => curve.given[key])
    const isTold = given.some(({ value }) => value || key === 'temperature')
    if (!isTold || free.includes(given[0].field)) return []
    const { field, unit } = given[0]
    const values = given.map(({ value }) => value)
    return `${inSentence(nameOfPath(field))} ${span(values, unit)}${unit || !values.some(Boolean) ? '' : ' in reduced units'}`
  })
  const excitation = own[0]?.observable.reading === 'slope' && own[0].data.conditions.excitation
  if (excitation) conditions.push(`lock-in amplitude ${formatAmount(excitation, 'A')}`)
  const xs = set.curves.flatMap((curve) => curve.x)
  const family = set.curves.length > 1 ? ` in ${counted(set.curves.length, 'curve')}` : ''
  return (
    `“${set.name}” gave ${counted(xs.length, 'point')}${family} of ${y} against ${x}, from ${span(xs, set.x.unit)}` +
    `${conditions.length > 0 ? ` (${conditions.join('; ')})` : ''}.`
  )
}

function resultSentences({ loss, bounds = {} }: FitRequest, report: FitReport): string[] {
  const nameOf = (name: string): string => inSentence(nameOfPath(pathOf(name)))
  const curves = report.sets.flatMap((set) => set.curves)
  const weights = [
    ...(curves.some(({ error }) => error) ? ['the error bars of the data'] : []),
    ...(curves.some(({ error }) => !error) ? ['the scatter between neighbouring points'] : []),
  ]
  const limits = Object.entries(report.parameters).flatMap(([name, { unit }]) => {
    const { low, high } =
      Object.entries(bounds).find(([key]) => pathOf(key) === pathOf(name))?.[1] ?? {}
    const ends = [
      ...(low === undefined ? [] : [`at least ${formatAmount(low, unit)}`]),
      ...(high === undefined ? [] : [`at most ${formatAmount(high, unit)}`]),
    ]
    return ends.length > 0 ? `${nameOf(name)} ${ends.join(' and ')}` : []
  })
  const values = Object.entries(report.parameters).map(
    ([name, fitted]) => `${nameOf(name)} ${formatFitted(fitted).replace(/^(\(?)-/, '$1−')}`,
  )
  const method = loss === 'robust' ? 'minimising Cauchy’s robust loss' : 'least squares'
  return [
    `The free values were found by ${method}, with weights from ${weights.join(', or else from ')}.`,
    limits.length > 0 ? `Their bounds were: ${limits.join('; ')}.` : '',
    `The fit gave: ${values.join('; ')}.`,
    `The reduced χ² is ${formatNumber(report.reducedChiSquared, 3)} over ${counted(report.pointCount, 'point')}.`,
    ...report.notes.filter((note) => note.startsWith('χ² leaves out')),
    'Errors are one standard deviation. They include the noise of the data and of the simulation, but ' +
      'not the error of the time step or of the model.',
  ]
}
