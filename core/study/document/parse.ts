import { InputError } from '../../errors.ts'
import { readJson } from './json.ts'
import { LIMITS } from './limits.ts'
import { explainIssues, problemOf, type StudyProblem } from './problems.ts'
import { structuralProblems } from './refusals.ts'
import { studySchema, type Study } from './schema.ts'
import { expandStudy } from '../sweep/sweep.ts'

export type { StudyProblem } from './problems.ts'
export type { Study, StudyDocument } from './schema.ts'

/** Validates a document and fills in its defaults. What depends on a point, `expandStudy` checks. */
export function parseStudy(document: unknown): Study {
  const { study, problems } = validate(document)
  if (study) return study
  const [first, ...others] = problems
  const more = others.slice(0, 5).map(({ field, message }) => `\n${field}: ${message}`)
  throw new InputError(first.message + more.join(''), first.field || 'study')
}

/** Reads a study file in any common encoding. */
export function readStudy(bytes: Uint8Array): Study {
  return parseStudy(readJson(bytes))
}

/** All that stands between a document and a run, for forms. Empty if it can run. */
export function studyProblems(document: unknown): StudyProblem[] {
  const { study, problems } = validate(document)
  if (!study) return problems
  try {
    expandStudy(study)
    return []
  } catch (error) {
    if (!(error instanceof InputError)) throw error
    return [problemOf(error)]
  }
}

function validate(document: unknown): { study?: Study; problems: StudyProblem[] } {
  const oversized = oversizedLists(document)
  if (oversized.length > 0) return { problems: oversized }
  const parsed = studySchema.safeParse(document)
  if (!parsed.success) return { problems: explainIssues(parsed.error.issues, document) }
  const study = inDocumentOrder(parsed.data, document) as Study
  const problems = structuralProblems(study)
  return problems.length > 0 ? { problems } : { study, problems }
}

/** Looked at first, since the schema would copy the lists before it counted them. */
function oversizedLists(document: unknown): StudyProblem[] {
  const lattice = (document as { lattice?: Record<string, unknown> } | null)?.lattice
  return (['islands', 'junctions'] as const).flatMap((key) => {
    const list = lattice?.[key]
    if (!Array.isArray(list) || list.length <= LIMITS[key]) return []
    const [given, limit] = [list.length, LIMITS[key]].map((n) => n.toLocaleString('en'))
    return [{ field: `lattice.${key}`, message: `${given} are too many; the limit is ${limit}` }]
  })
}

/** The schema returns keys in its own order, but the axes of a sweep nest in the document's. */
function inDocumentOrder(parsed: unknown, original: unknown): unknown {
  if (!isRecord(parsed) || !isRecord(original)) return parsed
  const keys = new Set([...Object.keys(original), ...Object.keys(parsed)])
  return Object.fromEntries(
    [...keys]
      .filter((key) => parsed[key] !== undefined)
      .map((key) => [key, inDocumentOrder(parsed[key], original[key])]),
  )
}

function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value)
}
