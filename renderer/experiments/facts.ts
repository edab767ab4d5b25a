/** A study as a list of labelled values, for a run's page and for telling runs apart. */
import { hasTerminals } from '../../core/study/sweep/geometry.ts'
import type { Study } from '../../core/study/document/parse.ts'
import { QUANTITIES, quantity } from '../../core/study/quantities.ts'
import { EXPERIMENTS } from '../../core/study/tables/experiments.ts'
import {
  CONDITIONS,
  RAMPED_CONDITIONS,
  reducedKey,
  writtenKeys,
} from '../../core/study/tables/conditions.ts'
import { LAWS } from '../../core/study/tables/laws.ts'
import { SAMPLE_VALUES } from '../../core/study/tables/sample-values.ts'
import { readAmount } from '../../core/study/units.ts'
import { plural } from '../ui/format.ts'
import { isRecord } from './document.ts'
import { entriesOf } from './fields/entry.ts'
import {
  BOUNDARIES,
  CONTACTS,
  DISTRIBUTIONS,
  LATTICES,
  MODELS,
  nameOf,
  rampLabel,
} from './names.ts'

export interface Fact {
  path: string
  label: string
  text: string
  /** Of bare numbers. Text brings its own. */
  unit: string
  /** Equal where two values mean the same, however they are written or shortened. */
  identity: string
}

const LABELS: Record<string, string> = {
  '': 'Study',
  name: 'Name',
  lattice: 'Lattice',
  sample: 'Sample',
  'experiment.kind': 'Experiment',
  'experiment.ramp': 'Ramp',
  'experiment.ramp.over': 'Ramp',
  'experiment.ramp.back': 'Ramp back',
  'experiment.maps': 'Maps',
  'experiment.trace': 'Voltage trace',
  'experiment.criterion': 'Criterion',
  'conditions.field': 'Magnetic field',
  'lattice.kind': 'Lattice',
  'lattice.islands': 'Islands',
  'lattice.junctions': 'Junctions',
  'lattice.box.x': 'Period in x',
  'lattice.box.y': 'Period in y',
  'lattice.boundary.x': 'Boundary in x',
  'lattice.boundary.y': 'Boundary in y',
  'lattice.terminals': 'Terminals',
  'lattice.terminals.source': 'Source',
  'lattice.terminals.drain': 'Drain',
  'lattice.terminals.contact': 'Contact',
  'lattice.terminals.probes.inset': 'Inset of the probes',
  'lattice.terminals.probes.plus': 'Probe +',
  'lattice.terminals.probes.minus': 'Probe −',
  'lattice.disorder.seed': 'Seed of the disorder',
  'lattice.disorder.distribution': 'Distribution',
  'lattice.disorder.constantIcR': 'Constant IcR',
  'dynamics.model': 'Dynamics',
  'sample.criticalCurrentLaw': 'Ic(T)',
  'sample.criticalCurrentTable': 'Table of Ic(T)',
  ...Object.fromEntries(
    Object.entries(SAMPLE_VALUES).map(([key, { label }]) => [`sample.${key}`, label]),
  ),
}

const CHOICES: Record<string, Parameters<typeof nameOf>[0]> = {
  'experiment.kind': EXPERIMENTS,
  'experiment.ramp.over': Object.fromEntries(
    writtenKeys(RAMPED_CONDITIONS).map((name) => [name, rampLabel(reducedKey(name))]),
  ),
  'lattice.kind': LATTICES,
  'lattice.boundary.x': BOUNDARIES,
  'lattice.boundary.y': BOUNDARIES,
  'lattice.terminals.contact': CONTACTS,
  'lattice.disorder.distribution': DISTRIBUTIONS,
  'dynamics.model': MODELS,
  'sample.criticalCurrentLaw': LAWS,
}

export const SECTIONS = [
  'experiment',
  'conditions',
  'lattice',
  'dynamics',
  'sample',
  'sampling',
] as const
const SI_UNITS = [
  ...Object.values(SAMPLE_VALUES).map(({ unit }) => unit),
  ...Object.values(CONDITIONS).flatMap(({ units }) => units),
  'V',
  'V/m',
]
const MOST_LISTED = 8

/** "Temperature" for `conditions.temperature`, for a place inside it, and for the bare key. */
export function labelOfPath(path: string): string {
  const field = path.replace(/(\[.*|\.(from|to|count|scale))$/, '')
  return LABELS[field] ?? QUANTITIES[field.split('.').at(-1)!]?.label ?? path
}

const CARDS: Record<string, string> = { sampling: 'Sampling', sample: 'Laboratory units' }
const STUDY_KEY = new RegExp(`(?<![\\w"/.])(${SECTIONS.join('|')})(?:\\.[a-zA-Z]\\w*)+`, 'g')

/** The core's messages name the keys of a study file. In the window they name the form's fields. */
export function withFormLabels(message: string): string {
  return message.replace(STUDY_KEY, (path, section: string) => {
    const label = labelOfPath(path)
    if (label === path) return path
    return CARDS[section] ? `“${label}” (under ${CARDS[section]})` : `“${label}”`
  })
}

/** The reduced unit of a quantity. Without terminals, every current is a density. */
export function reducedUnitOf(key: string, terminals: boolean): string {
  const unit = quantity(key).reducedUnit
  return unit === 'Ic' && !terminals && key !== 'kappaOverNernst' ? 'Ic/a' : unit
}

export function factsOf(study: Study): Fact[] {
  const { lattice, conditions } = study
  const traits = EXPERIMENTS[study.experiment.kind]
  const unstated = traits.conditions.filter(
    (key) =>
      (key === 'temperature' && !traits.cools) ||
      (key === 'filling' && conditions.field === undefined),
  )
  const complete = {
    ...study,
    conditions: { ...Object.fromEntries(unstated.map((key) => [key, 0])), ...conditions },
    lattice:
      'nx' in lattice ? { kind: '', nx: 0, ny: lattice.nx, ...(lattice as object) } : lattice,
  }
  return SECTIONS.flatMap((section) => flatten(section, complete[section], hasTerminals(lattice)))
}

function flatten(path: string, value: unknown, terminals: boolean): Fact[] {
  if (value === undefined || (path === 'lattice.realizations' && value === 1)) return []
  if (isRecord(value) && !('count' in value)) {
    return Object.entries(value).flatMap(([key, inner]) =>
      flatten(`${path}.${key}`, inner, terminals),
    )
  }
  const bare = entriesOf(value).every((entry) => typeof entry === 'number')
  const unit = bare ? reducedUnitOf(path.split('.').at(-1)!, terminals) : ''
  return [
    {
      path,
      label: labelOfPath(path),
      text: describe(path, value).replace(/(?<=^| )-(?=[\d.])/g, '−'),
      unit,
      identity: identityOf(value),
    },
  ]
}

function describe(path: string, value: unknown): string {
  if (typeof value === 'boolean') return value ? 'Yes' : 'No'
  if (CHOICES[path]) return nameOf(CHOICES[path], String(value))
  if (isRecord(value))
    return `${value.count} ${value.scale === 'log' ? 'log ' : ''}values, ${value.from} to ${value.to}`
  if (!Array.isArray(value)) return String(value)
  if (path.startsWith('lattice.terminals.')) return plural(value.length, 'island')
  if (typeof value[0] === 'object') return value.length.toLocaleString('en-GB')
  return value.length > MOST_LISTED
    ? `${value.length} values, ${value[0]} … ${value.at(-1)}`
    : value.join(', ')
}

function identityOf(value: unknown): string {
  return JSON.stringify(value, (_key, inner: unknown) => {
    if (isRecord(inner)) return Object.entries(inner).sort(([a], [b]) => a.localeCompare(b))
    const amount = typeof inner === 'string' && readAmount(inner, SI_UNITS)
    return amount && 'value' in amount ? `${amount.value} ${amount.unit}` : inner
  })
}
