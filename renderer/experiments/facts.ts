/** A study as a list of labelled values, for a run's page and for telling runs apart. */
import { hasTerminals } from '../../core/study/sweep/geometry.ts'
import type { Study } from '../../core/study/document/parse.ts'
import { quantity } from '../../core/study/quantities.ts'
import { lawOf } from '../../core/study/sample/sample.ts'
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
import { labelOfPath, SECTIONS } from '../../core/study/labels.ts'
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

const SI_UNITS = [
  ...Object.values(SAMPLE_VALUES).map(({ unit }) => unit),
  ...Object.values(CONDITIONS).flatMap(({ units }) => units),
  'V',
  'V/m',
]
const MOST_LISTED = 8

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
  const stated: Study['conditions'] = {
    ...Object.fromEntries(unstated.map((key) => [key, 0])),
    ...conditions,
  }
  const { filling, ...others } = stated
  const complete = {
    ...study,
    // In laboratory units, no filling is no field.
    conditions: study.sample && filling === 0 ? { ...others, field: 0 } : stated,
    lattice:
      'nx' in lattice ? { kind: '', nx: 0, ny: lattice.nx, ...(lattice as object) } : lattice,
  }
  const facts = SECTIONS.flatMap((section) =>
    flatten(section, complete[section], hasTerminals(lattice)),
  )
  const ic = facts.find(({ path }) => path === 'sample.criticalCurrent')
  if (ic && lawOf(study.sample!) !== 'constant') ic.label = 'Ic at T = 0'
  return facts
}

function flatten(path: string, value: unknown, terminals: boolean): Fact[] {
  if (
    value === undefined ||
    path === 'sample.id' ||
    (path === 'lattice.realizations' && value === 1)
  )
    return []
  if (isRecord(value) && !('from' in value)) {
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

/** What the form calls a choice. Any other text stays as it is. */
export function choiceName(path: string, text: string): string {
  return nameOf(CHOICES[path] ?? { true: 'Yes', false: 'No' }, text)
}

function describe(path: string, value: unknown): string {
  if (typeof value === 'boolean') return value ? 'Yes' : 'No'
  if (CHOICES[path]) return nameOf(CHOICES[path], String(value))
  if (isRecord(value))
    return value.count
      ? `${value.count} ${value.scale === 'log' ? 'log ' : ''}values, ${value.from} to ${value.to}`
      : `${value.from} to ${value.to} in steps of ${value.step}`
  if (!Array.isArray(value)) return String(value)
  if (path.startsWith('lattice.terminals.')) return plural(value.length, 'island')
  const wires = path === 'lattice.junctions' ? value.filter(({ wire }) => wire).length : 0
  if (wires > 0)
    return `${(value.length - wires).toLocaleString('en-GB')}, and ${plural(wires, 'wire')}`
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
