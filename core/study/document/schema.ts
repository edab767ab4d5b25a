/** The study document. Its keys are public: add to them, and never rename or remove one. */
import { z } from 'zod'
import { MAX_D_MIN } from '../../lattice/packing.ts'
import { LIMITS } from './limits.ts'
import { amount, choice, flag, listChoices, listOf, number, object, sweep } from './schema-parts.ts'

const side = choice(['periodic', 'open'])
const periodicByDefault = object({ x: side.default('periodic'), y: side.default('periodic') })
const openByDefault = object({ x: side.default('open'), y: side.default('open') })

const islandIndex = number({ whole: true, min: 0 })
const islandGroup = listOf(islandIndex)
const terminals = object({
  source: islandGroup.optional(),
  drain: islandGroup.optional(),
  contact: choice(['busbar', 'uniform']).default('busbar'),
  probes: z
    .union([
      object({ plus: islandGroup, minus: islandGroup }),
      object({ inset: number({ min: 0, max: 0.49 }) }),
    ])
    .optional(),
})

const seed = number({ whole: true, min: 0 })
const probability = sweep(number({ min: 0, max: 1 })).optional()
const spread = sweep(number({ min: 0, max: 10 })).optional()
const disorder = object({
  seed: sweep(seed).optional(),
  displacement: spread,
  missingIslands: probability,
  missingJunctions: probability,
  piJunctions: probability,
  distribution: choice(['normal', 'log-normal', 'uniform']).optional(),
  icSpread: spread,
  rSpread: spread,
  cSpread: spread,
  constantIcR: flag.optional(),
})

const everyLattice = {
  realizations: sweep(number({ whole: true, min: 1, max: LIMITS.realizations })).default(1),
  disorder: disorder.optional(),
  terminals: terminals.optional(),
  cellArea: sweep(number({ above: 0 })).optional(),
}

const cells = sweep(number({ whole: true, min: 1, max: LIMITS.islands }))
const regularLattice = object({
  kind: choice(['square', 'triangular', 'honeycomb']),
  nx: cells,
  ny: cells.optional(),
  boundary: periodicByDefault.prefault({}),
  ...everyLattice,
})

const coupling = choice(['uniform', 'contact'])
const randomLattice = object({
  kind: z.literal('random'),
  size: sweep(number({ whole: true, min: 2, max: Math.floor(Math.sqrt(LIMITS.islands)) })),
  dMin: sweep(number({ min: 0, max: MAX_D_MIN }, 'larger grains cannot be packed')),
  coupling: z.union([coupling, listOf(coupling)]).default('uniform'),
  boundary: periodicByDefault.prefault({}),
  ...everyLattice,
})

const coordinate = number({ min: -1e9, max: 1e9 })
const wrap = number({ whole: true, min: -100, max: 100 })
const junction = object({
  from: islandIndex,
  to: islandIndex,
  ic: number({ min: 0, max: 1e6 }).optional(),
  r: number({ above: 0 }).optional(),
  c: number({ min: 0 }).optional(),
  phase: number().optional(),
  harmonic: number({ min: -100, max: 100 }).optional(),
  wrap: z.tuple([wrap, wrap], { error: 'a pair of whole numbers, [x, y]' }).optional(),
})
const customLattice = object({
  kind: z.literal('custom'),
  islands: listOf(object({ x: coordinate, y: coordinate })),
  junctions: listOf(junction),
  box: object({ x: number({ above: 0 }), y: number({ above: 0 }) }).optional(),
  boundary: openByDefault.prefault({}),
  ...everyLattice,
})

const lattice = z.discriminatedUnion('kind', [regularLattice, randomLattice, customLattice], {
  error: (issue) =>
    issue.code === 'invalid_union'
      ? listChoices(['square', 'triangular', 'honeycomb', 'random', 'custom'])
      : 'an object such as {"kind": "square", "nx": 20, "ny": 20}',
})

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

export const EXPERIMENT_KINDS = [
  'kubo',
  'gradient',
  'current',
  'critical-current',
  'anneal',
  'equilibrium',
] as const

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
  lattice,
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
