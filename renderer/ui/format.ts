import * as units from '../../core/study/units.ts'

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
  const isCount = Number.isInteger(value) && Math.abs(value) < 1e7
  return withMinus(isCount ? String(value) : units.formatNumber(value, digits))
}

/** "0.2013 ± 0.0062", or with an SI unit "401.2 ± 1.3 nA". */
export function formatEstimate(value: number, error: number, unit = ''): string {
  return withMinus(units.formatEstimate(value, error, unit))
}

export function formatAmount(value: number, unit: string, digits = 4): string {
  return withMinus(units.formatAmount(value, unit, digits))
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

const days = new Intl.DateTimeFormat('en-GB', { dateStyle: 'medium' })
const times = new Intl.DateTimeFormat('en-GB', { timeStyle: 'short' })

export const formatDay = (moment: string): string => days.format(new Date(moment))
export const formatTime = (moment: string): string => times.format(new Date(moment))

export function plural(count: number, noun: string): string {
  return `${count.toLocaleString('en-GB')} ${noun}${count === 1 ? '' : 's'}`
}
