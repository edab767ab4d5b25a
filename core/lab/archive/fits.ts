/** Fits in a project: their data, their grids from the archive, and their stored results. */
import type { AnalysisName } from '../../analysis/fits/analyses.ts'
import { InputError } from '../../errors.ts'
import {
  analyse,
  curvesOfDataset,
  curvesOfRun,
  type AnalysisReport,
} from '../../fitting/analysis.ts'
import { toDataset, type Dataset } from '../../fitting/data/dataset.ts'
import { fitSample, type FitTask } from '../../fitting/fit.ts'
import { satisfies, type GridOrder } from '../../fitting/grid/study.ts'
import type { FitReport } from '../../fitting/report/report.ts'
import type { Range, Selection } from '../../fitting/data/selection.ts'
import type { FitRequest } from '../../fitting/request.ts'
import type { Grid } from '../../fitting/grid/surface.ts'
import { GRID_TAG } from '../../fitting/grid/tag.ts'
import type { RunListing, StoredDocument } from '../../project/types.ts'
import { parseStudy } from '../../study/document/parse.ts'
import type { Lab } from '../lab.ts'
import { loadMeasurement } from './measurements.ts'

/** The body of a document of kind `fit`. It can be shown without its measurements and its grid. */
export interface StoredFit {
  request: FitRequest
  report: FitReport
}

export async function loadDataset(
  lab: Lab,
  { measurement, x, y, ...rest }: Selection,
): Promise<Dataset> {
  const columns = { ...(x !== undefined && { x }), ...(y !== undefined && { y }) }
  return toDataset(await loadMeasurement(lab, measurement, columns), rest)
}

export async function loadTask(
  lab: Lab,
  { study, data, free, effort }: FitRequest,
): Promise<FitTask> {
  const datasets = await Promise.all(data.map((selection) => loadDataset(lab, selection)))
  return { study: parseStudy(study), datasets, free, effort }
}

/** The most precise stored run that satisfies the order. */
export function findGrid(lab: Lab, order: GridOrder): string | undefined {
  const { runs } = lab.project
  const { experiment, lattice, dynamics } = order.study
  const mayServe = ({ status, summary }: RunListing): boolean =>
    status === 'done' &&
    summary.experiment === experiment.kind &&
    summary.lattice === lattice.kind &&
    summary.model === dynamics.model &&
    (['temperature', 'filling', 'current'] as const).every((key) => {
      const [low, high] = order.needs[key].interval
      const slack = 1e-5 * Math.max(Math.abs(low), Math.abs(high)) + 1e-9
      const range = summary.ranges[key] ?? [0, 0]
      return range[0] <= low + slack && range[1] >= high - slack
    })
  return runs
    .list()
    .filter(mayServe)
    .map(({ id }) => ({ id, study: runs.study(id) }))
    .sort((a, b) => Number(b.study.sampling.time ?? 0) - Number(a.study.sampling.time ?? 0))
    .find(({ study }) => satisfies(study, order))?.id
}

export async function obtainGrid(lab: Lab, order: GridOrder): Promise<Grid> {
  const stored = findGrid(lab, order)
  return stored ? lab.getRun(stored) : lab.runStudy(order.study, { tags: [GRID_TAG] })
}

export async function runFit(lab: Lab, request: FitRequest): Promise<StoredDocument<StoredFit>> {
  const { project } = lab
  const task = await loadTask(lab, request)
  const report = await fitSample(task, (order) => obtainGrid(lab, order))
  const name =
    request.name || `Fit of ${[...new Set(task.datasets.map((set) => set.name))].join(', ')}`
  const body: StoredFit = { request: { ...request, study: task.study }, report }
  const { id } = project.documents.create({ kind: 'fit', name: name.slice(0, 1000), body })
  return project.documents.get<StoredFit>(id)
}

export function storedFit(lab: Lab, id: string): StoredDocument<StoredFit> {
  const document = lab.project.documents.get<StoredFit>(id)
  if (document.kind !== 'fit') throw new InputError(`"${document.name}" is not a fit.`, 'id')
  return document
}

export type AnalysisSource =
  Pick<Selection, 'measurement' | 'x' | 'y'> | { run: string; y?: string }

export async function analyseSource(
  lab: Lab,
  name: AnalysisName,
  source: AnalysisSource,
  range?: Range,
): Promise<AnalysisReport> {
  if ('run' in source)
    return analyse(name, curvesOfRun(name, lab.getRun(source.run), { result: source.y, range }))
  return analyse(name, curvesOfDataset(name, await loadDataset(lab, { ...source, range })))
}
