/** Gathers from a project what a fit's methods paragraph needs. */
import { InputError } from '../../errors.ts'
import { pair } from '../../fitting/model/build.ts'
import { pathOf } from '../../fitting/model/values.ts'
import { fitMethods } from '../../notebook/fit-methods.ts'
import type { Methods } from '../../notebook/references.ts'
import { parseStudy } from '../../study/document/parse.ts'
import type { Lab } from '../lab.ts'
import { loadTask, storedFit } from './fits.ts'

export async function methodsOfFit(lab: Lab, id: string): Promise<Methods> {
  const { runs, documents } = lab.project
  const {
    createdAt,
    body: { request, report },
  } = storedFit(lab, id)
  const grids = (report.grids ?? [report.grid])
    .filter((grid) => runs.has(grid))
    .map((grid) => lab.getRun(grid))
  // A report does not keep the conditions of its curves, so they are read again as the fit read them.
  const curves = await loadTask(lab, request)
    .then(({ study, datasets, free }) => pair(study, datasets, free.map(pathOf)).curves)
    .catch((error) => {
      if (error instanceof InputError) return undefined
      throw error
    })
  const methods = fitMethods({
    request: { ...request, study: parseStudy(request.study) },
    report,
    grids,
    curves,
  })
  const isRevised =
    curves &&
    request.data.some(({ measurement }) => documents.get(measurement).updatedAt > createdAt)
  const cautions = new Set([
    ...(isRevised
      ? ['A measurement was changed after this fit. The paragraph gives its present conditions.']
      : []),
    ...methods.cautions,
    ...grids.flatMap(({ advisories }) => advisories.map(({ message }) => message)),
  ])
  return { ...methods, cautions: [...cautions] }
}
