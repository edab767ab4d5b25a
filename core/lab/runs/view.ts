import { analyseCurves } from '../../analysis/curves.ts'
import type { Project } from '../../project/project.ts'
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
  const analysed = analyseCurves(stored, study.experiment)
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
  return { ...run, study, points, curves }
}
