import type { Contact, TerminalsSpec } from '../spec.ts'
import { boundsOfPoints, type Network, type Position } from './network.ts'

/** What an island can be to the measurement: a current terminal, or a voltage probe. */
export type Role = 'source' | 'drain' | 'plus' | 'minus'
export type Roles = Record<Role, number[]>

export const ROLES: Role[] = ['source', 'drain', 'plus', 'minus']
const OPPOSITE = { source: 'drain', drain: 'source', plus: 'minus', minus: 'plus' } as const

/** Chaining takes the square of this many steps; more islands are only sorted. */
const MAX_CHAINED = 3000

export function rolesOf(terminals: TerminalsSpec | undefined): Roles {
  const { source = [], drain = [], probes } = terminals ?? {}
  return { source, drain, plus: [], minus: [], ...(probes && 'plus' in probes && probes) }
}

export function terminalsWith(
  roles: Roles,
  contact: Contact = 'busbar',
): TerminalsSpec | undefined {
  const { source, drain, plus, minus } = roles
  if (ROLES.every((role) => roles[role].length === 0)) return undefined
  return {
    source,
    drain,
    contact,
    ...(plus.length + minus.length > 0 && { probes: { plus, minus } }),
  }
}

function mapRoles(
  terminals: TerminalsSpec | undefined,
  change: (islands: number[], role: Role) => number[],
): TerminalsSpec | undefined {
  const roles = rolesOf(terminals)
  for (const role of ROLES) roles[role] = change(roles[role], role)
  return terminalsWith(roles, terminals?.contact)
}

/** `renumbered` holds each island's new index, or −1 if it is gone. */
export function renumberRoles(
  terminals: TerminalsSpec | undefined,
  renumbered: number[],
): TerminalsSpec | undefined {
  return mapRoles(terminals, (islands) => islands.map((i) => renumbered[i]).filter((i) => i >= 0))
}

/** The order of a busbar: from one end of the group to each nearest island in turn. */
export function alongBusbar(points: Position[], islands: number[]): number[] {
  const { left, right, bottom, top } = boundsOfPoints(islands.map((i) => points[i]))
  const [along, across] =
    right - left >= top - bottom ? (['x', 'y'] as const) : (['y', 'x'] as const)
  const rest = islands.toSorted(
    (a, b) => points[a][along] - points[b][along] || points[a][across] - points[b][across],
  )
  if (rest.length > MAX_CHAINED) return rest
  const chain = rest.splice(0, 1)
  while (rest.length > 0) {
    const { x, y } = points[chain[chain.length - 1]]
    const distances = rest.map((i) => (points[i].x - x) ** 2 + (points[i].y - y) ** 2)
    chain.push(...rest.splice(distances.indexOf(Math.min(...distances)), 1))
  }
  return chain
}

/** Adds islands to a terminal or probe, and takes them from its opposite. */
export function mark(network: Network, islands: number[], role: Role): Network {
  if (islands.length === 0) return network
  const marked = new Set(islands)
  const terminals = mapRoles(network.terminals, (group, other) => {
    if (other === role) return alongBusbar(network.islands, [...new Set([...group, ...islands])])
    return other === OPPOSITE[role] ? group.filter((i) => !marked.has(i)) : group
  })
  return { ...network, terminals }
}

function unmark(network: Network, islands: number[], roles: Role[] = ROLES): Network {
  const unmarked = new Set(islands)
  const terminals = mapRoles(network.terminals, (group, role) =>
    roles.includes(role) ? group.filter((i) => !unmarked.has(i)) : group,
  )
  return { ...network, terminals }
}

/** Marks the islands, or unmarks them if they all have the role already. */
export function toggleRole(network: Network, islands: number[], role: Role): Network {
  if (islands.length === 0) return network
  const group = new Set(rolesOf(network.terminals)[role])
  const all = islands.every((i) => group.has(i))
  return all ? unmark(network, islands, [role]) : mark(network, islands, role)
}
