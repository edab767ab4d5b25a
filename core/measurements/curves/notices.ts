// What the user should know about a file's reading, each with the choices that would mend it.
import type { ColumnReference, ImportChoices } from '../choices.ts'
import type { MeasuredColumn, Notice } from '../measurement.ts'
import { unitsOf } from '../quantities.ts'
import { SWEEP_NUMBER, type FileTable } from '../table/file-table.ts'
import { MAX_CHANNELS } from '../table/limits.ts'
import { describeOmission } from '../text/findings.ts'

export type Referrer = (column: MeasuredColumn) => ColumnReference

const LISTED = 3

export function tableNotices({ warnings, omitted, doubts }: FileTable): Notice[] {
  const rest = omitted.slice(LISTED).reduce((sum, { from, to }) => sum + to - from + 1, 0)
  const listed = omitted.slice(0, LISTED).map(describeOmission)
  const texts = [...warnings, ...listed, ...(rest > 0 ? [`${rest} more lines were left out.`] : [])]
  return texts.map((text) => ({
    text,
    remedies: doubts
      ?.find(({ warning }) => warning === text)
      ?.readings.map(({ label, options }) => ({ label, choices: { read: options } })),
  }))
}

export function unitNotices(used: MeasuredColumn[], reference: Referrer): Notice[] {
  const unconverted = used.filter(
    ({ si, name, declared }) => !si && !(declared === 'step' && name === SWEEP_NUMBER),
  )
  if (unconverted.length === 0) return []
  const faults = unconverted.map(
    ({ name, unit }) => `"${name}" has ${unit ? `the unknown unit "${unit}"` : 'no unit'}`,
  )
  const columns = unconverted.flatMap((column) =>
    column.quantity ? { column: reference(column), unit: unitsOf(column.quantity)[0] } : [],
  )
  const units = [...new Set(columns.map(({ unit }) => unit))].join(' and ')
  const subject = columns.length === 1 ? `${columns[0].column} is` : 'The values are'
  const label = `${subject} in ${units}`
  const remedies = columns.length > 0 ? [{ label, choices: { columns } }] : []
  return [{ text: `Not converted to SI: ${faults.join(', ')}.`, remedies }]
}

export function ratioOrSlope(ys: MeasuredColumn[], reference: Referrer): Notice {
  const readings = { differentialResistance: 'It is dV/dI', resistance: 'It is V/I' } as const
  return {
    text: `"${ys[0].name}" is taken as V/I. If a lock-in measured it on a DC bias, choose differential resistance.`,
    remedies: (['differentialResistance', 'resistance'] as const).map((quantity) => ({
      label: readings[quantity],
      choices: { columns: ys.map((y) => ({ column: reference(y), quantity })) },
    })),
  }
}

export function closeCall(
  role: 'x' | 'y' | 'family',
  chosen: MeasuredColumn,
  rivals: MeasuredColumn[],
  reference: Referrer,
): Notice {
  const shown = rivals.slice(0, LISTED)
  const names = shown.map(({ name }) => `"${name}"`).join(' or ')
  const more = rivals.length > LISTED ? `, or ${rivals.length - LISTED} more` : ''
  const instead = (column: MeasuredColumn): ImportChoices => ({ [role]: reference(column) })
  const remedies = [chosen, ...shown].map((column) => ({
    label: `${column === chosen ? 'Keep' : 'Take'} ${column.label}`,
    choices: instead(column),
  }))
  if (role === 'y' && rivals.every(({ unit }) => unit === chosen.unit))
    remedies.push({
      label: 'Take all',
      choices: { ...instead(chosen), also: rivals.map(reference) },
    })
  const text =
    role === 'family'
      ? `It was a close call to step "${chosen.name}": ${names} steps too. Select the rows of one of its values, or take it instead.`
      : `It was a close call to take "${chosen.name}" as ${role}: it may as well be ${names}${more}.`
  return { text, remedies }
}

export function otherSweepsNotice(x: MeasuredColumn, others: MeasuredColumn[]): Notice {
  const names = others.map(({ name }) => `"${name}"`).join(' and ')
  return {
    text: `The file holds ${others.length + 1} curves of different kinds: it also sweeps ${names}. Those rows are not in the curve against "${x.name}".`,
  }
}

/** A wide table of bare numbers is seldom that many channels. */
export function mayBeMap({ format, columns, rowCount }: FileTable): Notice[] {
  if (format !== 'matrix' || Math.min(columns.length, rowCount) <= MAX_CHANNELS) return []
  const matrix = {
    rows: { from: 0, to: rowCount - 1 },
    columns: { from: 0, to: columns.length - 1 },
  }
  return [
    {
      text: `The ${rowCount} × ${columns.length} numbers have no names, and may be a map rather than columns.`,
      remedies: [{ label: 'Read as a map', choices: { matrix } }],
    },
  ]
}
