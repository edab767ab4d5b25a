// Which columns and rows make the curves: as the user chose them, and guessed for the rest.
import { InputError } from '../../errors.ts'
import { findColumn, type ImportChoices } from '../choices.ts'
import { guessOtherChannels } from '../curves/channels.ts'
import { MATRIX_ROLES } from '../curves/matrix.ts'
import { selectRows } from '../curves/select.ts'
import { otherSweeps } from '../curves/stretches.ts'
import { valuesAt } from '../curves/trends.ts'
import type { MeasuredColumn, Roles } from '../measurement.ts'
import type { FileColumn } from '../table/file-table.ts'
import { guessRoles, type GuessedRoles } from './roles.ts'

export interface Layout {
  x: MeasuredColumn
  /** The measured column, and any further ones. */
  ys: MeasuredColumn[]
  family?: MeasuredColumn
  error?: MeasuredColumn
  /** All of them, if undefined. */
  rows?: number[]
  /** The controls that the rows left out sweep in the place of x. */
  otherXs: MeasuredColumn[]
  /** For each role that was guessed, the unused columns that suit it about as well. */
  rivals: Record<keyof Roles, MeasuredColumn[]>
}

/** A file may wait this many rows before its first sweep. */
const OPENING_ROWS = 5

export function chooseLayout(
  raw: FileColumn[],
  columns: MeasuredColumn[],
  choices: ImportChoices,
): Layout {
  const { roles, rows, otherXs } = chooseRows(raw, columns, choices)
  const [x, y] = [columns[roles.x], columns[roles.y]]
  const family = roles.family === null ? undefined : columns[roles.family]
  const error =
    choices.error === undefined ? undefined : columns[findColumn(raw, choices.error, 'error')]
  const also =
    choices.also?.map((column) => columns[findColumn(raw, column, 'also')]) ??
    (choices.y === undefined && !error ? guessOtherChannels(columns, y) : [])
  const ys = [y, ...new Set(also.filter((column) => ![x, y, family].includes(column)))]
  if (ys.length > 1 && error)
    throw new InputError('one column of errors cannot serve several measured columns.', 'error')

  const unused = (role: keyof Roles): MeasuredColumn[] =>
    roles.rivals[role]
      .map((index) => columns[index])
      .filter((rival) => ![...ys, ...otherXs, error].includes(rival))
  const rivals = { x: unused('x'), y: unused('y'), family: unused('family') }
  return { x, ys, family, error, rows, otherXs, rivals }
}

/** The roles, and the rows that meet the user's conditions and belong to no other control's sweep. */
function chooseRows(
  raw: FileColumn[],
  columns: MeasuredColumn[],
  choices: ImportChoices,
): Pick<Layout, 'rows' | 'otherXs'> & { roles: GuessedRoles } {
  const chosen = chosenRoles(raw, columns, choices)
  const within = (rows: number[] | undefined): MeasuredColumn[] =>
    rows ? columns.map((column) => ({ ...column, values: valuesAt(column.values, rows) })) : columns
  const selected = choices.where?.length ? selectRows(raw, columns, choices.where) : undefined
  const visible = within(selected)
  const roles = guessRoles(visible, chosen)
  const sweeps =
    choices.onlySwept === false ? [] : otherSweeps(visible, visible[roles.x], visible[roles.y])
  if (sweeps.length === 0) return { roles, rows: selected, otherXs: [] }

  // Unless the user names x, the sweep that opens the file comes first.
  const opening = sweeps.find(({ rows }) => rows[0] < OPENING_ROWS)
  if (opening && chosen.x === undefined)
    return chooseRows(raw, columns, { ...choices, x: opening.column.index })

  const taken = new Set(sweeps.flatMap(({ rows }) => rows))
  const rows = (selected ?? [...columns[0].values.keys()]).filter((_, i) => !taken.has(i))
  const { family, rivals } = guessRoles(within(rows), { ...chosen, x: roles.x, y: roles.y })
  return {
    roles: { ...roles, family, rivals: { ...roles.rivals, family: rivals.family } },
    rows,
    otherXs: sweeps.map(({ column }) => columns[column.index]),
  }
}

function chosenRoles(
  raw: FileColumn[],
  columns: MeasuredColumn[],
  choices: ImportChoices,
): Partial<Roles> {
  const roles: Partial<Roles> =
    choices.matrix && choices.x === undefined && choices.y === undefined ? { ...MATRIX_ROLES } : {}
  if (choices.family === null) roles.family = null
  for (const role of ['x', 'y', 'family'] as const) {
    const reference = choices[role]
    if (reference == null) continue
    const index = (roles[role] = findColumn(raw, reference, role))
    if (!columns[index].values.some(Number.isFinite))
      throw new InputError(`"${columns[index].name}" holds no numbers.`, role)
  }
  if (roles.x !== undefined && roles.x === roles.y)
    throw new InputError('x and y are the same column.', 'y')
  return roles
}
