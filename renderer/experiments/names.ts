/** What the window calls the choices and keys of a study that are not quantities. */
import { UNIT_CELLS } from '../../core/lattice/regular.ts'
import type { RegularSpec } from '../../core/lattice/spec.ts'
import { CONDITIONS, type ConditionKey } from '../../core/study/tables/conditions.ts'
import type { Option } from '../ui/field.ts'

export const LATTICES = {
  square: 'Square',
  triangular: 'Triangular',
  honeycomb: 'Honeycomb',
  kagome: 'Kagome',
  dice: 'Dice',
  random: 'Random',
  custom: 'Drawn network',
}
export const MODELS = { langevin: 'Langevin', rsj: 'RSJ', rcsj: 'RCSJ' }
export const BOUNDARIES = { periodic: 'Periodic', open: 'Open' }
export const CONTACTS = { busbar: 'Busbar', uniform: 'Uniform' }
export const DISTRIBUTIONS = { normal: 'Normal', 'log-normal': 'Log-normal', uniform: 'Uniform' }

/** What `nx` or `ny` counts on this kind of lattice. */
export function sizeLabel(kind: string, axis: 'x' | 'y'): string {
  const sites = UNIT_CELLS[kind as RegularSpec['kind']]?.sites.length ?? 1
  return `${sites > 1 ? 'Unit cells' : 'Islands'} along ${axis}`
}

/** A ramp along the filling is one along the field, however that is given. */
export function rampLabel(key: ConditionKey): string {
  const { dimension, label } = CONDITIONS[key]
  return dimension.siLabel ?? label
}

/** A name that a later release has added stands for itself. */
export function nameOf(names: Record<string, string | { label: string }>, key: string): string {
  const name = Object.hasOwn(names, key) ? names[key] : key
  return typeof name === 'string' ? name : name.label
}

export function optionsOf(names: Record<string, string | { label: string }>): Option<string>[] {
  return Object.keys(names).map((value) => ({ value, label: nameOf(names, value) }))
}
