/** Tells runs of one name apart by the few settings in which their studies differ. */
import { createHash } from 'node:crypto'
import { groupBy } from '../../analysis/statistics.ts'
import type { Project } from '../../project/project.ts'

export interface Distinction {
  /** Into the study. It is empty for the run's number among those that nothing tells apart. */
  path: string
  text: string
}

const MOST_NAMED = 3
const MOST_LISTED = 4

/** A study never changes, so each is read once. */
const settingsByProject = new WeakMap<Project, Map<string, Map<string, string>>>()

function flatten(value: unknown, path: string): [string, string][] {
  if (typeof value !== 'object' || value === null) return [[path, String(value)]]
  if (Array.isArray(value)) {
    const isPlain = value.every((entry) => typeof entry !== 'object')
    if (isPlain && value.length <= MOST_LISTED) return [[path, value.join(' / ')]]
    const digest = createHash('sha1').update(JSON.stringify(value)).digest('hex').slice(0, 4)
    return [[path, `${isPlain ? `${value[0]} … ${value.at(-1)}` : value.length} (set ${digest})`]]
  }
  if ('from' in value && 'to' in value) {
    const { from, to, ...spacing } = value
    return [[path, `${from} … ${to}`], ...flatten(spacing, path)]
  }
  return Object.entries(value).flatMap(([key, inner]) =>
    flatten(inner, path ? `${path}.${key}` : key),
  )
}

function settingsOf(project: Project, id: string): Map<string, string> {
  const known = settingsByProject.get(project) ?? new Map()
  settingsByProject.set(project, known)
  if (!known.has(id)) {
    const { name, $schema, experiment, ...rest } = project.runs.study(id)
    known.set(id, new Map(flatten({ experiment, ...rest }, '')))
  }
  return known.get(id)
}

/** By id, for the runs that share their name with another. */
export function distinctionsOf(project: Project): Record<string, Distinction[]> {
  const families = groupBy(project.runs.list().reverse(), ({ name }) => name)
  const entries = families
    .filter(({ length }) => length > 1)
    .flatMap((runs) => {
      const found = distinguish(runs.map(({ id }) => settingsOf(project, id)))
      return runs.map(({ id }, index) => [id, found[index]])
    })
  return Object.fromEntries(entries)
}

/** Takes, time after time, the setting that tells the most runs apart. */
function distinguish(all: Map<string, string>[]): Distinction[][] {
  const paths = [...new Set(all.flatMap((settings) => [...settings.keys()]))]
  const chosen: string[] = []
  const signatures = (by: string[]): string[] =>
    all.map((settings) => by.map((path) => settings.get(path)).join('\n'))
  const kinds = (by: string[]): number => new Set(signatures(by)).size
  while (chosen.length < MOST_NAMED) {
    const counts = paths.map((path) => kinds([...chosen, path]))
    const most = Math.max(...counts)
    if (most <= kinds(chosen)) break
    chosen.push(paths[counts.indexOf(most)])
  }

  const own = signatures(chosen)
  const [totals, seen] = [new Map<string, number>(), new Map<string, number>()]
  for (const signature of own) totals.set(signature, (totals.get(signature) ?? 0) + 1)
  return all.map((settings, index) => {
    const number = (seen.get(own[index]) ?? 0) + 1
    seen.set(own[index], number)
    return [
      ...chosen.map((path) => ({ path, text: settings.get(path) ?? 'not set' })),
      ...(totals.get(own[index])! > 1 ? [{ path: '', text: `no. ${number}` }] : []),
    ]
  })
}
