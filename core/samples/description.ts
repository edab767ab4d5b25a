/** A sample as its owner describes it. Its keys are public: add to them, and never rename one. */
import { z } from 'zod'
import type { DesignBody } from '../designs/design.ts'
import { InputError } from '../errors.ts'
import { explainIssues, type StudyProblem } from '../study/document/problems.ts'
import { amount, choice, object } from '../study/document/schema-parts.ts'
import { studySchema } from '../study/document/schema.ts'
import { lawOf } from '../study/sample/sample.ts'
import { SAMPLE_KEYS, SAMPLE_VALUES, type SampleKey } from '../study/tables/sample-values.ts'
import { describeKinds } from '../study/units.ts'
import { SAMPLE_KIND_KEYS, SAMPLE_KINDS, type SampleKind } from './kinds.ts'

const text = z.string({ error: 'text' })
const { lattice, dynamics, sample } = studySchema.shape

const schema = object({
  kind: choice(SAMPLE_KIND_KEYS),
  /** The name of the design that the lattice is a copy of. */
  design: text.optional(),
  lattice,
  dynamics,
  /** Of what, and at which temperature, `criticalCurrent` and `resistance` are given. */
  measured: object({
    of: choice(['junction', 'device']),
    temperature: amount(['K'], 'non-negative'),
  }),
  sample: sample.unwrap(),
  /** The ids of the measurements that were taken on it. */
  measurements: z.array(text, { error: 'a list' }).optional(),
})

export type SampleDescription = z.output<typeof schema>

type Json = Record<string, unknown>

/** Fills in what follows from the kind. The result may still be incomplete. */
export function withKindDefaults(written: Json): Json {
  const traits = SAMPLE_KINDS[written.kind as SampleKind]
  if (!Object.hasOwn(SAMPLE_KINDS, String(written.kind))) return written
  const values = { ...(written.sample as Json) }
  if (traits.law && !values.criticalCurrentTable) values.criticalCurrentLaw ??= traits.law
  return {
    ...written,
    lattice: written.lattice ?? traits.lattice,
    dynamics: written.dynamics ?? { model: traits.model },
    measured: { of: traits.measuredOf, ...(written.measured as Json) },
    sample: values,
  }
}

/** The description with a copy of a design, and with the design's real size if it has one. */
export function withDesign(written: Json, design: string, { lattice, spacing }: DesignBody): Json {
  const sample = { ...(written.sample as Json), ...(spacing && { spacing }) }
  return { ...written, design, lattice, sample }
}

/** The description, or else all that is missing from it or wrong with its values. */
export function checkDescription(written: unknown): {
  description?: SampleDescription
  problems: StudyProblem[]
} {
  const isObject = typeof written === 'object' && written !== null && !Array.isArray(written)
  const document = isObject ? withKindDefaults(written as Json) : written
  const parsed = schema.safeParse(document)
  const problems = parsed.success ? [] : explainIssues(parsed.error.issues, document)
  if (!problems.some(({ field }) => ['', 'kind', 'sample'].includes(field))) {
    problems.unshift(...valueProblems(document as SampleDescription))
  }
  return problems.length > 0 ? { problems } : { description: parsed.data, problems }
}

export function parseDescription(written: unknown): SampleDescription {
  const { description, problems } = checkDescription(written)
  if (description) return description
  throw new InputError(problems[0].message, problems[0].field || 'sample')
}

function* valueProblems({ kind, sample }: SampleDescription): Generator<StudyProblem> {
  const { asks } = SAMPLE_KINDS[kind]
  // Ambegaokar and Baratoff give Ic from the resistance, and a table holds its own.
  const impliesIc = ['ambegaokar-baratoff', 'table'].includes(lawOf(sample))
  const isNeeded = (key: SampleKey): boolean =>
    asks[key] === 'needed' || key === 'resistance' || (key === 'criticalCurrent' && !impliesIc)
  for (const key of SAMPLE_KEYS) {
    const field = `sample.${key}`
    if (sample[key] === undefined && isNeeded(key)) {
      yield { field, message: `is missing; give ${describeKinds([SAMPLE_VALUES[key].unit])}` }
    } else if (typeof sample[key] === 'object') {
      yield { field, message: 'is swept; a sample has one value, which a study may then sweep' }
    }
  }
}
