/** What a user asks of a fit. It is stored with the fit, so its keys are public. */
import { z } from 'zod'
import { selectionSchema } from './data/selection.ts'

export const fitRequestSchema = z.object({
  name: z.string().max(1000).optional(),
  /** Its `sample` holds the start values. */
  study: z.unknown(),
  data: z.array(selectionSchema).min(1).max(100),
  free: z.array(z.string()),
  /** How long the fit may simulate, in seconds of one core. */
  effort: z.number().min(0.1).max(1e7).optional(),
})

export type FitRequest = z.output<typeof fitRequestSchema>
