/** Which part of a measurement is fitted. It is stored with the fit, so its keys are public. */
import { z } from 'zod'

const column = z.union([z.string(), z.number().int().min(0)])

/** In SI, along x. */
export const rangeSchema = z.object({ from: z.number().optional(), to: z.number().optional() })

export const selectionSchema = z.object({
  measurement: z.string(),
  /** In place of the columns chosen at the import. */
  x: column.optional(),
  y: column.optional(),
  /** By their place in the measurement. All of them, if left out. */
  curves: z.array(z.number().int().min(0)).optional(),
  range: rangeSchema.optional(),
  /** Such as `{temperature: "350 mK"}`. They take the place of the file's and the study's. */
  conditions: z.partialRecord(z.enum(['temperature', 'field', 'current']), z.string()).optional(),
  /** Whether a resistance against current is dV/dI. If left out, the fit tries both. */
  differential: z.boolean().optional(),
  /** Amplitude of the lock-in's current, which rounds dV/dI. */
  excitation: z.string().optional(),
})

export type Range = z.output<typeof rangeSchema>
export type Selection = z.output<typeof selectionSchema>

export function inRange(x: number, { from = -Infinity, to = Infinity }: Range = {}): boolean {
  const slack = 1e-9 * Math.abs(x)
  return x >= from - slack && x <= to + slack
}
