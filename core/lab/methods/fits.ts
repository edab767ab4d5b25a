import { z } from 'zod'
import { ANALYSIS_NAMES } from '../../analysis/fits/analyses.ts'
import { prepareFit, surveyOrder, wideBox } from '../../fitting/fit.ts'
import { costOf, type GridOrder } from '../../fitting/grid/study.ts'
import { rangeSchema, selectionSchema } from '../../fitting/data/selection.ts'
import { fitRequestSchema, type FitRequest } from '../../fitting/request.ts'
import {
  analyseSource,
  findGrid,
  loadDataset,
  loadTask,
  obtainGrid,
  runFit,
  storedFit,
} from '../archive/fits.ts'
import type { Lab } from '../lab.ts'
import { byId, method } from './method.ts'

async function surveyOf(lab: Lab, request: FitRequest): Promise<GridOrder> {
  const { model, free } = prepareFit(await loadTask(lab, request))
  return surveyOrder(model, free, wideBox(free), request.effort)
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

  /** A stored run that lets the free values move widely, or else how long one would take. */
  'fits.findSurvey': method(fitRequestSchema, async (lab, request) => {
    const order = await surveyOf(lab, request)
    return { run: findGrid(lab, order) ?? null, seconds: costOf(order.study) / lab.workers }
  }),

  'fits.survey': method(fitRequestSchema, async (lab, request) => {
    const { id } = await obtainGrid(lab, await surveyOf(lab, request))
    return { run: id }
  }),

  'fits.fit': method(fitRequestSchema, runFit),

  'fits.get': method(byId, (lab, { id }) => storedFit(lab, id)),

  'fits.analyse': method(analysisRequest, (lab, { analysis, source, range }) =>
    analyseSource(lab, analysis, source, range),
  ),
}
