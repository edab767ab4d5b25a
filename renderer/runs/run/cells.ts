/** Values of a run as text. `laboratory` asks for SI, which not every quantity has. */
import { quantity } from '../../../core/study/quantities.ts'
import type { Place } from '../../../core/study/result-columns.ts'
import type { Result } from '../../../core/study/result.ts'
import { formatAmount, formatEstimate, formatNumber } from '../../ui/format.ts'

export function formatParameter(place: Place, key: string, laboratory: boolean): string {
  const si = laboratory ? place.siParameters?.[key] : undefined
  if (si) return formatAmount(si.value, si.unit, 5)
  const value = place.parameters[key]
  return typeof value === 'number' ? formatNumber(value, 5) : (value ?? '—')
}

export function formatResult(result: Result | undefined, laboratory: boolean): string {
  if (!result) return '—'
  const { si } = result
  return laboratory && si
    ? formatEstimate(si.value, si.error, si.unit)
    : formatEstimate(result.value, result.error)
}

/** "T = 0.4, f = 0.05". */
export function describePlace(place: Place, keys: string[], laboratory: boolean): string {
  const describe = (key: string): string => {
    const { symbol, siSymbol, label } = quantity(key)
    const name =
      (laboratory && place.siParameters?.[key] && siSymbol) || symbol || label.toLowerCase()
    return `${name} = ${formatParameter(place, key, laboratory)}`
  }
  return keys.map(describe).join(', ')
}
