import type { DesignBody } from '../designs/design.ts'
import { tidyJunction } from '../lattice/edit/network.ts'
import { planTasks, type Task } from '../experiments/engine.ts'
import type { CustomSpec } from '../lattice/spec.ts'
import type { Project } from '../project/project.ts'
import type { NewRun } from '../project/runs.ts'
import type { Labels, RunSummary } from '../project/types.ts'
import { withLaboratoryUnits } from '../study/sample/laboratory.ts'
import { parseStudy, type Study } from '../study/document/parse.ts'
import type { Point } from '../study/point.ts'
import type { PointResult } from '../study/result.ts'
import { expandStudy } from '../study/sweep/sweep.ts'

/** A study that has passed every check that can be made before it runs. */
export interface PlannedStudy {
  study: Study
  seed: number
  pointCount: number
  summary: RunSummary
  tasks: Task[]
}

export function planStudy(document: unknown): PlannedStudy {
  const study = parseStudy(document)
  const points = expandStudy(study)
  return {
    study,
    seed: points[0].sampling.seed,
    pointCount: points.length,
    summary: summarise(study, points),
    tasks: planTasks(points),
  }
}

/** Stores a run that nobody works on yet, and returns its id. */
export function storeRun(
  project: Project,
  { tasks, ...run }: PlannedStudy,
  {
    name = run.study.name,
    tags = [],
    notes = '',
    ...identity
  }: Partial<Pick<NewRun, keyof Labels | 'id' | 'version'>> = {},
): string {
  const summary = { ...run.summary, design: designNameOf(project, run.study.lattice) }
  return project.store.write(() => {
    const runId = project.runs.create({ ...run, ...identity, summary, name, tags, notes })
    project.work(runId).addPlan(tasks)
    return runId
  })
}

/** Looked up, and not passed along with the study, so that a study file's network is known too. */
function designNameOf({ documents }: Project, lattice: Study['lattice']): string | undefined {
  if (lattice.kind !== 'custom') return undefined
  const drawing = ({ islands, junctions }: Pick<CustomSpec, 'islands' | 'junctions'>): string =>
    JSON.stringify([islands.map(({ x, y }) => [x, y]), junctions.map(tidyJunction)])
  const wanted = drawing(lattice as CustomSpec)
  const lastEditedFirst = documents
    .list('design')
    .sort((a, b) => b.updatedAt.localeCompare(a.updatedAt))
  return lastEditedFirst.find(({ id }) => {
    const drawn = documents.get<Partial<DesignBody> | null>(id).body?.lattice
    return (
      drawn?.kind === 'custom' &&
      drawn.islands?.length === lattice.islands.length &&
      drawing(drawn) === wanted
    )
  })?.name
}

function summarise(study: Study, points: Point[]): RunSummary {
  const [first] = points
  const ranges: RunSummary['ranges'] = {}
  const swept = new Set<string>()
  function include(values: object): void {
    for (const [key, value] of Object.entries(values)) {
      if (typeof value !== 'number') continue
      const range = (ranges[key] ??= [value, value])
      range[0] = Math.min(range[0], value)
      range[1] = Math.max(range[1], value)
    }
  }
  for (const { parameters } of points) {
    include(parameters)
    for (const key in { ...first.parameters, ...parameters })
      if (parameters[key] !== first.parameters[key]) swept.add(key)
  }
  include(first.dynamics)
  for (const lattice of new Set(points.map((point) => point.lattice))) {
    include(lattice)
    include(lattice.disorder ?? {})
  }
  return {
    experiment: first.experiment.kind,
    lattice: first.lattice.kind,
    model: study.dynamics.model,
    hasSample: study.sample !== undefined,
    ...(study.sample?.id && { sample: study.sample.id }),
    swept: [...swept],
    ranges,
    ...(study.sample && { siRanges: siRangesOf(points) }),
  }
}

function siRangesOf(points: Point[]): RunSummary['siRanges'] {
  const ranges: RunSummary['siRanges'] = {}
  for (const point of points) {
    const unsampled = { parameters: point.parameters, results: {} } as PointResult
    const { siParameters = {} } = withLaboratoryUnits(point, unsampled)
    for (const [key, { value, unit }] of Object.entries(siParameters)) {
      const { range } = (ranges[key] ??= { range: [value, value], unit })
      range[0] = Math.min(range[0], value)
      range[1] = Math.max(range[1], value)
    }
  }
  return ranges
}
