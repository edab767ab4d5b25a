/** The study document. Its keys are public: add to them, and never rename or remove one. */
import { z } from 'zod'
import { EXPERIMENT_KINDS } from '../tables/experiments.ts'
import { latticeSchema } from './lattice-schema.ts'
import { LIMITS } from './limits.ts'
import { amount, choice, flag, listChoices, number, object, seed, sweep } from './schema-parts.ts'

const dynamics = z.discriminatedUnion(
  'model',
  [
    object({ model: z.literal('langevin') }),
    object({ model: z.literal('rsj') }),
    object({
      model: z.literal('rcsj'),
      Q: sweep(number({ above: 0, max: 1e4 }, 'for Q = 0 choose the model "rsj"')).optional(),
      C0: sweep(number({ min: 0, max: 1e8 })).optional(),
    }),
  ],
  {
    error: (issue) =>
      issue.code === 'invalid_union'
        ? listChoices(['langevin', 'rsj', 'rcsj'])
        : 'an object such as {"model": "langevin"}',
  },
)

const experiment = object({
  kind: choice(EXPERIMENT_KINDS),
  ramp: object({
    over: choice(['current', 'filling', 'field', 'temperature']),
    back: flag.default(true),
  }).optional(),
  maps: flag.optional(),
  trace: flag.optional(),
  criterion: z.union([number({ above: 0 }), amount(['V', 'V/m'], 'positive')]).optional(),
})

/** The SI units in which each condition may be written. */
export const CONDITION_UNITS = {
  temperature: ['K'],
  field: ['T'],
  gradient: ['K/m'],
  current: ['A', 'A/m'],
  acAmplitude: ['A', 'A/m'],
  acFrequency: ['Hz'],
}

export const FRACTION = /^\s*(-?\d+)\s*\/\s*([1-9]\d*)\s*$/
const fractionError = 'a number or a fraction such as "1/3" (a field in tesla goes under "field")'
const conditions = object({
  temperature: sweep(
    z.union([number({ min: 0 }), amount(CONDITION_UNITS.temperature, 'non-negative')]),
  ).optional(),
  filling: sweep(
    z.union([number(), z.string().regex(FRACTION, { error: fractionError })]),
  ).optional(),
  field: sweep(z.union([amount(CONDITION_UNITS.field), z.literal(0)])).optional(),
  gradient: sweep(z.union([number(), amount(CONDITION_UNITS.gradient)])).optional(),
  current: sweep(z.union([number(), amount(CONDITION_UNITS.current)])).optional(),
  acAmplitude: sweep(z.union([number(), amount(CONDITION_UNITS.acAmplitude)])).optional(),
  acFrequency: sweep(
    z.union([number({ min: 0 }), amount(CONDITION_UNITS.acFrequency, 'non-negative')]),
  ).optional(),
})

export const CRITICAL_CURRENT_LAWS = [
  'constant',
  'ambegaokar-baratoff',
  'linear',
  'sns',
  'table',
] as const

const tableRow = z.tuple([amount(['K'], 'non-negative'), amount(['A'], 'positive')], {
  error: 'a pair such as ["1.2 K", "0.4 µA"]',
})
const sample = object({
  criticalCurrent: amount(['A'], 'positive').optional(),
  resistance: amount(['Ω'], 'positive').optional(),
  capacitance: amount(['F'], 'positive').optional(),
  spacing: amount(['m'], 'positive').optional(),
  cellArea: amount(['m²'], 'positive').optional(),
  fieldOffset: amount(['T']).optional(),
  tc: amount(['K'], 'positive').optional(),
  seriesResistance: amount(['Ω']).optional(),
  length: amount(['m'], 'positive').optional(),
  width: amount(['m'], 'positive').optional(),
  thickness: amount(['m'], 'positive').optional(),
  criticalCurrentLaw: choice(CRITICAL_CURRENT_LAWS).optional(),
  decayTemperature: amount(['K'], 'positive').optional(),
  criticalCurrentTable: z
    .array(tableRow, { error: 'a list of pairs such as ["1.2 K", "0.4 µA"]' })
    .min(2, { error: 'at least two pairs' })
    .max(10_000, { error: 'at most 10,000 pairs' })
    .optional(),
})

const sampling = object({
  time: number({ above: 0, max: LIMITS.time }).optional(),
  warmup: number({ min: 0, max: LIMITS.time }).optional(),
  replicas: number({ whole: true, min: 1, max: LIMITS.replicas }).optional(),
  dt: number({ min: 1e-7, max: 10 }).optional(),
  seed: seed.default(1),
})

export const studySchema = object({
  $schema: z.string({ error: 'text' }).optional(),
  name: z
    .string({ error: 'text' })
    .max(1000, { error: 'at most 1,000 characters' })
    .default('Untitled study'),
  lattice: latticeSchema,
  dynamics,
  experiment,
  conditions: conditions.prefault({}),
  sample: sample.optional(),
  sampling: sampling.prefault({}),
})

/** A validated study, with its defaults filled in and its keys in the document's order. */
export type Study = z.output<typeof studySchema>
/** A study as it may be written. */
export type StudyDocument = z.input<typeof studySchema>
export type SampleDocument = NonNullable<Study['sample']>

/** For editors that complete and check a study as it is typed. */
export function studyJsonSchema(): Record<string, unknown> {
  return z.toJSONSchema(studySchema, { io: 'input', reused: 'ref' })
}
