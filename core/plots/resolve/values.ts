import type { Axis } from '../figure.ts'
import { parseFormula } from '../formula.ts'
import { describeColumn } from '../labels.ts'
import { literal, plainText } from '../rich-text.ts'
import type { ScaleSpec, Units } from '../spec.ts'
import { type PlotColumn, findColumn, type PlotTable, type Values } from '../table.ts'
import type { Context } from './context.ts'

/** A column or a formula, worked out for every row of one table. */
export interface Evaluated extends Values {
  title: Pick<Axis, 'label' | 'name'>
  /** The columns that went into it. */
  inputs: PlotColumn[]
  /** Equal for two sources only if their numbers can share an axis. */
  dimension: string
}

/** Gives the reason, in words, where the table does not hold what the expression needs. */
export function evaluate(table: PlotTable, expression: string, units: Units): Evaluated | string {
  const plain = findColumn(table, expression)
  const formula = plain ? undefined : parseFormula(expression)
  const inputs: PlotColumn[] = []
  for (const key of formula?.variables ?? [expression]) {
    const column = findColumn(table, key)
    if (!column?.[units]) return whyMissing(table, key, units)
    inputs.push(column)
  }
  const given = inputs.map((column) => column[units]!)
  const dimension = given.map(({ unit }) => unit).join(', ')
  if (!formula)
    return { ...given[0], title: describeColumn(inputs[0], given[0].unit), inputs, dimension }

  const values = new Float64Array(table.length)
  const errors = given.some((input) => input.errors) ? new Float64Array(table.length) : undefined
  const [point, spread] = [given.map(() => 0), given.map(() => 0)]
  for (let row = 0; row < table.length; row++) {
    for (let i = 0; i < given.length; i++) {
      point[i] = given[i].values[row]
      spread[i] = given[i].errors?.[row] || 0
    }
    values[row] = formula.evaluate(point)
    if (!errors) continue
    errors[row] = formula.error(point, spread)
    // A point whose error is undefined is left out, since it would look exact without a bar.
    if (!Number.isFinite(errors[row])) values[row] = NaN
  }
  const symbols = inputs.map((column, i) => describeColumn(column, given[i].unit).symbol)
  const label = `$${formula.typeset((key) => symbols[formula.variables.indexOf(key)])}$`
  const unit = units === 'laboratory' && given.some((input) => /^[^$]/.test(input.unit)) ? 'SI' : ''
  return { values, errors, unit, title: { label }, inputs, dimension }
}

function whyMissing(table: PlotTable, key: string, units: Units): string {
  const column = findColumn(table, key)
  const name = `“${table.name}”`
  if (!column) return `${name} has no ${key}.`
  if (column.text) return `${key} is text, and not a number.`
  if (units === 'reduced') return `${name} has ${key} in laboratory units only.`
  return `${name} has no sample, so its ${key} has no laboratory unit.`
}

/** Evaluates one expression on source after source, and keeps them to one unit. */
export class AxisReader {
  /** The expression as the first source gave it, which sets the axis' title and unit. */
  first?: Evaluated
  readonly expression: string
  private readonly context: Context
  private readonly reasons: string[] = []

  constructor(expression: string, context: Context) {
    this.expression = expression
    this.context = context
  }

  read(table: PlotTable): Evaluated | undefined {
    if (table.length === 0) return undefined
    const evaluated = evaluate(table, this.expression, this.context.spec.units)
    if (typeof evaluated === 'string') return void this.reasons.push(evaluated)
    this.first ??= evaluated
    if (evaluated.dimension === this.first.dimension) return evaluated
    const [own, wanted] = [evaluated, this.first].map(
      ({ dimension }) => plainText(dimension) || 'no unit',
    )
    this.reasons.push(
      `“${table.name}” is left out: its ${this.expression} is in ${own}, not ${wanted}.`,
    )
    return undefined
  }

  /** The axis, once every source has been read. */
  finish({ label, log, min, max }: ScaleSpec = {}): Axis {
    const { notes, problems } = this.context
    for (const reason of this.reasons) (this.first ? notes : problems).add(reason)
    const { label: own, name } = this.first?.title ?? this.titleWithoutData()
    const { unit, planned } = this.first ?? {}
    if (!label) return { label: own, name, unit, log, min, max, planned }
    return { label, unit: unit === 'SI' ? '' : unit, log, min, max, planned }
  }

  private titleWithoutData(): Evaluated['title'] {
    const key = this.expression
    return /^\w+$/.test(key) ? describeColumn({ key }) : { label: literal(key) }
  }
}
