import { z } from 'zod'
import { InputError } from '../../errors.ts'
import type { Lab } from '../lab.ts'

/** One thing that a front end can ask of the lab. Its input and output are plain JSON. */
export interface Method<Input extends z.ZodType = z.ZodType, Output = unknown> {
  input: Input
  run(lab: Lab, input: z.output<Input>): Output | Promise<Output>
}

export function method<Input extends z.ZodType, Output>(
  input: Input,
  run: (lab: Lab, input: z.output<Input>) => Output | Promise<Output>,
): Method<Input, Output> {
  return { input, run }
}

export const noInput = z.object({}).default({})
export const byId = z.object({ id: z.string() })
export const byIds = z.object({ ids: z.array(z.string()) })

/** What a user may write about a run or a document. */
export const labels = {
  name: z.string().max(1000).optional(),
  tags: z.array(z.string().min(1).max(200)).max(1000).optional(),
  notes: z.string().max(1_000_000).optional(),
}

export function parseInput<Input extends z.ZodType>(
  schema: Input,
  input: unknown,
): z.output<Input> {
  const parsed = schema.safeParse(input)
  if (parsed.success) return parsed.data
  const [{ message, path }] = parsed.error.issues
  throw new InputError(message, path.join('.') || undefined)
}
