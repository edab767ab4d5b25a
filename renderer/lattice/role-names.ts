import type { Role } from '../../core/lattice/edit/roles.ts'

export const ROLE_NAMES: Record<Role, string> = {
  source: 'Source',
  drain: 'Drain',
  plus: 'V+',
  minus: 'V−',
}
