import { z } from 'zod'
import { InputError } from '../errors.ts'
import { splitUnit } from './table/column-units.ts'
import { MEASURED_QUANTITIES } from './quantities.ts'
import { columnLabel, DELIMITERS, type FileColumn, type Delimiter } from './table/file-table.ts'

/** A column's name, or its number from 0. */
const column = z.union([z.string(), z.int().min(0)])
const range = z.strictObject({ from: z.number(), to: z.number() })

export const importChoices = z.strictObject({
  read: z
    .strictObject({
      delimiter: z.enum(Object.keys(DELIMITERS) as Delimiter[]).optional(),
      decimal: z.enum(['point', 'comma']).optional(),
      headerLine: z.int().min(0).optional(),
      part: z.string().optional(),
    })
    .optional(),
  /**
   * Reads the table as a map. Its axes run evenly between the given ends, or stand on its `edges`:
   * in the first column and the header.
   */
  matrix: z.union([z.literal('edges'), z.strictObject({ rows: range, columns: range })]).optional(),
  x: column.optional(),
  y: column.optional(),
  /** One standard error of y. */
  error: column.optional(),
  /** The stepped column of a family of curves, or null for none. */
  family: column.nullable().optional(),
  /** A value is (reading − offset) / gain, in `unit`. */
  columns: z
    .array(
      z.strictObject({
        column,
        quantity: z.enum(MEASURED_QUANTITIES).nullable().optional(),
        unit: z.string().max(40).optional(),
        gain: z
          .number()
          .refine((gain) => gain !== 0, 'a gain cannot be 0')
          .optional(),
        offset: z.number().optional(),
      }),
    )
    .optional(),
  splitSweeps: z.boolean().optional(),
  symmetry: z.enum(['symmetric', 'antisymmetric']).optional(),
})

/** What the user says about a file. Whatever is left out is guessed. */
export type ImportChoices = z.infer<typeof importChoices>
export type ColumnChoice = NonNullable<ImportChoices['columns']>[number]
export type ColumnReference = z.infer<typeof column>

const LISTED_COLUMNS = 30

/** Finds a column by its name as written, its number, or its name without the unit. */
export function findColumn(
  columns: Pick<FileColumn, 'name'>[],
  reference: ColumnReference,
  field: string,
): number {
  const text = String(reference).trim()
  const names = columns.map(columnLabel)
  const where = (test: (name: string, index: number) => boolean): number[] =>
    names.flatMap((name, index) => (test(name, index) ? index : []))
  const matches = [
    typeof reference === 'string' ? where((name) => name === text) : [],
    where((_, index) => String(index) === text),
    where(
      (name) =>
        typeof reference === 'string' &&
        [name, splitUnit(name).label].some((n) => n.toLowerCase() === text.toLowerCase()),
    ),
  ].find((found) => found.length > 0)
  if (matches?.length === 1) return matches[0]
  if (matches)
    throw new InputError(
      `columns ${matches.join(' and ')} are all called "${text}". Give the number.`,
      field,
    )
  const list = names.slice(0, LISTED_COLUMNS).map((name, index) => `${index} "${name}"`)
  const more = names.length > LISTED_COLUMNS ? `, and so on up to ${names.length - 1}` : ''
  throw new InputError(
    `there is no column "${text}". The columns are ${list.join(', ')}${more}.`,
    field,
  )
}

/** A name outlasts a change in the order of the columns, so it is preferred where it is unique. */
export function referenceTo(columns: Pick<FileColumn, 'name'>[], index: number): ColumnReference {
  const { name } = columns[index]
  return name && columns.filter((other) => other.name === name).length === 1 ? name : index
}

/** `later` wins, key by key. */
export function mergeChoices(earlier: ImportChoices, later: ImportChoices): ImportChoices {
  const defined = <T extends object>(choices: T | undefined): Partial<T> =>
    Object.fromEntries(
      Object.entries(choices ?? {}).filter(([, value]) => value !== undefined),
    ) as Partial<T>
  return {
    ...earlier,
    ...defined(later),
    read: { ...earlier.read, ...defined(later.read) },
    columns: [...(earlier.columns ?? []), ...(later.columns ?? [])],
  }
}
