const withMinus = (text: string): string => text.replaceAll('-', '−')

/** A number as people type it, with a decimal point or comma. Anything else gives `undefined`. */
export function readNumber(text: string): number | undefined {
  const typed = text.trim().replaceAll('−', '-')
  // "1,000" is one to some people and a thousand to others.
  if (/^[+-]?[1-9]\d{0,2},\d{3}$/.test(typed)) return undefined
  if (!/^[+-]?(\d+([.,]\d*)?|[.,]\d+)(e[+-]?\d+)?$/i.test(typed)) return undefined
  const value = Number(typed.replace(',', '.'))
  return Number.isFinite(value) ? value : undefined
}

export function formatNumber(value: number, digits = 4): string {
  if (!Number.isFinite(value)) return '—'
  const size = Math.abs(value)
  if (Number.isInteger(value) && size < 1e7) return withMinus(String(value))
  const rounded = Number(value.toPrecision(digits))
  const plain = size >= 1e-4 && size < 1e7
  return withMinus(plain ? String(rounded) : rounded.toExponential().replace('e+', 'e'))
}

/** "0.2013 ± 0.0062": two digits of the error, and the value to the same place. */
export function formatEstimate(value: number, error: number): string {
  const size = Math.max(Math.abs(value), error)
  if (!(error > size * 1e-9)) return formatNumber(value, 6)
  const exponent = size >= 1e-3 && size < 1e6 ? 0 : Math.floor(Math.log10(size))
  const scale = 10 ** exponent
  const decimals = Math.max(0, 1 - Math.floor(Math.log10(error / scale)))
  const text = `${(value / scale).toFixed(decimals)} ± ${(error / scale).toFixed(decimals)}`
  return withMinus(exponent ? `(${text})e${exponent}` : text)
}

export function formatDuration(seconds: number): string {
  if (seconds < 59.5) return `${Math.max(1, Math.round(seconds))} s`
  const minutes = Math.round(seconds / 60)
  if (minutes < 60) return `${minutes} min`
  if (minutes >= 48 * 60) return `${formatNumber(minutes / 1440, 2)} days`
  const hours = `${Math.floor(minutes / 60)} h`
  return minutes % 60 ? `${hours} ${minutes % 60} min` : hours
}

const dates = new Intl.DateTimeFormat('en-GB', { dateStyle: 'medium', timeStyle: 'short' })

export function formatDate(moment: string | number): string {
  return dates.format(new Date(moment))
}

export function plural(count: number, noun: string): string {
  return `${count.toLocaleString('en-GB')} ${noun}${count === 1 ? '' : 's'}`
}
