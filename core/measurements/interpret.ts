import { InputError } from '../errors.ts'
import { changeChoices, findColumn, referenceTo, type ImportChoices } from './choices.ts'
import { guessOtherChannels, joinChannels } from './curves/channels.ts'
import { conditionsInHeader } from './curves/conditions.ts'
import { convertColumn, convertErrors, settingsByColumn } from './curves/convert.ts'
import { cutCurves, type Cutting } from './curves/cut.ts'
import { MATRIX_ROLES, unfoldMatrix } from './curves/matrix.ts'
import {
  closeCall,
  mayBeMap,
  ratioOrSlope,
  tableNotices,
  unitNotices,
  type Referrer,
} from './curves/notices.ts'
import { selectRows } from './curves/select.ts'
import { otherSweeps } from './curves/stretches.ts'
import { valuesAt } from './curves/trends.ts'
import { guessRoles, type GuessedRoles } from './guess/roles.ts'
import {
  axisOf,
  type MeasuredColumn,
  type Measurement,
  type Notice,
  type Roles,
} from './measurement.ts'
import { applySteps } from './steps/steps.ts'
import { EDITION } from './table/edition.ts'
import type { FileColumn, FileTable } from './table/file-table.ts'

/** The columns that the choices refer to. */
export function chosenColumns(table: FileTable, choices: ImportChoices): FileColumn[] {
  return choices.matrix ? unfoldMatrix(table, choices.matrix) : table.columns
}

/** Applies the user's choices to a table, guesses the rest, cuts it into curves and processes them. */
export function interpretTable(table: FileTable, choices: ImportChoices = {}): Measurement {
  const { edition = EDITION, part } = table.options
  const raw = chosenColumns(table, choices)
  const settings = settingsByColumn(raw, choices)
  const columns = raw.map((column, index) => convertColumn(column, index, settings[index], edition))
  const reference: Referrer = ({ index }) => referenceTo(raw, index)
  const { roles, rows, others } = chooseRows(raw, columns, choices)
  const [x, y] = [columns[roles.x], columns[roles.y]]
  const family = roles.family === null ? undefined : columns[roles.family]
  const error = choices.error === undefined ? undefined : findColumn(raw, choices.error, 'error')
  const also =
    choices.also?.map((column) => columns[findColumn(raw, column, 'also')]) ??
    (choices.y === undefined && error === undefined ? guessOtherChannels(columns, y) : [])
  const ys = [...new Set([y, ...also])].filter(
    (column) => column === y || ![x, family].includes(column),
  )
  if (ys.length > 1 && error !== undefined)
    throw new InputError('one column of errors cannot serve several measured columns.', 'error')

  const notices = [
    ...tableNotices(table),
    ...unitNotices([x, ...ys, ...(family ? [family] : [])], reference),
  ]
  if (
    x.quantity === 'current' &&
    y.quantity === 'resistance' &&
    settings[y.index].quantity === undefined &&
    !choices.steps?.some(({ kind }) => kind === 'criticalCurrent' || kind === 'integrate')
  )
    notices.push(ratioOrSlope(ys, reference))
  const doubts = choices.x === undefined && !choices.matrix ? mayBeMap(table) : []
  for (const role of doubts.length > 0 ? [] : (['x', 'y', 'family'] as const)) {
    const rivals = roles.rivals[role]
      .map((index) => columns[index])
      .filter((rival) => !ys.includes(rival) && !others.includes(rival) && rival.index !== error)
    if (rivals.length > 0) doubts.push(closeCall(role, columns[roles[role]!], rivals, reference))
  }
  notices.push(...doubts)
  if (others.length > 0) notices.push(otherSweepsNotice(x, others))

  const cutting: Cutting = {
    ...{ columns, x, family, rows, edition },
    errors:
      error === undefined
        ? undefined
        : {
            ...columns[error],
            values: convertErrors(
              raw[error],
              settings[error],
              raw[y.index],
              settings[y.index],
              edition,
            ),
          },
    stated: edition === 1 ? {} : conditionsInHeader(table, columns, notices),
    splitSweeps: choices.splitSweeps,
    symmetry: choices.symmetry,
  }
  const channels = ys.map((column) => {
    const { curves, splitSweeps } = cutCurves(column, cutting, notices)
    cutting.splitSweeps = splitSweeps
    return { column, curves }
  })
  const axes = { x: axisOf(x), y: axisOf(y), family: family && axisOf(family) }
  const curves = applySteps(joinChannels(channels, axes, notices), choices.steps ?? [], notices)

  const asRead = { ...choices, read: { ...choices.read, part, edition } }
  return {
    ...curves,
    columns,
    roles: { x: roles.x, y: roles.y, family: roles.family },
    stated: cutting.stated,
    notices: notices.map(({ text, remedies }) => ({
      text,
      remedies: remedies?.map((remedy) => ({
        ...remedy,
        choices: changeChoices(asRead, remedy.choices),
      })),
    })),
    warnings: notices.map(({ text }) => text),
    doubts: doubts.map(({ text }) => text),
    otherXs: others.map(reference),
    choices: {
      ...asRead,
      x: reference(x),
      y: reference(y),
      also: ys.slice(1).map(reference),
      family: family ? reference(family) : null,
      splitSweeps: cutting.splitSweeps,
      onlySwept: choices.onlySwept ?? others.length > 0,
    },
  }
}

/** The roles, and the rows that meet the user's conditions and belong to no other control's sweep. */
function chooseRows(
  raw: FileColumn[],
  columns: MeasuredColumn[],
  choices: ImportChoices,
): { roles: GuessedRoles; rows?: number[]; others: MeasuredColumn[] } {
  const chosen = chosenRoles(raw, columns, choices)
  const within = (rows: number[] | undefined): MeasuredColumn[] =>
    rows ? columns.map((column) => ({ ...column, values: valuesAt(column.values, rows) })) : columns
  const selected = choices.where?.length ? selectRows(raw, columns, choices.where) : undefined
  const visible = within(selected)
  const roles = guessRoles(visible, chosen)
  const sweeps =
    choices.onlySwept === false ? [] : otherSweeps(visible, visible[roles.x], visible[roles.y])
  if (sweeps.length === 0) return { roles, rows: selected, others: [] }

  // Unless the user names x, the sweep that opens the file comes first.
  const opening = sweeps.find(({ rows }) => rows[0] < 5)
  if (opening && chosen.x === undefined)
    return chooseRows(raw, columns, { ...choices, x: opening.column.index })

  const taken = new Set(sweeps.flatMap(({ rows }) => rows))
  const rows = (selected ?? [...columns[0].values.keys()]).filter((_, i) => !taken.has(i))
  const { family } = guessRoles(within(rows), { ...chosen, x: roles.x, y: roles.y })
  const rivals = { ...roles.rivals, family: [] }
  return {
    roles: { ...roles, family, rivals },
    rows,
    others: sweeps.map(({ column }) => columns[column.index]),
  }
}

function otherSweepsNotice(x: MeasuredColumn, others: MeasuredColumn[]): Notice {
  const names = others.map(({ name }) => `"${name}"`).join(' and ')
  return {
    text: `The file holds ${others.length + 1} curves of different kinds: it also sweeps ${names}. Those rows are not in the curve against "${x.name}".`,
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
