/** What the experiment `static` cannot be asked. That no state is stable is a finding, and not here. */
import { InputError } from '../../errors.ts'
import { buildLattice, isRandom } from '../../lattice/build.ts'
import { mapFaces } from '../../lattice/face-map.ts'
import { withEdgeBusbars } from '../../lattice/terminals.ts'
import type { LatticeSpec } from '../../lattice/spec.ts'
import type { Point, Vortex } from '../point.ts'
import { formatNumber } from '../units.ts'
import { hasTerminals } from './geometry.ts'

export function refuseImpossibleState({ lattice, experiment, conditions }: Point): void {
  const { vortices = [], barrier } = experiment
  if (barrier && vortices.length !== 1) {
    throw new InputError(
      `belongs to one vortex, and experiment.vortices has ${vortices.length}`,
      'experiment.barrier',
    )
  }
  if (conditions.current !== 0 && !hasTerminals(lattice) && lattice.boundary.y === 'open') {
    throw new InputError(
      `${formatNumber(conditions.current)} has no way in. Give lattice.terminals a source and a drain`,
      'conditions.current',
    )
  }
  if (vortices.length > 0 && !isRandom(lattice)) refuseStrayVortices(lattice, vortices)
}

/** The points of a sweep share their lattices and their vortices, so each pair is checked once. */
const checked = new WeakMap<LatticeSpec, Vortex[]>()

function refuseStrayVortices(spec: LatticeSpec, vortices: Vortex[]): void {
  if (checked.get(spec) === vortices) return
  const { faceAt } = mapFaces(withEdgeBusbars(buildLattice(spec, 0)))
  vortices.forEach(({ x, y }, k) => {
    if (faceAt(x, y) !== undefined) return
    throw new InputError(
      `the point x = ${formatNumber(x)}, y = ${formatNumber(y)} is inside no face: it lies on a junction or ` +
        'outside the network, or junctions cross. On a square lattice, faces are centred on half-integers',
      `experiment.vortices.${k}`,
    )
  })
  checked.set(spec, vortices)
}
