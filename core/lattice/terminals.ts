import { InputError } from '../errors.ts'
import { meanLinkLength } from './geometry.ts'
import type { Lattice, Terminals } from './lattice.ts'
import type { TerminalsSpec } from './spec.ts'

/** The bottom and top rows of a generated lattice with open y, each from left to right. */
export interface EdgeRows {
  first: number[]
  last: number[]
}

/** Half the thickness of a row, in junction lengths: short of the honeycomb's next row at 0.5. */
const HALF_ROW = 0.45

const meanOver = (values: Float64Array, islands: number[]): number =>
  islands.reduce((sum, island) => sum + values[island], 0) / islands.length

/** The rows across the current that lie nearest to `inset` of the way in from either terminal. */
function insetProbes(lattice: Lattice, terminals: Terminals, inset: number): Terminals['probes'] {
  const { source, drain } = terminals
  const lengthAlong = (axis: Float64Array): number => meanOver(axis, drain) - meanOver(axis, source)
  const alongX =
    !terminals.implicit && Math.abs(lengthAlong(lattice.x)) > Math.abs(lengthAlong(lattice.y))
  const position = alongX ? lattice.x : lattice.y
  const halfRow = HALF_ROW * meanLinkLength(lattice)

  function rowNear(target: number): number[] {
    const level = position.reduce((best, value) =>
      Math.abs(value - target) < Math.abs(best - target) ? value : best,
    )
    const row: number[] = []
    position.forEach((value, island) => Math.abs(value - level) < halfRow && row.push(island))
    return row
  }

  // Slightly less than asked: midway between two rows, both probes then take the outer one.
  const depth = inset * lengthAlong(position) * (1 - 1e-9)
  const plus = rowNear(meanOver(position, source) + depth)
  const minus = rowNear(meanOver(position, drain) - depth)
  const inPlus = new Set(plus)
  if (minus.some((island) => inPlus.has(island))) {
    throw new InputError(
      `${inset} puts both probes on the same row; use a smaller inset or a longer array`,
      'lattice.terminals.probes.inset',
    )
  }
  return { plus, minus }
}

/** The terminals that the recipe names, or else the edge rows. */
export function placeTerminals(
  lattice: Lattice,
  spec: TerminalsSpec | undefined,
  edges?: EdgeRows,
): Terminals | undefined {
  const source = spec?.source ?? edges?.first
  const drain = spec?.drain ?? edges?.last
  if (!source || !drain) return undefined
  const terminals: Terminals = {
    source: [...source],
    drain: [...drain],
    contact: spec?.contact ?? 'busbar',
    probes: undefined,
    implicit: !spec?.source,
  }
  const probes = spec?.probes
  if (probes && 'inset' in probes) terminals.probes = insetProbes(lattice, terminals, probes.inset)
  else if (probes) terminals.probes = { plus: [...probes.plus], minus: [...probes.minus] }
  return terminals
}

/** The sum of Ic over the junctions that leave the source, as a scale for the current. */
export function sourceCapacity({ terminals, from, to, ic }: Lattice): number {
  const source = new Set(terminals?.source)
  return ic.reduce(
    (sum, value, e) => sum + (source.has(from[e]) !== source.has(to[e]) ? value : 0),
    0,
  )
}

/** While current is fed, the edge rows of a generated lattice are terminals like any others. */
export function withEdgeBusbars(lattice: Lattice): Lattice {
  const { terminals } = lattice
  return terminals?.implicit
    ? { ...lattice, terminals: { ...terminals, implicit: false } }
    : lattice
}
