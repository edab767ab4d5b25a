/** The figures of a run that are no plots of its table, for `jjlab plot --view`. */
import { InputError } from '../errors.ts'
import type { Lab } from '../lab/lab.ts'
import { readReplicas } from '../lab/runs/replicas.ts'
import { pointFigure } from '../plots/detail-figures.ts'
import type { Figure } from '../plots/figure.ts'
import { histogramFigure } from '../plots/histogram-figure.ts'
import { replicaFigure, replicaKeys } from '../plots/replica-figure.ts'
import type { Units } from '../plots/spec.ts'
import { studyGrid } from '../study/sweep/sweep.ts'

export const RUN_VIEWS = ['spectrum', 'trace', 'histogram', 'replicas'] as const

export interface ViewOptions {
  view?: (typeof RUN_VIEWS)[number]
  point?: number
  y?: string[]
  units?: Units
}

export function viewOfRun(
  lab: Lab,
  id: string,
  { view, point = 0, units, y }: ViewOptions,
): Figure {
  const run = lab.getRun(id)
  const laboratory = run.study.sample !== undefined && units !== 'reduced'
  if (view === 'histogram') {
    const figure = histogramFigure(run, laboratory)
    if (figure) return figure
    throw new InputError(
      'this run has no histogram. It takes a ramp over the current on which replicas switch at T > 0',
      '--view',
    )
  }
  if (view === 'replicas') {
    const replicas = readReplicas(lab.project, id)
    const keys = replicaKeys(run, replicas)
    if (keys.length === 0)
      throw new InputError(
        'the replicas of this run agree, so it has kept only their mean',
        '--view',
      )
    const [key = keys[0]] = y ?? []
    if (keys.includes(key)) return replicaFigure(run, replicas, key, laboratory)
    throw new InputError(
      `"${key}" is not kept for each replica; give one of ${keys.join(', ')}`,
      '--y',
    )
  }

  const result = run.points.find(({ index }) => index === point)
  if (!result) {
    const known = `its points count from 0 to ${run.pointCount - 1}`
    throw new InputError(`the run has no finished point ${point}; ${known}`, '--point')
  }
  const details = lab.project.points(id).details(point) ?? {}
  const figure = pointFigure(
    view!,
    { ...result, details },
    studyGrid(run.study).pointAt(point),
    laboratory,
  )
  if (figure) return figure
  throw new InputError(
    `this point has kept no ${view}. Run the study with experiment.${view} set to true`,
    '--view',
  )
}
