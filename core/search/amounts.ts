/** Finds numbers with units in free text, where a unit may be in the wrong case. */
import { type Amount, parseUnit, tidy, type Unit } from '../study/units.ts'

/** A dash after a letter or a digit joins words, and is no minus. */
const AMOUNT =
  /((?<![\p{L}\d])[-−])?(?<![\d.])(\d+(?:[.,]\d+)?(?:e[-+]?\d+)?|\.\d+) ?(\p{L}+(?:\^?2|²|\/\p{L}+)?)/gu

const knownUnits = new Map<string, Unit[]>()

/** What `written` may mean, the literal reading first. Someone who writes "mK" means its case. */
export function unitsMeant(written: string): Unit[] {
  if (!knownUnits.has(written)) {
    const [lower, upper] = [written.toLowerCase(), written.toUpperCase()]
    const isCaseless = written === lower || written === upper
    const spellings = isCaseless ? [written, lower, upper, lower[0] + upper.slice(1)] : [written]
    knownUnits.set(
      written,
      spellings.flatMap((spelling) => parseUnit(spelling) ?? []),
    )
  }
  return knownUnits.get(written)!
}

function readings(minus: string | undefined, digits: string, written: string): Amount[] {
  const value = Number(digits.replace(',', '.')) * (minus ? -1 : 1)
  return unitsMeant(written).map(({ unit, factor }) => ({ value: tidy(value * factor), unit }))
}

/** In SI, with every reading of each. */
export function amountsIn(text: string): Amount[] {
  return [...text.matchAll(AMOUNT)].flatMap(([, minus, digits, unit]) =>
    readings(minus, digits, unit),
  )
}

/** The same for "4.2 K" and "4200mK", so that they can be compared. */
export function withAmountsInSi(text: string): string {
  return text.replace(AMOUNT, (written, minus, digits, unit) => {
    const [amount] = readings(minus, digits, unit)
    return amount ? `${amount.value} ${amount.unit}` : written
  })
}
