/** A sample's Ic(T), so that its owner sees what the law makes of the one value that was given. */
import { evenlySpaced } from '../analysis/fits/numbers.ts'
import { LAWS } from '../study/tables/laws.ts'
import { formatAmount } from '../study/units.ts'
import type { SampleModel } from './model.ts'
import { deviceCriticalCurrent } from './scales.ts'

export interface LawCurve {
  /** Whose Ic it is: that which the description gives. */
  of: 'junction' | 'device'
  kelvin: number[]
  amperes: number[]
  described: { kelvin: number; amperes: number }
  /** How fast it falls, in a sentence. */
  summary: string
}

const POINTS = 200

/** Undefined if Ic is constant. */
export function lawCurve(model: SampleModel): LawCurve | undefined {
  const { sample, kelvin: given } = model.point
  if (sample.law === 'constant') return undefined
  const of = model.measuredOf
  const at = (kelvin: number): number =>
    deviceCriticalCurrent(model, kelvin) / (of === 'device' ? 1 : model.device.criticalCurrent)
  const coldest = sample.table?.[0][0] ?? 0
  const warmest = sample.tc ?? sample.table?.at(-1)?.[0] ?? given + 25 * sample.decayTemperature!

  function fallsTo(share: number, words: string): string[] {
    if (!(at(warmest) < share * at(given))) return []
    let [low, high] = [given, warmest]
    for (let step = 0; step < 40; step++) {
      const middle = (low + high) / 2
      if (at(middle) < share * at(given)) high = middle
      else low = middle
    }
    return [`to ${words} at ${formatAmount(low, 'K', 3)}`]
  }
  const falls = [...fallsTo(0.5, 'half'), ...fallsTo(0.1, 'a tenth')].join(', and ')
  const start = `Ic is ${formatAmount(at(given), 'A')} at ${formatAmount(given, 'K')}.`
  const kelvin = evenlySpaced([coldest, warmest], POINTS).filter((t) => Number.isFinite(at(t)))
  return {
    of,
    kelvin,
    amperes: kelvin.map(at),
    described: { kelvin: given, amperes: at(given) },
    summary: falls ? `${start} By ${LAWS[sample.law].source}, it falls ${falls}.` : start,
  }
}
