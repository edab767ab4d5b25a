import { InputError } from '../errors.ts'
import { MAX_SPREAD } from './disorder.ts'
import { SPREADS } from './junction.ts'
import type { JunctionValues } from './junction.ts'
import { MAX_D_MIN } from './packing.ts'
import { UNIT_CELLS } from './regular.ts'
import type { CustomSpec, DisorderSpec, LatticeSpec, RandomSpec, RegularSpec } from './spec.ts'

/** The largest wrap that the lattice's arrays hold. */
const MAX_WRAP = 127

function refuse(field: string, message: string): never {
  throw new InputError(message, `lattice.${field}`)
}

export function countIslands(spec: LatticeSpec): number {
  if (spec.kind === 'custom') return spec.islands.length
  if (spec.kind === 'random') return spec.size ** 2
  return spec.nx * spec.ny * UNIT_CELLS[spec.kind].sites.length
}

export function checkIsland(island: number, count: number, field: string): void {
  if (Number.isInteger(island) && island >= 0 && island < count) return
  refuse(field, `there is no island ${island}; the islands are numbered 0 to ${count - 1}`)
}

function checkRegular({ kind, ny, boundary }: RegularSpec): void {
  if (UNIT_CELLS[kind].staggered && boundary.y === 'periodic' && ny % 2 === 1) {
    refuse(
      'ny',
      `${ny} is odd, but the rows of a ${kind} lattice alternate, so periodic y needs an even ` +
        `number; use ${ny + 1}, or open y`,
    )
  }
}

function checkRandom({ size, dMin }: RandomSpec): void {
  if (size < 2) refuse('size', `${size} is too small to triangulate; use 2 or more`)
  if (dMin > MAX_D_MIN) {
    refuse('dMin', `${dMin} cannot be packed, since random packing jams; use 0 to ${MAX_D_MIN}`)
  }
}

function checkCurrentPhase({ harmonic, transparency }: JunctionValues, parent = ''): void {
  if (!harmonic || !transparency) return
  refuse(
    `${parent}transparency`,
    `${transparency} sets the whole current-phase relation, so the harmonic ${harmonic} has no ` +
      'place; give only one of the two',
  )
}

function checkCustom({ islands, junctions, boundary, box }: CustomSpec): void {
  if (islands.length === 0) refuse('islands', 'the network has no island')
  for (const axis of ['x', 'y'] as const) {
    if (boundary[axis] === 'periodic' && !(box && box[axis] > 0)) {
      refuse('box', `a network that is periodic in ${axis} needs its period, as box.${axis}`)
    }
  }
  junctions.forEach((junction, e) => {
    const { from, to, wrap = [0, 0] } = junction
    checkCurrentPhase(junction, `junctions[${e}].`)
    checkIsland(from, islands.length, `junctions[${e}].from`)
    checkIsland(to, islands.length, `junctions[${e}].to`)
    if (from === to && !wrap[0] && !wrap[1]) {
      refuse(`junctions[${e}].to`, `the junction joins island ${to} to itself`)
    }
    wrap.forEach((turns, i) => {
      const axis = i === 0 ? 'x' : 'y'
      if (turns !== 0 && boundary[axis] === 'open') {
        refuse(`junctions[${e}].wrap`, `the junction wraps in ${axis}, but that boundary is open`)
      }
      if (Math.abs(turns) > MAX_WRAP) {
        refuse(`junctions[${e}].wrap`, `${turns} is too far; use -${MAX_WRAP} to ${MAX_WRAP}`)
      }
    })
  })
}

/** Two groups of islands, neither empty, that share none. */
function checkGroups(groups: Record<string, number[]>, count: number, parent: string): void {
  const groupOf = new Map<number, string>()
  for (const [name, islands] of Object.entries(groups)) {
    const field = `${parent}.${name}`
    if (islands.length === 0) refuse(field, 'name at least one island')
    for (const island of islands) {
      checkIsland(island, count, field)
      const other = groupOf.get(island)
      if (other === name) refuse(field, `island ${island} is listed twice`)
      if (other) refuse(field, `island ${island} is in both ${other} and ${name}`)
      groupOf.set(island, name)
    }
  }
}

export function hasEdgeRows(spec: LatticeSpec): boolean {
  if (spec.kind === 'custom' || spec.boundary.y !== 'open') return false
  return spec.kind === 'random' || countIslands(spec) > spec.nx
}

function checkTerminals(spec: LatticeSpec): void {
  if (!spec.terminals) return
  const { source, drain, probes } = spec.terminals
  if (source && drain) checkGroups({ source, drain }, countIslands(spec), 'terminals')
  else if (source || drain) {
    refuse(`terminals.${source ? 'drain' : 'source'}`, 'name both the source and the drain')
  } else if (!hasEdgeRows(spec)) {
    refuse(
      'terminals.source',
      'name the source and drain islands; only a generated lattice with open y and two or more ' +
        'rows takes its first and last row',
    )
  }
  if (probes && 'plus' in probes) checkGroups(probes, countIslands(spec), 'terminals.probes')
}

export function checkDisorder(disorder: DisorderSpec): void {
  const { distribution = 'normal' } = disorder
  for (const key of SPREADS) {
    if ((disorder[key] ?? 0) <= MAX_SPREAD[distribution]) continue
    const instead = distribution === 'log-normal' ? '' : ', or the log-normal distribution'
    refuse(
      `disorder.${key}`,
      `${disorder[key]} is too wide for a ${distribution} distribution of positive values; ` +
        `use at most ${MAX_SPREAD[distribution]}${instead}`,
    )
  }
}

/** Refuses, without building it, a well-formed recipe that describes no lattice. */
export function checkLattice(spec: LatticeSpec): void {
  if (spec.kind === 'custom') checkCustom(spec)
  else if (spec.kind === 'random') checkRandom(spec)
  else checkRegular(spec)
  if (spec.kind !== 'custom') checkCurrentPhase(spec)
  checkTerminals(spec)
  if (spec.disorder) checkDisorder(spec.disorder)
}
