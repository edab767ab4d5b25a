/** The numbers of a study, by their paths: which there are, what they may be, and changing them. */
import { InputError } from '../../errors.ts'
import { JUNCTION_PARAMETERS, type JunctionKey } from '../../lattice/junction.ts'
import type { LatticeSpec } from '../../lattice/spec.ts'
import { suggestion } from '../../study/document/problems.ts'
import { studyJsonSchema, type Study } from '../../study/document/schema.ts'
import { geometryOf } from '../../study/sweep/geometry.ts'
import { reducedKey, type ConditionKey } from '../../study/tables/conditions.ts'
import { isSampleKey, SAMPLE_KEYS, SAMPLE_VALUES } from '../../study/tables/sample-values.ts'
import { amountOf, tidy } from '../../study/units.ts'
import type { Interval } from '../../analysis/fits/numbers.ts'
import type { Model } from './model.ts'

/** In SI. A pure or reduced number has an empty unit. */
export interface StudyValue {
  path: string
  value: number
  unit: string
}

/** A value of the sample goes by its key alone, and any other by its path. */
export function pathOf(name: string): string {
  const dotted = name.replace(/\[(\d+)\]/g, '.$1')
  return dotted.includes('.') ? dotted : `sample.${dotted}`
}

export function nameOf(path: string): string {
  return path.replace(/^sample\./, '')
}

/** As it would stand in a study. */
export function written({ value, unit }: Omit<StudyValue, 'path'>): number | string {
  return unit ? `${tidy(value)} ${unit}` : tidy(value)
}

/** A copy of the document with one value changed. It shares all that lies off the path. */
export function withEntry<Document>(document: Document, path: string, value: unknown): Document {
  const [key, ...rest] = path.split('.')
  const owner = (document ?? {}) as Record<string, unknown>
  const entry = rest.length > 0 ? withEntry(owner[key], rest.join('.'), value) : value
  return Object.assign(Array.isArray(owner) ? [...owner] : { ...owner }, {
    [key]: entry,
  }) as Document
}

export function entryAt(document: unknown, path: string): unknown {
  const step = (owner: unknown, key: string): unknown =>
    owner && Object.hasOwn(owner, key) ? (owner as Record<string, unknown>)[key] : undefined
  return path.split('.').reduce(step, document)
}

/** The model with other values. It is quick, and checks nothing. */
export function withValues(model: Model, values: StudyValue[]): Model {
  const changed = { ...model, sample: { ...model.sample } }
  let reshaped = false
  for (const { path, value, unit } of values) {
    const [section, key] = path.split('.')
    if (section === 'sample' && isSampleKey(key)) changed.sample[key] = value
    else if (section === 'conditions') {
      const condition = reducedKey(key) as ConditionKey
      changed.curves = changed.curves.map((curve) => ({
        ...curve,
        given: { ...curve.given, [condition]: { ...curve.given[condition], value } },
      }))
    } else if (section === 'lattice') {
      changed.lattice = withEntry({ lattice: changed.lattice }, path, value).lattice as LatticeSpec
      reshaped ||= key !== 'junctions' && key !== 'disorder'
    } else changed.study = withEntry(changed.study, path, written({ value, unit }))
  }
  if (reshaped) changed.geometry = geometryOf(changed.lattice)
  return changed
}

/** What the model has at a path, or what leaving it out stands for. Undefined if neither tells. */
export function valueOf(model: Model, path: string): StudyValue | undefined {
  const [section, key] = path.split('.')
  if (section === 'sample' && isSampleKey(key)) {
    const value = model.sample[key]
    return value === undefined ? undefined : { path, value, unit: SAMPLE_VALUES[key].unit }
  }
  if (section === 'conditions') {
    const { value, unit = '' } = model.curves[0].given[reducedKey(key) as ConditionKey]
    return { path, value, unit }
  }
  const entry = entryAt({ ...model.study, lattice: model.lattice }, path)
  if (typeof entry === 'string') return { path, ...amountOf(entry, 'V', 'V/m') }
  const leaf = path.split('.').at(-1)!
  const standard = key === 'disorder' ? 0 : JUNCTION_PARAMETERS[leaf as JunctionKey]?.standard
  const value = ([entry].flat()[0] as number | undefined) ?? standard
  return value === undefined ? undefined : { path, value, unit: '' }
}

interface SchemaNode {
  $ref?: string
  type?: string
  anyOf?: SchemaNode[]
  oneOf?: SchemaNode[]
  properties?: Record<string, SchemaNode>
  items?: SchemaNode
  minimum?: number
  maximum?: number
  exclusiveMinimum?: number
  exclusiveMaximum?: number
}

let schema: (SchemaNode & { $defs: Record<string, SchemaNode> }) | undefined

/** The forms that a value may take, with references followed and unions spread out. */
function formsOf(node: SchemaNode): SchemaNode[] {
  if (node.$ref) return formsOf(schema!.$defs[node.$ref.split('/').at(-1)!])
  return (node.anyOf ?? node.oneOf)?.flatMap(formsOf) ?? [node]
}

/** What the study's schema allows at a path. Throws unless a fit can vary it. */
export function limitsOf(study: Study, path: string): Interval {
  const refuse = (reason: string): never => {
    throw new InputError(`"${nameOf(path)}" ${reason}`, 'free')
  }
  const keys = path.split('.')
  if (keys[0] === 'sample') {
    const key = nameOf(path)
    if (isSampleKey(key)) return [-Infinity, Infinity]
    const hint = suggestion(key, SAMPLE_KEYS)
    refuse(
      `is not a value of the sample${hint ? ` (${hint})` : ''}; give some of ` +
        `${SAMPLE_KEYS.join(', ')}, or the path of another number, such as lattice.junctions.0.ic`,
    )
  }
  if (keys[0] === 'sampling') refuse('says how to simulate, and is no property of the sample')

  let forms = formsOf((schema ??= studyJsonSchema() as typeof schema & object))
  for (const [depth, key] of keys.entries()) {
    const ownerPath = keys.slice(0, depth).join('.')
    const owner = entryAt(study, ownerPath)
    if (/^\d+$/.test(key)) {
      if (!Array.isArray(owner)) refuse(`is not in this study, which has no list ${ownerPath}`)
      const { length } = owner as unknown[]
      if (Number(key) >= length) refuse(`is not in this study; they count from 0 to ${length - 1}`)
      forms = forms.flatMap(({ items }) => (items ? formsOf(items) : []))
      continue
    }
    const known = forms.flatMap(({ properties = {} }) => Object.entries(properties))
    forms = known.flatMap(([name, node]) => (name === key ? formsOf(node) : []))
    const hint = suggestion(
      key,
      known.map(([name]) => name),
    )
    if (forms.length === 0) refuse(`is not a number of a study${hint ? ` (${hint})` : ''}`)
  }
  if (forms.some(({ type }) => type === 'integer'))
    refuse('is a whole number; try each value in turn')
  if (keys[0] === 'conditions' && keys.length === 2) return [-Infinity, Infinity]
  const number = forms.find(({ type }) => type === 'number') ?? refuse('is not a single number')
  const { minimum, exclusiveMinimum, maximum, exclusiveMaximum = Infinity } = number
  return [minimum ?? exclusiveMinimum ?? -Infinity, maximum ?? exclusiveMaximum * (1 - 1e-4)]
}
