import { z } from 'zod'

/** A value with its unit, such as "2 µA", so that a step cannot land on another quantity. */
const amount = z.string().trim().min(1).max(100)

/** One step from the curves of a file to those that are wanted. It is stored, so its keys stay. */
export const stepSchema = z.discriminatedUnion('kind', [
  z.strictObject({ kind: z.literal('keep'), from: amount.optional(), to: amount.optional() }),
  z.strictObject({
    kind: z.literal('mask'),
    from: amount.optional(),
    to: amount.optional(),
    yFrom: amount.optional(),
    yTo: amount.optional(),
    familyFrom: amount.optional(),
    familyTo: amount.optional(),
  }),
  z.strictObject({ kind: z.literal('bin'), width: amount }),
  z.strictObject({ kind: z.literal('differentiate'), points: z.int().min(2).max(1001) }),
  z.strictObject({ kind: z.literal('integrate') }),
  z.strictObject({
    kind: z.literal('criticalCurrent'),
    threshold: amount,
    sign: z.enum(['both', 'positive', 'negative']),
    branch: z.enum(['switching', 'retrapping']),
    /** How many points in a row must pass the threshold. */
    points: z.int().min(1).max(1000),
  }),
])

export type Step = z.infer<typeof stepSchema>
export type StepOf<Kind extends Step['kind']> = Extract<Step, { kind: Kind }>

export const STEP_LABELS: Record<Step['kind'], string> = {
  keep: 'Keep a range',
  mask: 'Mask points',
  bin: 'Bin',
  differentiate: 'Differentiate',
  integrate: 'Integrate',
  criticalCurrent: 'Extract Ic',
}

/** What extracting Ic does unless the user says otherwise. One point alone may be a spike. */
export const USUAL_EXTRACTION = {
  kind: 'criticalCurrent',
  sign: 'both',
  branch: 'switching',
  points: 2,
} as const

/** Such as "Bin: width 10 nA". */
export function describeStep({ kind, ...settings }: Step): string {
  const words = Object.entries(settings)
    .filter(([, value]) => value !== undefined)
    .map(([key, value]) => `${key.replace(/[A-Z]/, ' $&').toLowerCase()} ${value}`)
  return [STEP_LABELS[kind], words.join(', ')].filter(Boolean).join(': ')
}
