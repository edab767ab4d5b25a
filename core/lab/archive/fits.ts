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
import { fitSample } from '../../fitting/fit.ts'
import type { FitTask } from '../../fitting/search/prepare.ts'
import type { FitReport } from '../../fitting/report/report.ts'
import type { Range, Selection } from '../../fitting/data/selection.ts'
import type { FitRequest } from '../../fitting/request.ts'
import type { StoredDocument } from '../../project/types.ts'
import { parseStudy } from '../../study/document/parse.ts'
import type { Lab } from '../lab.ts'
import { obtainGrids } from './grids.ts'
import { loadMeasurement } from './measurements.ts'
import { FitProgress } from './unfinished-fits.ts'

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
  { study, data, ...options }: FitRequest,
): Promise<FitTask> {
  const datasets = await Promise.all(data.map((selection) => loadDataset(lab, selection)))
  return { study: parseStudy(study), datasets, ...options }
}

/**
 * Every simulation is a stored run, and the course of a fit follows from its request alone. So one
 * that was killed goes on where it was when it is asked for again.
 */
export async function runFit(lab: Lab, request: FitRequest): Promise<StoredDocument<StoredFit>> {
  const { project } = lab
  const { documents, runs, store } = project
  const task = await loadTask(lab, request)
  const files = [...new Set(task.datasets.map((set) => set.name))]
  const name = (request.name || `Fit of ${files.join(', ')}`).slice(0, 1000)
  const asked = { ...request, study: task.study }

  const used = new Set<string>()
  const progress = new FitProgress(project)
  try {
    const report = await fitSample(task, async (studies) => {
      progress.running(name, asked)
      const grids = await obtainGrids(lab, studies)
      for (const { id } of grids) used.add(id)
      return grids
    })
    return store.write(() => {
      // The runs that only showed the way are of no further use.
      for (const id of used) if (!report.grids!.includes(id)) runs.erase(id)
      progress.done()
      return documents.create<StoredFit>({ kind: 'fit', name, body: { request: asked, report } })
    })
  } catch (error) {
    // Closing the project interrupts a fit, which is then offered again at the next start.
    if (!lab.closed && lab.project === project) progress.stopped()
    throw error
  } finally {
    progress.release()
  }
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
