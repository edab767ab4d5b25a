/** Turns the schema's findings into sentences: the field, the value given, and what is allowed. */
import type { z } from 'zod'
import { CIRCUIT_KEYS, CIRCUIT_VALUES } from '../tables/circuit-values.ts'

export interface StudyProblem {
  /** Dotted path, such as `lattice.junctions[3].to`. Empty for the document as a whole. */
  field: string
  message: string
}

/** An error carries its field at the head of its message, where a form does not need it. */
export function problemOf({
  field = '',
  message,
}: {
  field?: string
  message: string
}): StudyProblem {
  return { field, message: field ? message.replace(`${field}: `, '') : message }
}

type Issue = z.core.$ZodIssue
type Path = PropertyKey[]

const MODELS_FROM = {
  langevin: 'any model',
  rsj: 'the models "rsj" and "rcsj"',
  rcsj: 'the model "rcsj"',
}

/** Where a key that people put in the wrong place, or know by another name, belongs. */
const HINTS: Record<string, string> = {
  Q: 'Q belongs in "dynamics", to the model "rcsj"',
  C0: 'C0 belongs in "dynamics", to the model "rcsj"',
  ...Object.fromEntries(
    CIRCUIT_KEYS.map((key) => [
      key,
      `${key} belongs in "dynamics", to ${MODELS_FROM[CIRCUIT_VALUES[key].from]}`,
    ]),
  ),
  T: 'did you mean "temperature", in "conditions"?',
  f: 'did you mean "filling", in "conditions"?',
  B: 'did you mean "field", in "conditions"?',
  Ic: 'did you mean "criticalCurrent", in "sample"?',
  temperature: 'it belongs in "conditions"',
  filling: 'it belongs in "conditions"',
  seed: 'it belongs in "sampling"',
  time: 'it belongs in "sampling"',
}

/** Unknown keys come first, because a misspelt key also shows up as a missing one. */
export function explainIssues(issues: Issue[], document: unknown): StudyProblem[] {
  const leaves = issues.slice(0, 200).flatMap((issue) => leafIssues(issue, []))
  const unknown = leaves.filter((issue) => issue.code === 'unrecognized_keys')
  const others = leaves.filter((issue) => issue.code !== 'unrecognized_keys')
  const problems = [
    ...unknown.flatMap((issue) => issue.keys.map((key) => unknownKey(issue, key))),
    ...others.map((issue) => wrongValue(issue, valueAt(document, issue.path))),
  ]
  return problems.filter((one, i) => problems.findIndex(({ field }) => field === one.field) === i)
}

/** Of a union's branches, follows the one that the user evidently meant. */
function leafIssues(issue: Issue, parent: Path): Issue[] {
  const path = [...parent, ...issue.path]
  if (issue.code !== 'invalid_union' || issue.errors.length === 0) return [{ ...issue, path }]
  const branches = issue.errors.map((branch) => branch.flatMap((inner) => leafIssues(inner, path)))
  const wrongShape = (inner: Issue): boolean =>
    inner.path.length === path.length && ['invalid_type', 'invalid_value'].includes(inner.code)
  const meant = branches.filter((branch) => !branch.some(wrongShape))
  return meant.sort((a, b) => a.length - b.length)[0] ?? branches[0]
}

function unknownKey(issue: Issue, key: string): StudyProblem {
  const known = issue.message.split(', ')
  const hint = suggestion(key, known) ?? (Object.hasOwn(HINTS, key) ? HINTS[key] : undefined)
  const opening = hint ? `unknown key; ${hint.replace(/[^?]$/, '$&.')}` : 'unknown key.'
  return {
    field: fieldName([...issue.path, key.slice(0, 60)]),
    message: `${opening} Allowed here: ${issue.message}`,
  }
}

function wrongValue(issue: Issue, value: unknown): StudyProblem {
  const field = fieldName(issue.path)
  if (issue.code === 'custom') return { field, message: `${showValue(value)} ${issue.message}` }
  if (value === undefined) return { field, message: `is missing; give ${issue.message}` }
  const choices = issue.message.startsWith('one of')
    ? issue.message.match(/(?<=")[\w-]+(?=")/g)
    : []
  const hint = typeof value === 'string' ? suggestion(value, choices ?? []) : undefined
  const message = `${showValue(value)} is not allowed; give ${issue.message}`
  return { field, message: hint ? `${message} (${hint})` : message }
}

export function showValue(value: unknown): string {
  let text: string
  try {
    text = typeof value === 'number' ? String(value) : (JSON.stringify(value) ?? String(value))
  } catch {
    text = 'the value given'
  }
  return text.length > 60 ? `${text.slice(0, 57)}...` : text
}

function valueAt(document: unknown, path: Path): unknown {
  return path.reduce<unknown>((at, key) => (at as Record<PropertyKey, unknown>)?.[key], document)
}

function fieldName(path: Path): string {
  const parts = path.map((key) => (typeof key === 'number' ? `[${key}]` : `.${String(key)}`))
  return parts.join('').replace(/^\./, '')
}

/** `did you mean "temperature"?`, if one of the known words is close. */
export function suggestion(given: string, known: readonly string[]): string | undefined {
  const plain = (word: string): string => word.toLowerCase().replace(/[\s_-]/g, '')
  const word = plain(given.slice(0, 60))
  const distanceTo = (other: string): number =>
    word.length >= 3 && other.startsWith(word) ? 1 : editDistance(word, other)
  const [best] = known
    .map((name) => ({ name, distance: distanceTo(plain(name)) }))
    .sort((a, b) => a.distance - b.distance)
  const close = best && best.distance <= Math.min(3, Math.floor(word.length / 2))
  return close ? `did you mean "${best.name}"?` : undefined
}

function editDistance(a: string, b: string): number {
  let row = Array.from({ length: b.length + 1 }, (_, j) => j)
  for (let i = 1; i <= a.length; i++) {
    const next = [i]
    for (let j = 1; j <= b.length; j++) {
      next[j] = Math.min(row[j] + 1, next[j - 1] + 1, row[j - 1] + (a[i - 1] === b[j - 1] ? 0 : 1))
    }
    row = next
  }
  return row[b.length]
}
