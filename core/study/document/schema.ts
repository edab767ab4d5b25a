/** The study document. Its keys are public: add to them, and never rename or remove one. */
import { z } from 'zod'
import { SCHEMES } from '../point.ts'
import { CIRCUIT_VALUES, circuitKeysOf, type CircuitKey } from '../tables/circuit-values.ts'
import {
  CONDITION_KEYS,
  CONDITIONS,
  laboratoryKey,
  RAMPED_CONDITIONS,
  writtenKeys,
  type ConditionKey,
  type WrittenCondition,
} from '../tables/conditions.ts'
import { EXPERIMENT_KINDS } from '../tables/experiments.ts'
import { CRITICAL_CURRENT_LAWS } from '../tables/laws.ts'
import { SAMPLE_KEYS, SAMPLE_VALUES } from '../tables/sample-values.ts'
import { FRACTION } from '../units.ts'
import { latticeSchema } from './lattice-schema.ts'
import { LIMITS, TIME_BOUNDS } from './limits.ts'
import {
  amount,
  choice,
  factor,
  flag,
  listChoices,
  number,
  object,
  seed,
  shapeOf,
  sweep,
  type Sweep,
} from './schema-parts.ts'

/** The keys of the real circuit that a model takes. The type lists them all, for any model. */
const circuitOf = (
  model: string,
): Record<CircuitKey, z.ZodOptional<z.ZodType<Sweep<number>, Sweep<number>>>> =>
  shapeOf(
    circuitKeysOf(model).map((key) => [key, sweep(number(CIRCUIT_VALUES[key].bounds)).optional()]),
  )

const dynamics = z.discriminatedUnion(
  'model',
  [
    object({ model: z.literal('langevin'), ...circuitOf('langevin') }),
    object({ model: z.literal('rsj'), ...circuitOf('rsj') }),
    object({
      model: z.literal('rcsj'),
      Q: sweep(number({ min: 0, max: 1e4 })).optional(),
      C0: sweep(number({ min: 0, max: 1e8 })).optional(),
      ...circuitOf('rcsj'),
    }),
  ],
  {
    error: (issue) =>
      issue.code === 'invalid_union'
        ? listChoices(['langevin', 'rsj', 'rcsj'])
        : 'an object such as {"model": "langevin"}',
  },
)

const vortex = object({
  x: number(),
  y: number(),
  charge: number({ whole: true, min: -1e4, max: 1e4 })
    .refine((charge) => charge !== 0, {
      error: 'is no vortex; give +1, −1 or another whole number',
    })
    .default(1),
})

const experiment = object({
  kind: choice(EXPERIMENT_KINDS),
  ramp: object({
    over: choice(writtenKeys(RAMPED_CONDITIONS)),
    back: flag.default(true),
  }).optional(),
  maps: flag.optional(),
  trace: flag.optional(),
  spectrum: flag.optional(),
  heat: flag.optional(),
  criterion: z.union([number({ above: 0 }), amount(['V', 'V/m'], 'positive')]).optional(),
  vortices: z
    .array(vortex, { error: 'a list such as [{"x": 3.5, "y": 3.5, "charge": 1}]' })
    .max(LIMITS.vortices, { error: `at most ${LIMITS.vortices.toLocaleString('en')} vortices` })
    .optional(),
  barrier: flag.optional(),
})

const fractionError = 'a number or a fraction such as "1/3" (a field in tesla goes under "field")'

type WrittenValues = z.ZodOptional<z.ZodType<Sweep<number | string>, Sweep<number | string>>>

/** A condition is a reduced number or an amount with a unit, unless each has a key of its own. */
function conditionEntries(key: ConditionKey): [WrittenCondition, WrittenValues][] {
  const { units, nonNegative } = CONDITIONS[key]
  const reduced = number(nonNegative ? { min: 0 } : {})
  const withUnit = amount(units, nonNegative ? 'non-negative' : undefined)
  const either = (...kinds: z.ZodType<number | string, number | string>[]): WrittenValues =>
    sweep(z.union(kinds)).optional()
  if (laboratoryKey(key) === key) return [[key, either(reduced, withUnit)]]
  return [
    [key, either(reduced, z.string().regex(FRACTION, { error: fractionError }))],
    [laboratoryKey(key), either(withUnit, z.literal(0))],
  ]
}

const conditions = object(shapeOf(CONDITION_KEYS.flatMap(conditionEntries)))

const sampleValues = shapeOf(
  SAMPLE_KEYS.map((key) => {
    const { unit, signed, sign = signed ? undefined : 'positive' } = SAMPLE_VALUES[key]
    return [key, sweep<number | string>(unit ? amount([unit], sign) : factor(sign)).optional()]
  }),
)
const tableRow = z.tuple([amount(['K'], 'non-negative'), amount(['A'], 'non-negative')], {
  error: 'a pair such as ["1.2 K", "0.4 µA"]',
})
const sample = object({
  /** Of the project's named sample that the study was made from. */
  id: z.string({ error: 'text' }).max(100, { error: 'at most 100 characters' }).optional(),
  ...sampleValues,
  criticalCurrentLaw: choice(CRITICAL_CURRENT_LAWS).optional(),
  criticalCurrentTable: z
    .array(tableRow, { error: 'a list of pairs such as ["1.2 K", "0.4 µA"]' })
    .min(2, { error: 'at least two pairs' })
    .max(10_000, { error: 'at most 10,000 pairs' })
    .optional(),
})

export const PERCENT = /^\s*(\d+(?:[.,]\d+)?|[.,]\d+)\s*%\s*$/
export const SHARE_OF_RANGE = /^\s*(?=[\d.,]*[1-9])(\d+(?:[.,]\d+)?|[.,]\d+)\s*%\s*of range\s*$/
const precisionError = 'errors such as {"voltage": "1 µV"} or {"nernst": "2%"}, or "0.5% of range"'
const precision = z.union([
  z
    .record(z.string(), z.union([number({ above: 0 }), z.string()]), { error: precisionError })
    .refine((errors) => Object.keys(errors).length > 0, `names no result; give ${precisionError}`),
  z.string().regex(SHARE_OF_RANGE, { error: precisionError }),
])

const sampling = object({
  time: z.union([number(TIME_BOUNDS.time), amount(['s'], 'positive')]).optional(),
  warmup: z.union([number(TIME_BOUNDS.warmup), amount(['s'], 'non-negative')]).optional(),
  replicas: number({ whole: true, min: 1, max: LIMITS.replicas }).optional(),
  dt: z.union([number(TIME_BOUNDS.dt), amount(['s'], 'positive')]).optional(),
  scheme: choice(SCHEMES).optional(),
  seed: seed.default(1),
  precision: precision.optional(),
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

/** For editors that complete and check a study as it is typed. */
export function studyJsonSchema(): Record<string, unknown> {
  return z.toJSONSchema(studySchema, { io: 'input', reused: 'ref' })
}
