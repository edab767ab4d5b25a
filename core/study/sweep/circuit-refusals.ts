/** What screening and the gap need of the lattice and the model at one point. */
import { InputError } from '../../errors.ts'
import { latticeSize } from '../../lattice/build.ts'
import type { Point } from '../point.ts'

/** The dense solve takes memory and time as their squares. */
const MOST_SCREENED = { loops: 3000, junctions: 10_000 }

export function refuseImpossibleCircuit(point: Point): void {
  if (point.dynamics.screening) refuseImpossibleScreening(point)
  if (point.dynamics.gap !== undefined) refuseImpossibleGap(point)
}

/** One for each face; with a capacitance to ground, each junction closes one. */
export function countLoops({ lattice, dynamics }: Point): number {
  const { islands, junctions } = latticeSize(lattice)
  return dynamics.model === 'rcsj' && dynamics.C0 > 0 ? junctions : junctions - islands + 1
}

function refuseImpossibleScreening(point: Point): void {
  const { lattice } = point
  const periodic = (['x', 'y'] as const).find((axis) => lattice.boundary[axis] === 'periodic')
  if (periodic) {
    throw new InputError(
      '"periodic" does not suit screening, which sums the fields of all currents in a finite ' +
        'sample. Give "open", or a series inductance instead',
      `lattice.boundary.${periodic}`,
    )
  }
  const { junctions } = latticeSize(lattice)
  const loops = countLoops(point)
  const grounded = loops === junctions
  const refuse = (count: number, what: string, limit: number): never => {
    const [given, most] = [count, limit].map((n) => n.toLocaleString('en'))
    throw new InputError(
      `has ${given} ${what}, and screening takes at most ${most}. Use a smaller one, or a series ` +
        'inductance instead',
      'lattice',
    )
  }
  if (loops > MOST_SCREENED.loops) {
    refuse(
      loops,
      grounded ? 'loops, counting those through dynamics.C0' : 'faces',
      MOST_SCREENED.loops,
    )
  }
  if (junctions > MOST_SCREENED.junctions) refuse(junctions, 'junctions', MOST_SCREENED.junctions)
}

function refuseImpossibleGap({ lattice, dynamics }: Point): void {
  const reason =
    '0 does not suit a junction with a gap, which needs a capacitance; give a small one'
  if (dynamics.model !== 'rcsj') throw new InputError(reason, 'dynamics.Q')
  if (lattice.kind !== 'custom') {
    if (lattice.c === 0) throw new InputError(reason, 'lattice.c')
    return
  }
  const bare = lattice.junctions.findIndex(({ c, wire }) => c === 0 && !wire)
  if (bare >= 0) throw new InputError(reason, `lattice.junctions[${bare}].c`)
}
