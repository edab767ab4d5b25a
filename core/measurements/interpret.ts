import { changeChoices, referenceTo, type ImportChoices } from './choices.ts'
import { joinChannels } from './curves/channels.ts'
import { conditionsInHeader } from './curves/conditions.ts'
import { convertColumn, convertErrors, settingsByColumn } from './curves/convert.ts'
import { cutCurves, type Cutting } from './curves/cut.ts'
import { unfoldMatrix } from './curves/matrix.ts'
import {
  closeCall,
  mayBeMap,
  otherSweepsNotice,
  ratioOrSlope,
  tableNotices,
  unitNotices,
  type Referrer,
} from './curves/notices.ts'
import { chooseLayout, type Layout } from './guess/layout.ts'
import { axisOf, type Measurement, type Notice } from './measurement.ts'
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
  const { steps = [], splitSweeps, symmetry } = choices
  const raw = chosenColumns(table, choices)
  const settings = settingsByColumn(raw, choices)
  const columns = raw.map((column, index) => convertColumn(column, index, settings[index], edition))
  const reference: Referrer = ({ index }) => referenceTo(raw, index)
  const layout = chooseLayout(raw, columns, choices)
  const { x, ys, family, error, rows, otherXs } = layout
  const [y] = ys

  const doubts = doubtsAbout(layout, table, choices, reference)
  // These two steps treat a resistance alike, whichever kind it is.
  const kindMatters = !steps.some(({ kind }) => kind === 'criticalCurrent' || kind === 'integrate')
  const mayBeSlope =
    x.quantity === 'current' && y.quantity === 'resistance' && !settings[y.index].quantity
  const notices = [
    ...tableNotices(table),
    ...unitNotices([x, ...ys, ...(family ? [family] : [])], reference),
    ...(mayBeSlope && kindMatters ? [ratioOrSlope(ys, reference)] : []),
    ...doubts,
    ...(otherXs.length > 0 ? [otherSweepsNotice(x, otherXs)] : []),
  ]

  const errors = error && {
    ...error,
    values: convertErrors(
      raw[error.index],
      settings[error.index],
      raw[y.index],
      settings[y.index],
      edition,
    ),
  }
  const stated = edition === 1 ? {} : conditionsInHeader(table, columns, notices)
  const cutting: Cutting = {
    columns,
    x,
    family,
    errors,
    rows,
    stated,
    splitSweeps,
    symmetry,
    edition,
  }
  const channels = ys.map((column) => {
    const cut = cutCurves(column, cutting, notices)
    // The guess for the first measured column holds for all.
    cutting.splitSweeps = cut.splitSweeps
    return { column, curves: cut.curves }
  })
  const axes = { x: axisOf(x), y: axisOf(y), family: family && axisOf(family) }
  const processed = applySteps(joinChannels(channels, axes, notices), steps, notices)

  const asRead = { ...choices, read: { ...choices.read, part, edition } }
  return {
    ...processed,
    columns,
    roles: { x: x.index, y: y.index, family: family?.index ?? null },
    stated,
    notices: notices.map((notice) => withWholeRemedies(notice, asRead)),
    warnings: notices.map(({ text }) => text),
    doubts: doubts.map(({ text }) => text),
    otherXs: otherXs.map(reference),
    choices: {
      ...asRead,
      x: reference(x),
      y: reference(y),
      also: ys.slice(1).map(reference),
      family: family ? reference(family) : null,
      splitSweeps: cutting.splitSweeps,
      onlySwept: choices.onlySwept ?? otherXs.length > 0,
    },
  }
}

/** The guesses that were close calls. */
function doubtsAbout(
  { x, ys: [y], family, rivals }: Layout,
  table: FileTable,
  choices: ImportChoices,
  reference: Referrer,
): Notice[] {
  const asMap = choices.x === undefined && !choices.matrix ? mayBeMap(table) : []
  if (asMap.length > 0) return asMap
  const chosen = { x, y, family }
  return (['x', 'y', 'family'] as const)
    .filter((role) => rivals[role].length > 0)
    .map((role) => closeCall(role, chosen[role]!, rivals[role], reference))
}

/** A remedy is made of the choices that it changes, and handed on with all the others. */
function withWholeRemedies({ text, remedies }: Notice, choices: ImportChoices): Notice {
  return {
    text,
    remedies: remedies?.map((remedy) => ({
      ...remedy,
      choices: changeChoices(choices, remedy.choices),
    })),
  }
}
