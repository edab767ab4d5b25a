/** The runs that fits simulate. They are ordinary runs, which a tag tells from the user's own. */
import type { Grid } from '../../fitting/grid/study.ts'
import { GRID_TAG } from '../../fitting/grid/tag.ts'
import { isActive } from '../../project/runs.ts'
import type { Study } from '../../study/document/schema.ts'
import type { Lab } from '../lab.ts'

/** For each study, the run of just that study that the project holds, finished or not. */
export function findGrids({ project: { runs } }: Lab, studies: Study[]): (string | undefined)[] {
  const names = new Set(studies.map(({ name }) => name))
  const stored = runs
    .list()
    .filter(
      ({ name, tags, status }) => tags.includes(GRID_TAG) && names.has(name) && status !== 'failed',
    )
    .map(({ id }) => [JSON.stringify(runs.study(id)), id] as const)
  const byStudy = new Map(stored)
  return studies.map((study) => byStudy.get(JSON.stringify(study)))
}

/** Takes up the runs that are there, and starts the others. If one is stopped, so are the rest. */
export async function obtainGrids(lab: Lab, studies: Study[]): Promise<Grid[]> {
  const ids: string[] = []
  try {
    for (const [i, found] of findGrids(lab, studies).entries()) {
      if (found) lab.resume(found)
      ids.push(found ?? lab.startStudy(studies[i], { tags: [GRID_TAG] }))
    }
    return await Promise.all(ids.map((id) => lab.finished(id)))
  } catch (error) {
    const active = lab.closed ? [] : ids.filter((id) => isActive(lab.project.runs.get(id)))
    await Promise.all(active.map((id) => lab.stop(id, 'cancelled')))
    throw error
  }
}
