import { QUANTITIES } from '../study/quantities.ts'
import type { Axis } from './figure.ts'
import { isMissedZero, valueLabel } from './numbers.ts'
import { literal } from './rich-text.ts'
import type { Units } from './spec.ts'
import { reducedKey } from '../study/tables/conditions.ts'
import { type PlotColumn } from './table.ts'

export interface Description extends Pick<Axis, 'label' | 'name'> {
  /** For use inside mathematics. */
  symbol: string
}

const MODELS: Record<string, string> = { langevin: 'Langevin', rsj: 'RSJ', rcsj: 'RCSJ' }

/** `EJ/kB` with its subscripts. */
export function reducedUnitLabel(unit: string): string {
  return unit && `$${unit.replace(/EJ|kB|Ic/g, ([letter, tag]) => `${letter}_${tag}`)}$`
}

/** What a column is called. That can depend on its unit: a filling in tesla is a field. */
export function describeColumn(
  column: Pick<PlotColumn, 'key' | 'name' | 'symbol'>,
  unit = '',
): Description {
  const key = reducedKey(column.key)
  const known = Object.hasOwn(QUANTITIES, key) ? QUANTITIES[key] : undefined
  // A measured resistivity in Ω·m is no sheet resistance, so the unit must be the usual one.
  const inSi = unit === known?.siUnit
  let symbol = column.symbol ?? ((inSi && known?.siSymbol) || known?.symbol)
  let name = (column.symbol && column.name) || (inSi && known?.siLabel) || known?.label
  if (key === 'current' && /\/[am]\b/.test(unit)) [symbol, name] = ['J', 'Current density']
  // Scripts find this column of an exported CSV by its heading.
  if (key === 'gradient') symbol = '−dT/dx'
  if (!symbol) {
    const text = name ?? column.name ?? key
    return { label: literal(text), symbol: `\\text{${text.replace(/[${}\\]/g, '')}}` }
  }
  symbol = symbol.replace(/_(.+)$/, '_{$1}')
  return { label: `$${symbol}$`, name, symbol }
}

/** The axis of a key of the table of quantities, in its usual unit. */
export function quantityAxis(key: string, units: Units): Axis {
  const known = QUANTITIES[reducedKey(key)]
  const unit =
    (units === 'laboratory' && known?.siUnit) || reducedUnitLabel(known?.reducedUnit ?? '')
  const { label, name } = describeColumn({ key }, unit)
  return { label, name, unit }
}

/**
 * The value that a column has on some rows: `$T$ = 350 mK`. Where Ic depends on temperature, a
 * setting is constant in one system of units only, and is given in that.
 */
export function settingLabel(column: PlotColumn, rows: number[], units: Units, digits = 4): string {
  if (column.text) {
    const text = column.text[rows[0]]
    return column.key === 'model' ? MODELS[text] : literal(text)
  }
  const systems = [column[units], column.reduced, column.laboratory].filter((each) => !!each)
  const steady = systems.find(({ values }) => rows.every((row) => values[row] === values[rows[0]]))
  const { values, unit } = steady ?? column.setting ?? systems[0]
  if (isMissedZero(values[rows[0]], values)) return `${describeColumn(column, unit).label} ≈ 0`
  const value = valueLabel(values[rows[0]], unit.startsWith('$') ? '' : unit, digits)
  return `${describeColumn(column, unit).label} ${steady ? '=' : '≈'} ${value}`
}
