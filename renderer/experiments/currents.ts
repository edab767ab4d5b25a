/** The currents of a study, in proportion to what its network can carry. */
import { parseDesign } from '../../core/designs/design.ts'
import { InputError } from '../../core/errors.ts'
import { cleanLattice } from '../../core/lattice/edit/network.ts'
import type { Lattice } from '../../core/lattice/lattice.ts'
import { sourceCapacity } from '../../core/lattice/terminals.ts'
import { formatAmount, readAmount, tidy } from '../../core/study/units.ts'
import { isRecord, type JsonObject, valueAt, withValueAt } from './document.ts'
import { entriesOf } from './fields/entry.ts'
import { inLaboratoryUnits } from './laboratory-units.ts'

const CURRENTS = ['conditions.current', 'conditions.acAmplitude']

/** A current, or a list or range of them, times a factor. What is no current stays as it is. */
export function scaledAmounts(value: unknown, factor: number, digits: number): unknown {
  const scaled = (entry: unknown): unknown => scaledAmounts(entry, factor, digits)
  if (typeof value === 'number') return tidy(value * factor)
  if (Array.isArray(value)) return value.map(scaled)
  if (isRecord(value)) {
    return Object.fromEntries(
      Object.entries(value).map(([key, entry]) => [key, key === 'count' ? entry : scaled(entry)]),
    )
  }
  const amount = typeof value === 'string' && readAmount(value, ['A', 'A/m'])
  if (!amount || 'problem' in amount || amount.value === 0) return value
  return formatAmount(amount.value * factor, amount.unit, digits)
}

/** In units of one junction's Ic. Without terminals the current is a density, of about 1. */
const capacityOf = (lattice: Lattice): number => (lattice.terminals && sourceCapacity(lattice)) || 1

/** From 0 to twice what the lattice can carry. */
export function usualCurrents(lattice: Lattice): object {
  return { from: 0, to: Number((2 * capacityOf(lattice)).toPrecision(2)), count: 11 }
}

function latticeOf(study: JsonObject): Lattice | undefined {
  try {
    return cleanLattice(parseDesign(study.lattice).lattice, 1)
  } catch (error) {
    if (!(error instanceof InputError)) throw error
  }
}

/** The study, which now has `lattice`, with currents that drive it as they did that of `before`. */
export function withCurrentsFor(
  study: JsonObject,
  lattice: Lattice,
  before: JsonObject,
): JsonObject {
  const old = latticeOf(before)
  return CURRENTS.reduce((next, path) => {
    const value = valueAt(next, path)
    if (!entriesOf(value).some(Boolean)) return next
    const hasUnits = entriesOf(value).some((entry) => typeof entry === 'string')
    if (old && !(hasUnits && !old.terminals !== !lattice.terminals)) {
      const factor = Number((capacityOf(lattice) / capacityOf(old)).toPrecision(12))
      return factor === 1 ? next : withValueAt(next, path, rescaled(value, factor))
    }
    // A current per width says nothing about one through terminals.
    const fresh = typeof value === 'object' ? usualCurrents(lattice) : capacityOf(lattice) / 2
    return inLaboratoryUnits(withValueAt(next, path, fresh), [path])
  }, study)
}

/** To three digits. A range with a step keeps its count of points only if nothing is rounded. */
function rescaled(value: unknown, factor: number): unknown {
  if (isRecord(value) && 'step' in value)
    return scaledAmounts(value, Number(factor.toPrecision(2)), 12)
  const round = (_key: string, entry: unknown): unknown =>
    typeof entry === 'number' && !Number.isInteger(entry) ? Number(entry.toPrecision(3)) : entry
  return JSON.parse(JSON.stringify(scaledAmounts(value, factor, 3), round))
}
