import { analyseCurves } from '../../analysis/curves.ts'
import { advisoriesFor, type Suspect } from '../../experiments/engine.ts'
import type { Project } from '../../project/project.ts'
import type { StoredPoint } from '../../project/types.ts'
import type { Study } from '../../study/document/parse.ts'
import { curveWithLaboratoryUnits, withLaboratoryUnits } from '../../study/sample/laboratory.ts'
import { pointOn } from '../../study/result-columns.ts'
import { studyGrid } from '../../study/sweep/sweep.ts'
import type { RunView } from '../types.ts'

/** A stored run, with what follows from its points taken together: slopes, exponents, T_BKT. */
export function readRun(project: Project, id: string, withDetails = false): RunView {
  const table = project.points(id)
  const [run, study, stored] = project.store.read(
    () => [project.runs.get(id), project.runs.study(id), table.all()] as const,
  )
  const analysed = analyseCurves(stored, study)
  const grid = study.sample && studyGrid(study)
  const points = analysed.points.map((result, at) => {
    const { index } = stored[at]
    const details = withDetails ? table.details(index) : undefined
    return {
      index,
      ...(grid ? withLaboratoryUnits(grid.pointAt(index), result) : result),
      ...(details && { details }),
    }
  })
  const curves = analysed.curves.map((curve) => {
    const on = grid && pointOn(curve, stored)
    return on ? curveWithLaboratoryUnits(grid.pointAt(on.index), curve) : curve
  })
  const advisories = advisoriesFor(run.version, () => suspectsOf(study, stored))
  return { ...run, study, points, curves, advisories }
}

function suspectsOf(study: Study, stored: StoredPoint[]): Suspect[] {
  const { count, settings, pointAt } = studyGrid(study)
  const finished = new Map(stored.map((point) => [point.index, point]))
  const hasBareTemperature =
    study.sample !== undefined && settings.some(({ key, unit }) => key === 'temperature' && !unit)
  return Array.from({ length: count }, (_, index) => ({
    point: pointAt(index),
    stored: finished.get(index),
    hasBareTemperature,
  }))
}
