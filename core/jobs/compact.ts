import { compactHarvests } from '../experiments/engine.ts'
import type { Project } from '../project/project.ts'
import { expandStudy } from '../study/sweep/sweep.ts'

export interface CompactReport {
  /** The file's size in bytes. */
  before: number
  after: number
}

/** Details are drawn, never computed with, and a picture shows no more digits than this. */
const DETAIL_DIGITS = 4

/**
 * Shrinks a project for keeping or sending: empties its bin, and of each finished run drops the
 * final states, pools the harvests and rounds the details. Results stay exactly as they are.
 */
export function compactProject(project: Project): CompactReport {
  const { store } = project
  const before = store.bytes
  store.write(() => {
    store.run('DELETE FROM runs WHERE deleted_at IS NOT NULL')
    store.run('DELETE FROM documents WHERE deleted_at IS NOT NULL')
  })
  for (const { id } of project.runs.list()) {
    store.write(() => project.runs.get(id).status === 'done' && compactRun(project, id))
  }
  store.vacuum()
  return { before, after: store.bytes }
}

function compactRun(project: Project, id: string): void {
  const work = project.work(id)
  const stored = project.points(id)
  work.dropStates()
  for (const point of expandStudy(project.runs.study(id))) {
    work.replaceHarvests(point.index, compactHarvests(point, work.harvests(point.index)))
    const details = stored.details(point.index)
    if (details) stored.putDetails(point.index, JSON.parse(JSON.stringify(details), rounded))
  }
}

function rounded(key: string, value: unknown): unknown {
  // A trace's interval is multiplied up to its time axis.
  if (typeof value !== 'number' || key === 'interval') return value
  return Number(value.toPrecision(DETAIL_DIGITS))
}
