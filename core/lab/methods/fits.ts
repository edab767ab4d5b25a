import { z } from 'zod'
import { ANALYSIS_NAMES } from '../../analysis/fits/analyses.ts'
import { sum } from '../../analysis/statistics.ts'
import { rangeSchema, selectionSchema } from '../../fitting/data/selection.ts'
import { costOf, type Grid } from '../../fitting/grid/study.ts'
import { planPreview } from '../../fitting/preview.ts'
import { fitRequestSchema } from '../../fitting/request.ts'
import { IN_MEMORY } from '../../project/open.ts'
import type { Study } from '../../study/document/schema.ts'
import { analyseSource, loadDataset, loadTask, runFit, storedFit } from '../archive/fits.ts'
import { methodsOfFit } from '../archive/fit-methods.ts'
import { unfinishedFits } from '../archive/unfinished-fits.ts'
import { findGrids, obtainGrids } from '../archive/grids.ts'
import { Lab } from '../lab.ts'
import { byId, method, noInput } from './method.ts'

/** A preview that takes no longer than this is simulated unasked, and is not worth storing. */
const QUICK_SECONDS = 4

/** Beside the project, so that it neither fills the archive nor waits in the queue. */
async function simulateAside({ workers }: Lab, studies: Study[]): Promise<Grid[]> {
  const aside = new Lab(IN_MEMORY, { create: true, workers })
  try {
    return await obtainGrids(aside, studies)
  } finally {
    await aside.close()
  }
}

const analysisRequest = z.object({
  analysis: z.enum(ANALYSIS_NAMES),
  source: z.union([
    selectionSchema.pick({ measurement: true, x: true, y: true }),
    z.object({ run: z.string(), y: z.string().optional() }),
  ]),
  range: rangeSchema.optional(),
})

export const fitMethods = {
  'fits.dataset': method(selectionSchema, loadDataset),

  /** The preview if it is stored or quick, and else how long it would take. */
  'fits.findSurvey': method(fitRequestSchema, async (lab, request) => {
    const { studies, sheetsFrom } = planPreview(await loadTask(lab, request))
    const seconds = sum(studies.map(costOf)) / lab.workers
    const ids = findGrids(lab, studies)
    const stored = ids.every((id) => id && lab.project.runs.get(id).status === 'done')
    if (stored)
      return { run: ids[0]!, seconds, sheets: sheetsFrom(await obtainGrids(lab, studies)) }
    const sheets = seconds <= QUICK_SECONDS ? sheetsFrom(await simulateAside(lab, studies)) : null
    return { run: null, seconds, sheets }
  }),

  'fits.survey': method(fitRequestSchema, async (lab, request) => {
    const { studies, sheetsFrom } = planPreview(await loadTask(lab, request))
    const grids = await obtainGrids(lab, studies)
    return { run: grids[0].id, sheets: sheetsFrom(grids) }
  }),

  'fits.fit': method(fitRequestSchema, runFit),

  'fits.get': method(byId, (lab, { id }) => storedFit(lab, id)),

  'fits.methods': method(byId, (lab, { id }) => methodsOfFit(lab, id)),

  'fits.unfinished': method(noInput, ({ project }) => unfinishedFits(project)),

  'fits.analyse': method(analysisRequest, (lab, { analysis, source, range }) =>
    analyseSource(lab, analysis, source, range),
  ),
}
