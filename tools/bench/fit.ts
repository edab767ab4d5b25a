/** A fit of one junction from start values 50% off: its time, its accuracy and its error bars. */
import { compare } from '../../core/fitting/report/comparison.ts'
import { buildModel } from '../../core/fitting/model/build.ts'
import { surfacesOf } from '../../core/fitting/grid/prediction.ts'
import type { FitReport } from '../../core/fitting/report/report.ts'
import { loadTask, runFit } from '../../core/lab/archive/fits.ts'
import { Lab } from '../../core/lab/lab.ts'
import { storeMeasurement } from '../../core/lab/archive/measurements.ts'
import { syntheticIvFile } from '../example/ambegaokar-halperin.ts'
import { JUNCTION_STUDY } from '../example/synthetic-fit.ts'
import { atMost, type Measured } from './measured.ts'

const TRUTH = { criticalCurrent: 4e-7, resistance: 25 }
const COPIES = 20

/** Each copy has its own project and seed, so that the simulation's noise is drawn anew too. */
async function fitCopy(
  seed: number,
  effort?: number,
): Promise<{ report: FitReport; seconds: number; slide: number }> {
  const lab = new Lab(':memory:', { create: true, workers: 2 })
  const text = syntheticIvFile({
    ...TRUTH,
    temperature: 4.2,
    largestCurrent: 1e-6,
    noise: 2e-7,
    count: 81,
    seed,
  })
  const { id } = await storeMeasurement(lab, { fileName: 'iv.csv', bytes: Buffer.from(text) })
  const study = { ...JUNCTION_STUDY, sampling: { seed } }
  const request = { study, data: [{ measurement: id }], free: Object.keys(TRUTH), effort }
  const start = performance.now()
  const { report } = (await runFit(lab, request)).body
  const seconds = (performance.now() - start) / 1000

  const task = await loadTask(lab, request)
  const model = buildModel(task.study, task.datasets)
  const surfaces = surfacesOf(model, lab.getRun(report.grid))
  const before = performance.now()
  for (let i = 0; i < 20; i++) compare(model, surfaces, { ...model.sample, ...TRUTH })
  const slide = (performance.now() - before) / 20
  await lab.close()
  return { report, seconds, slide }
}

export default async function benchmark(): Promise<Measured[]> {
  const { report, seconds, slide } = await fitCopy(0)
  const copies: FitReport[] = []
  for (let seed = 1; seed <= COPIES; seed++) copies.push((await fitCopy(seed, 3)).report)
  return [
    atMost('Fit of Ic and R, two workers', seconds, 's', 60),
    atMost('Rescaling for one move of a slider', slide, 'ms', 16),
    ...Object.entries(TRUTH).flatMap(([key, truth]): Measured[] => {
      const pulls = copies.map(
        ({ parameters }) => (parameters[key].value - truth) / parameters[key].error,
      )
      const ratio = Math.sqrt(pulls.reduce((sum, pull) => sum + pull ** 2, 0) / COPIES)
      return [
        atMost(`${key}: off by`, 100 * Math.abs(report.parameters[key].value / truth - 1), '%', 3),
        {
          name: `${key}: scatter over reported error, ${COPIES} copies`,
          value: ratio,
          unit: '×',
          target: '0.7 to 1.4',
          met: ratio >= 0.7 && ratio <= 1.4,
        },
      ]
    }),
  ]
}
