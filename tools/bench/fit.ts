/** A fit of one junction from start values 50% off, and a move of a slider. */
import { Response } from '../../core/fitting/grid/response.ts'
import { planPreview } from '../../core/fitting/preview.ts'
import { compare } from '../../core/fitting/report/comparison.ts'
import { prepareModel } from '../../core/fitting/search/prepare.ts'
import { loadTask, runFit } from '../../core/lab/archive/fits.ts'
import { obtainGrids } from '../../core/lab/archive/grids.ts'
import { storeMeasurement } from '../../core/lab/archive/measurements.ts'
import { Lab } from '../../core/lab/lab.ts'
import { syntheticIvFile } from '../example/ambegaokar-halperin.ts'
import { JUNCTION_STUDY } from '../example/synthetic-fit.ts'
import { atMost, type Measured } from './measured.ts'

const TRUTH = { criticalCurrent: 4e-7, resistance: 25 }
const MOVES = 20

export default async function benchmark(): Promise<Measured[]> {
  const lab = new Lab(':memory:', { create: true, workers: 2 })
  const text = syntheticIvFile({
    ...TRUTH,
    temperature: 4.2,
    largestCurrent: 1e-6,
    noise: 2e-7,
    count: 81,
    seed: 0,
  })
  const { id } = await storeMeasurement(lab, { fileName: 'iv.csv', bytes: Buffer.from(text) })
  const request = { study: JUNCTION_STUDY, data: [{ measurement: id }], free: Object.keys(TRUTH) }
  const start = performance.now()
  const { report } = (await runFit(lab, request)).body
  const seconds = (performance.now() - start) / 1000

  const task = await loadTask(lab, request)
  const { studies, sheetsFrom } = planPreview(task)
  const response = new Response(sheetsFrom(await obtainGrids(lab, studies)))
  const { model } = prepareModel(task)
  const before = performance.now()
  for (let i = 0; i < MOVES; i++)
    compare({ ...model, sample: { ...model.sample, ...TRUTH } }, response)
  const slide = (performance.now() - before) / MOVES
  await lab.close()
  return [
    atMost('Fit of Ic and R, two workers', seconds, 's', 60),
    atMost('Rescaling for one move of a slider', slide, 'ms', 16),
    ...Object.entries(TRUTH).map(([key, truth]) =>
      atMost(`${key}: off by`, 100 * Math.abs(report.parameters[key].value / truth - 1), '%', 3),
    ),
  ]
}
