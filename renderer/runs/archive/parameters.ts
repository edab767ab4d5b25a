/** The parameters by which the archive can be filtered, and the units that its runs have for them. */
import type { RunListing } from '../../../core/project/types.ts'
import { type Catalogue, parametersOf, rangeOf } from '../../../core/search/catalogue.ts'
import { QUANTITIES, quantity } from '../../../core/study/quantities.ts'
import { prefixedUnit } from '../../../core/study/units.ts'

const isOfSample = (key: string): boolean => /^sample[A-Z]/.test(key)

export function filterLabel(key: string, inLaboratoryUnits: boolean): string {
  const { label, siLabel } = quantity(key)
  return isOfSample(key) ? `${label} (sample)` : (inLaboratoryUnits && siLabel) || label
}

/** A value of the sample has no reduced form. */
export const hasReducedUnit = (key: string): boolean => !isOfSample(key)

export function parameterKeys(runs: RunListing[], catalogue: Catalogue): string[] {
  const present = parametersOf(runs, catalogue)
  return Object.keys(QUANTITIES)
    .filter((key) => QUANTITIES[key].role === 'parameter' && present.has(key))
    .sort((a, b) => Number(isOfSample(a)) - Number(isOfSample(b)))
}

/** The units in which the runs show a parameter, the commonest first. Reduced units are empty. */
export function unitsInUse(key: string, runs: RunListing[], catalogue: Catalogue): string[] {
  const counts = new Map<string, number>()
  for (const run of runs) {
    const unit = run.summary.siRanges?.[key]?.unit ?? (isOfSample(key) && quantity(key).siUnit)
    const range = rangeOf(run, key, unit || '', catalogue)
    const largest = range && Math.max(...range.map(Math.abs))
    // Zero fits every prefix.
    if (largest === undefined || (unit && largest === 0)) continue
    const shown = unit ? prefixedUnit(largest, unit).unit : ''
    counts.set(shown, (counts.get(shown) ?? 0) + 1)
  }
  const units = [...counts.keys()].sort((a, b) => counts.get(b)! - counts.get(a)!)
  // Runs with a sample may spread over several prefixes, and still be the most.
  const total = [...counts.values()].reduce((sum, count) => sum + count, 0)
  const isMostlyReduced = (counts.get('') ?? 0) > total / 2
  return isMostlyReduced ? units : [...units.filter(Boolean), ...(counts.has('') ? [''] : [])]
}
