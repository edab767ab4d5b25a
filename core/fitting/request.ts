/** What a user asks of a fit. It is stored with the fit, so its keys are public. */
import { z } from 'zod'
import { readSi } from './data/dataset.ts'
import { selectionSchema } from './data/selection.ts'

/** `robust` is Cauchy's loss, under which a far point hardly pulls. */
export const LOSSES = ['squares', 'robust'] as const

/** By the name of a free value, in SI. */
const boundsSchema = z.record(
  z.string(),
  z.object({ low: z.number().optional(), high: z.number().optional() }),
)

export const fitRequestSchema = z.object({
  name: z.string().max(1000).optional(),
  /** It holds the start values. */
  study: z.unknown(),
  data: z.array(selectionSchema).min(1).max(100),
  /** Keys of the sample, or paths of other numbers. */
  free: z.array(z.string().max(200)).max(100),
  bounds: boundsSchema.optional(),
  loss: z.enum(LOSSES).optional(),
  /** How long the fit may simulate, in seconds of one core. */
  effort: z.number().min(0.1).max(1e7).optional(),
})

export type FitRequest = z.output<typeof fitRequestSchema>
export type Bounds = z.output<typeof boundsSchema>
export type Loss = (typeof LOSSES)[number]

/** The kind of the document that holds a request for as long as its fit is not done. */
export const UNFINISHED_FIT = 'unfinished fit'

/** Empty text is no bound, and a bare number is in SI. */
export function readBound(text: string, unit: string, field: string): number | undefined {
  if (!text.trim()) return undefined
  return Number.isFinite(Number(text)) ? Number(text) : readSi(text, unit, field)
}
