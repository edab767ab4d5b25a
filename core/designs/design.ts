import { InputError } from '../errors.ts'
import { checkIsland, checkLattice } from '../lattice/check.ts'
import { ROLES, rolesOf } from '../lattice/edit/roles.ts'
import type { LatticeSpec } from '../lattice/spec.ts'
import { explainIssues } from '../study/document/problems.ts'
import { studySchema } from '../study/document/schema.ts'

/** What the project stores under a design's name. A drawn network may be unfinished. */
export interface DesignBody {
  lattice: LatticeSpec
  /** The real length of the lattice's unit, such as "500 nm", if it is known. */
  spacing?: string
}

export interface ReadDesign extends DesignBody {
  name?: string
  /** What the reader left out or chose, for the user to see. */
  notes: string[]
}

type Json = Record<string, unknown>

const isObject = (value: unknown): value is Json =>
  typeof value === 'object' && value !== null && !Array.isArray(value)

/** A study needs an entry in each of these lists, but a design in progress does not. */
const STAND_INS: Json = { junctions: { from: 0, to: 0 }, source: 0, drain: 0, plus: 0, minus: 0 }
const NOT_SWEEPS = ['islands', ...Object.keys(STAND_INS)]

function mapLeaves(node: Json, change: (value: unknown, key: string) => unknown): Json {
  return Object.fromEntries(
    Object.entries(node).map(([key, value]) => [
      key,
      isObject(value) && !('from' in value) ? mapLeaves(value, change) : change(value, key),
    ]),
  )
}

const isEmptyList = (value: unknown): boolean => Array.isArray(value) && value.length === 0

function validate(written: unknown): Json {
  const padded = isObject(written)
    ? mapLeaves(written, (value, key) =>
        isEmptyList(value) && Object.hasOwn(STAND_INS, key) ? [STAND_INS[key]] : value,
      )
    : written
  const parsed = studySchema.pick({ lattice: true }).safeParse({ lattice: padded })
  if (!parsed.success) {
    const [{ message, field }] = explainIssues(parsed.error.issues, { lattice: padded })
    throw new InputError(message, field)
  }
  const { boundary, realizations, terminals, ...rest } = parsed.data.lattice
  const given = written as Json
  return {
    ...rest,
    ...given,
    boundary,
    realizations,
    ...(terminals && { terminals: { contact: terminals.contact, ...(given.terminals as Json) } }),
  }
}

function checkUnfinished(spec: LatticeSpec): void {
  const roles = rolesOf(spec.terminals)
  const hasGap = JSON.stringify(spec.terminals ?? {}).includes('[]')
  if (spec.kind !== 'custom' || !hasGap) return checkLattice(spec)
  checkLattice({ ...spec, terminals: undefined })
  for (const role of ROLES) {
    for (const island of roles[role]) checkIsland(island, spec.islands.length, 'terminals')
  }
}

/** One lattice from a study's `lattice`, with its defaults, and the first value of any sweep. */
export function parseDesign(written: unknown): ReadDesign {
  const notes: string[] = []
  const single = mapLeaves(validate(written), (value, key) => {
    if (typeof value !== 'object' || NOT_SWEEPS.includes(key)) return value
    const first = Array.isArray(value) ? value[0] : (value as Json).from
    notes.push(`${key} is swept; its first value, ${first}, was taken.`)
    return first
  })
  if ('nx' in single) single.ny ??= single.nx
  const lattice = single as unknown as LatticeSpec
  checkUnfinished(lattice)
  return { lattice, notes }
}

/** A line that says what a design is, such as "Square, 20 × 20". */
export function describeDesign(spec: LatticeSpec): string {
  if (spec.kind === 'random') return `Random, ${spec.size} × ${spec.size}`
  if (spec.kind === 'custom') {
    const count = (parts: unknown[], noun: string): string =>
      `${parts.length.toLocaleString('en')} ${noun}${parts.length === 1 ? '' : 's'}`
    const wires = spec.junctions.filter(({ wire }) => wire)
    const islands = count(spec.islands, 'island')
    const junctions = count(
      spec.junctions.filter(({ wire }) => !wire),
      'junction',
    )
    return wires.length > 0
      ? `Drawn, ${islands}, ${junctions} and ${count(wires, 'wire')}`
      : `Drawn, ${islands} and ${junctions}`
  }
  return `${spec.kind[0].toUpperCase()}${spec.kind.slice(1)}, ${spec.nx} × ${spec.ny}`
}
