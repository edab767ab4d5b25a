// Several measured columns of one file, as curves of one measurement.
import { InputError } from '../../errors.ts'
import { isNumber } from '../../text/numbers.ts'
import { amountOn } from '../amounts.ts'
import type { Curves, MeasuredAxis, MeasuredColumn, MeasuredCurve, Notice } from '../measurement.ts'
import { guessQuantity, quantityLabel } from '../quantities.ts'
import { amountsIn } from '../table/stated-conditions.ts'

export interface Channel {
  column: MeasuredColumn
  curves: MeasuredCurve[]
}

/** Origin repeats a column's name for each curve of a family, and tells them apart by a comment. */
export function guessOtherChannels(columns: MeasuredColumn[], y: MeasuredColumn): MeasuredColumn[] {
  const alike = columns.filter(({ name, unit, note }) => name === y.name && unit === y.unit && note)
  const distinct = new Set(alike.map(({ note }) => note)).size === alike.length
  // Where x is repeated too, each curve has an x of its own.
  const others = columns.filter((column) => !alike.includes(column)).map(({ name }) => name)
  return distinct && new Set(others).size === others.length && alike.includes(y)
    ? alike.filter((column) => column !== y)
    : []
}

/**
 * Joins and labels the curves of each measured column. Where each column is named or noted by an
 * amount, such as "4.2 K", these amounts are the family.
 */
export function joinChannels(
  channels: Channel[],
  axes: Omit<Curves, 'curves'>,
  notices: Notice[],
): Curves {
  if (channels.length === 1)
    return { ...axes, curves: withLabels(withNotedCondition(channels[0], axes), axes.family) }
  const columns = channels.map(({ column }) => column)
  const stranger = columns.find(({ unit }) => unit !== axes.y.unit)
  if (stranger)
    throw new InputError(
      `"${stranger.name}" and "${axes.y.name}" differ in their unit, so they cannot share an axis. Import the file once for each.`,
      'also',
    )
  const names = columns.map(({ note, label, index }) => {
    const isShared =
      columns.filter((other) => (other.note ?? other.label) === (note ?? label)).length > 1
    return isShared ? `${note ?? label}, column ${index}` : (note ?? label)
  })
  const steps = axes.family ? undefined : familyOfNames(names)
  if (!axes.family && names.every(isNumber)) notices.push(unitlessNames(columns, names))
  const curves = channels.flatMap(({ curves }, i) =>
    curves.map((curve): MeasuredCurve => {
      if (!steps) return { ...curve, channel: names[i] }
      const { quantity } = steps.axis
      const conditions = { ...curve.conditions, ...(quantity && { [quantity]: steps.values[i] }) }
      return { ...curve, familyValue: steps.values[i], conditions }
    }),
  )
  const { y } = axes
  const general = y.quantity ? quantityLabel(y.quantity) : 'Value'
  const label = columns.every((column) => column.label === y.label) ? y.label : general
  const family = steps?.axis ?? axes.family
  return { x: axes.x, y: { ...y, label }, family, curves: withLabels(curves, family) }
}

/** A lone column's note may give the temperature or the field of its curves. */
function withNotedCondition(
  { column, curves }: Channel,
  { x }: Omit<Curves, 'curves'>,
): MeasuredCurve[] {
  const noted = column.note ? familyOfNames([column.note]) : undefined
  const quantity = noted?.axis.quantity
  if (!noted || !quantity || quantity === x.quantity) return curves
  return curves.map((curve) => ({
    ...curve,
    conditions: { [quantity]: noted.values[0], ...curve.conditions },
  }))
}

function familyOfNames(names: string[]): { axis: MeasuredAxis; values: number[] } | undefined {
  const amounts = names
    .map((name) => amountsIn(name.replace(/[()]/g, ' ')))
    .flatMap((found) => (found.length === 1 ? found : []))
  const values = amounts.map(({ value }) => value)
  if (new Set(values).size < names.length || amounts.some(({ unit }) => unit !== amounts[0].unit))
    return undefined
  const { unit } = amounts[0]
  const quantity = guessQuantity('', unit)
  const label = quantity ? quantityLabel(quantity) : 'Curve'
  return { axis: { index: -1, name: label, label, quantity, unit, si: true }, values }
}

function unitlessNames(columns: MeasuredColumn[], names: string[]): Notice {
  return {
    text: `The curves are labelled ${names.slice(0, 4).join(', ')}${names.length > 4 ? ', …' : ''}, without a unit.`,
    remedies: ['K', 'mK', 'T', 'mT', 'V'].map((unit) => ({
      label: `In ${unit}`,
      choices: {
        columns: columns.map(({ index }, i) => ({ column: index, label: `${names[i]} ${unit}` })),
      },
    })),
  }
}

function withLabels(curves: MeasuredCurve[], family: MeasuredAxis | undefined): MeasuredCurve[] {
  const seen = new Map<string, number>()
  return curves.map((curve) => {
    const level = curve.familyValue === undefined ? '' : amountOn(family!, curve.familyValue)
    const label = [curve.channel, level, curve.direction].filter(Boolean).join(', ')
    const count = (seen.get(label) ?? 0) + 1
    seen.set(label, count)
    return { ...curve, label: count > 1 ? `${label} (${count})` : label }
  })
}
