import { z } from 'zod'
import { InputError } from '../errors.ts'
import { splitUnit } from './table/column-units.ts'
import { MEASURED_QUANTITIES } from './quantities.ts'
import { stepSchema } from './steps/step.ts'
import { EDITION } from './table/edition.ts'
import { columnLabel, DELIMITERS, type FileColumn, type Delimiter } from './table/file-table.ts'

/** A column's name, or its number from 0. */
const column = z.union([z.string(), z.int().min(0)])
const range = z.strictObject({ from: z.number(), to: z.number() })

export const RELATIONS = ['<', '≤', '=', '≈', '≠', '≥', '>'] as const
/** The value is an amount such as "4 K", or a word where the column holds text. */
const rowCondition = z.strictObject({ column, is: z.enum(RELATIONS), value: z.string().max(200) })

export const importChoices = z.strictObject({
  read: z
    .strictObject({
      delimiter: z.enum(Object.keys(DELIMITERS) as Delimiter[]).optional(),
      decimal: z.enum(['point', 'comma']).optional(),
      headerLine: z.int().min(0).optional(),
      part: z.string().optional(),
      transposed: z.boolean().optional(),
      shape: z.enum(['table', 'map']).optional(),
      axes: z.strictObject({ x: z.string().optional(), family: z.string().optional() }).optional(),
      zeros: z.enum(['keep', 'empty']).optional(),
      edition: z.int().min(1).max(EDITION).optional(),
    })
    .optional(),
  /**
   * Reads the table as a map. Its axes run evenly between the given ends, or stand on its `edges`:
   * in the first column and the header.
   */
  matrix: z.union([z.literal('edges'), z.strictObject({ rows: range, columns: range })]).optional(),
  x: column.optional(),
  y: column.optional(),
  /** Further measured columns in the unit of y, each of which gives curves of its own. */
  also: z.array(column).max(1000).optional(),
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
        /** What its curves are called beside those of other measured columns. */
        label: z.string().max(200).optional(),
        gain: z
          .number()
          .refine((gain) => gain !== 0, 'a gain cannot be 0')
          .optional(),
        offset: z.number().optional(),
      }),
    )
    .optional(),
  /** Only the rows that meet all of these are used. */
  where: z.array(rowCondition).max(100).optional(),
  /** Leaves out the rows in which x rests while another control is swept. */
  onlySwept: z.boolean().optional(),
  splitSweeps: z.boolean().optional(),
  symmetry: z.enum(['symmetric', 'antisymmetric']).optional(),
  steps: z.array(stepSchema).max(1000).optional(),
})

/** What the user says about a file. Whatever is left out is guessed. */
export type ImportChoices = z.infer<typeof importChoices>
export type ColumnChoice = NonNullable<ImportChoices['columns']>[number]
export type RowCondition = z.infer<typeof rowCondition>
export type ColumnReference = z.infer<typeof column>

const LISTED_COLUMNS = 30

/** The columns that have this name as written, this number, or this name without the unit. */
function columnsCalled(
  columns: Pick<FileColumn, 'name'>[],
  reference: ColumnReference,
): number[] | undefined {
  const text = String(reference).trim()
  const names = columns.map(columnLabel)
  const where = (test: (name: string, index: number) => boolean): number[] =>
    names.flatMap((name, index) => (test(name, index) ? index : []))
  return [
    typeof reference === 'string' ? where((name) => name === text) : [],
    where((_, index) => String(index) === text),
    where(
      (name) =>
        typeof reference === 'string' &&
        [name, splitUnit(name).label].some((n) => n.toLowerCase() === text.toLowerCase()),
    ),
  ].find((found) => found.length > 0)
}

export function hasColumn(
  columns: Pick<FileColumn, 'name'>[],
  reference: ColumnReference,
): boolean {
  return !!columnsCalled(columns, reference)
}

export function findColumn(
  columns: Pick<FileColumn, 'name'>[],
  reference: ColumnReference,
  field: string,
): number {
  const [text, names] = [String(reference).trim(), columns.map(columnLabel)]
  const matches = columnsCalled(columns, reference)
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

/** What suits another file of the same set-up: nothing that belongs to one file or its reading. */
export function asPreset(choices: ImportChoices): ImportChoices {
  const { part, zeros, edition, ...read } = choices.read ?? {}
  // Masks were drawn around the faults of one sweep.
  const steps = choices.steps?.filter(({ kind }) => kind !== 'mask')
  return { ...choices, read, steps, onlySwept: choices.onlySwept || undefined }
}

/** How the rows fall into curves depends on x, so with another x that is guessed again. */
export function withoutCutting(choices: ImportChoices): ImportChoices {
  return { ...choices, family: undefined, splitSweeps: undefined, onlySwept: undefined }
}

/** Like `mergeChoices`, but forgets the earlier choices that the later ones make meaningless. */
export function changeChoices(earlier: ImportChoices, later: ImportChoices): ImportChoices {
  const { decimal, zeros, ...layout } = later.read ?? {}
  // Read another way, the file has other columns.
  if (later.matrix || Object.values(layout).some((value) => value !== undefined)) {
    const { read, where, steps } = earlier
    return mergeChoices({ read, where, steps }, later)
  }
  const kept = later.x === undefined ? earlier : withoutCutting(earlier)
  return mergeChoices(later.y === undefined ? kept : { ...kept, also: undefined }, later)
}

/** `later` wins, key by key. Lists of settings, conditions and steps add up. */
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
    where: [...(earlier.where ?? []), ...(later.where ?? [])],
    steps: [...(earlier.steps ?? []), ...(later.steps ?? [])],
  }
}
