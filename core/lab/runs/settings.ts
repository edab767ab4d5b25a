/** A study as a flat list of settings, in which runs are compared with each other and with samples. */
import { createHash } from 'node:crypto'
import type { Project } from '../../project/project.ts'
import { withAmountsInSi } from '../../search/amounts.ts'
import type { Study } from '../../study/document/parse.ts'

export interface Setting {
  text: string
  /** Equal where two values mean the same, as "4.2 K" and "4200 mK" do. */
  identity: string
  isSwept: boolean
}

/** By their dotted path in the study. */
export type Settings = Map<string, Setting>

export const NOT_SET = 'not set'
const MOST_LISTED = 4

const values = new Map<string, Setting>()

/** Runs have most of their values in common, and so each is read and held once. */
function settingOf(text: string, isSwept: boolean): Setting {
  let fixed = values.get(text)
  if (!fixed) values.set(text, (fixed = { text, identity: withAmountsInSi(text), isSwept: false }))
  return isSwept ? { ...fixed, isSwept } : fixed
}

function flatten(value: unknown, path: string, isSwept = false): [string, Setting][] {
  const setting = (text: string, swept = isSwept): [string, Setting] => [
    path,
    settingOf(text, swept),
  ]
  if (value === undefined) return []
  if (typeof value !== 'object' || value === null) return [setting(String(value))]
  if (Array.isArray(value)) {
    const isPlain = value.every((entry) => typeof entry !== 'object')
    const isSweep = isPlain && value.length > 1 && !path.startsWith('lattice.terminals')
    if (isPlain && value.length <= MOST_LISTED) return [setting(value.join(' / '), isSweep)]
    const digest = createHash('sha1').update(JSON.stringify(value)).digest('hex').slice(0, 8)
    const extent = isPlain ? `${value[0]} … ${value.at(-1)}` : value.length
    return [
      [path, { text: `${extent} (set ${digest.slice(0, 4)})`, identity: digest, isSwept: isSweep }],
    ]
  }
  if ('from' in value && 'to' in value) {
    const { from, to, ...spacing } = value
    return [setting(`${from} … ${to}`, true), ...flatten(spacing, path, true)]
  }
  return Object.entries(value).flatMap(([key, inner]) =>
    flatten(inner, path ? `${path}.${key}` : key, isSwept),
  )
}

export function settingsOfStudy(study: Study): Settings {
  const { name, $schema, experiment, ...rest } = study
  const { lattice } = rest
  const sized = 'nx' in lattice ? { ...lattice, ny: lattice.ny ?? lattice.nx } : lattice
  return new Map(flatten({ experiment, ...rest, lattice: sized }, ''))
}

const settingsByProject = new WeakMap<Project, Map<string, Settings>>()

/** A run's study never changes, so each is read once. */
export function settingsOfRun(project: Project, id: string): Settings {
  const known = settingsByProject.get(project) ?? new Map()
  settingsByProject.set(project, known)
  if (!known.has(id)) known.set(id, settingsOfStudy(project.runs.study(id)))
  return known.get(id)
}
