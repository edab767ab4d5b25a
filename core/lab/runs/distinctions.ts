/** Tells runs of one name apart by the few settings in which their studies differ. */
import { groupBy } from '../../analysis/statistics.ts'
import type { Project } from '../../project/project.ts'
import type { RunListing } from '../../project/types.ts'
import { mostTelling } from '../../study/telling.ts'
import { NOT_SET, type Settings, settingsOfRun } from './settings.ts'

export interface Distinction {
  /** Into the study. It is empty for the run's number among those that nothing tells apart. */
  path: string
  text: string
}

interface Namesake {
  settings: Settings
  found: Distinction[]
}

/** By id, for the runs that share their name with another. */
export function distinctionsOf(project: Project): Record<string, Distinction[]> {
  const [kept, deleted] = [project.runs.list().reverse(), project.runs.listDeleted()]
  const all = amongNamesakes(project, kept)
  // A run in the trash is told from all others, while the others need not be told from it.
  const names = new Set(deleted.map(({ name }) => name))
  const withTrash = amongNamesakes(project, [
    ...kept.filter(({ name }) => names.has(name)),
    ...deleted,
  ])
  for (const { id } of deleted) if (withTrash[id]) all[id] = withTrash[id]
  return all
}

function amongNamesakes(project: Project, runs: RunListing[]): Record<string, Distinction[]> {
  const all: Record<string, Distinction[]> = {}
  for (const family of groupBy(runs, ({ name }) => name).filter(({ length }) => length > 1)) {
    const namesakes = family.map(({ id }) => ({
      id,
      settings: settingsOfRun(project, id),
      found: [],
    }))
    distinguish(namesakes)
    for (const { id, found } of namesakes) all[id] = found
  }
  return all
}

const signature = ({ settings }: Namesake, paths: string[]): string =>
  paths.map((path) => settings.get(path)?.identity).join('\n')

function distinguish(runs: Namesake[]): void {
  const paths = tellingPaths(runs)
  if (paths.length === 0) {
    runs.forEach(({ found }, index) => found.push({ path: '', text: `no. ${index + 1}` }))
    return
  }
  for (const { settings, found } of runs) {
    found.push(...paths.map((path) => ({ path, text: settings.get(path)?.text ?? NOT_SET })))
  }
  for (const alike of groupBy(runs, (run) => signature(run, paths))) {
    if (alike.length > 1) distinguish(alike)
  }
}

function tellingPaths(runs: Namesake[]): string[] {
  const kinds = (by: string[]): number => new Set(runs.map((run) => signature(run, by))).size
  const paths = [...new Set(runs.flatMap(({ settings }) => [...settings.keys()]))].filter(
    (path) => path !== 'sample.id' && kinds([path]) > 1,
  )
  return mostTelling(paths, kinds)
}
