import { dot } from '../analysis/statistics.ts'
import { fieldOf } from '../lattice/gauge.ts'
import { spanningForest, sumAlong } from '../lattice/pieces.ts'
import { byJunction, faceFluxes, facesOf, type Snapshot } from '../simulation/snapshot.ts'
import type { Landscape } from './solver/landscape.ts'
import { TURN, turnsOf, type State } from './solver/state.ts'
import { vorticityOf } from './vortices/dual.ts'

/** What there is to see of a state at rest. Its energies are per island. */
export interface Picture {
  energy: number
  magneticEnergy: number
  snapshot: Snapshot
}

export function pictureOf(landscape: Landscape, state: State): Picture {
  const { circuit, dynamics, filling } = landscape
  const { lattice } = circuit
  const islands = lattice.x.length
  const currents = landscape.currents(state)
  const fluxes = landscape.fluxes(currents)
  return {
    energy: landscape.josephsonEnergy(state) / islands,
    magneticEnergy: dot(currents, fluxes) / 2 / islands,
    snapshot: {
      phases: islandPhases(landscape, state, fluxes),
      current: byJunction(circuit, currents),
      vorticity: vorticityOf(landscape, facesOf(lattice), state.gamma),
      ...(circuit.inductance === 'screening' && {
        flux: faceFluxes(circuit, dynamics, fieldOf(lattice, filling), {
          flux: fluxes,
          current: currents,
        }),
      }),
    },
  }
}

/** θ + Δ·r, summed along links that stay within the box, so that no twist comes in. */
function islandPhases(landscape: Landscape, { gamma }: State, fluxes: Float64Array): Float64Array {
  const { circuit, offsets, filling } = landscape
  const { nodeCount, nodeOf, islandGauge, from, wrapX, wrapY } = circuit
  const to = circuit.to.map((node, e) => (wrapX[e] || wrapY[e] ? from[e] : node))
  const drops = gamma.map((phase, e) => phase + offsets[e] + fluxes[e])
  const behind = sumAlong(spanningForest(nodeCount, { from, to }), drops)
  const field = fieldOf(circuit.lattice, filling)
  return islandGauge.map((gauge, island) => {
    const phase = field * gauge - behind[nodeOf[island]]
    return phase - TURN * turnsOf(phase)
  })
}
