/** The reference's states at rest: ground states, placed vortices and critical currents. */
import { findFaces } from '../../../core/lattice/faces.ts'
import { withEdgeBusbars } from '../../../core/lattice/terminals.ts'
import type { ExperimentKind, Point } from '../../../core/study/point.ts'
import type { Results } from '../../../core/study/result.ts'
import type { Circuit } from '../../reference/circuit.ts'
import { londonState, staticsOf, type Statics } from '../../reference/rest.ts'
import { josephsonEnergy, magneticEnergy, vorticesOf, type State } from '../../reference/state.ts'
import { isFrustrated, startOf } from '../../reference/trajectory.ts'
import { circuitAt, claimsOf, isWhole, type Witness } from '../subject.ts'

type Finder = (point: Point, circuit: Circuit, statics: Statics, again: boolean) => Results

function groundStates(point: Point, circuit: Circuit, statics: Statics, again: boolean): State[] {
  const { filling } = point.conditions
  const start = startOf(circuit, filling)
  const states = [statics.fall(start, 0) ?? start]
  const anneals = isFrustrated(circuit, filling) ? (again ? 200 : 10) : 0
  for (let k = 0; k < anneals; k++) states.push(statics.anneal(filling, again ? 200 : 60))
  const lowest = Math.min(...states.map(statics.energy))
  return states.filter((state) => statics.energy(state) < lowest + 1e-6)
}

function energies(circuit: Circuit, state: State): Results {
  return {
    energy: { value: josephsonEnergy(circuit, state), error: 0 },
    magneticEnergy: { value: magneticEnergy(circuit, state), error: 0 },
  }
}

function criticalCurrents(towards: (sign: number) => number): Results {
  const [up, down] = [1, -1]
    .map(towards)
    .map((value) => ({ value, error: 0.001 * Math.abs(value) }))
  return { criticalCurrent: up, negativeCriticalCurrent: down }
}

const FINDERS: Partial<Record<ExperimentKind, Finder>> = {
  anneal: (point, circuit, ...rest) => energies(circuit, groundStates(point, circuit, ...rest)[0]),

  'critical-current'(point, circuit, statics, again) {
    const { temperature, acAmplitude } = point.conditions
    if (temperature || acAmplitude || point.experiment.criterion) return {}
    const states = groundStates(point, circuit, statics, again).slice(0, again ? 16 : 1)
    return criticalCurrents((sign) =>
      Math.max(...states.map((state) => statics.criticalCurrent(state, sign))),
    )
  },

  static({ conditions: { filling, current }, experiment }, circuit, statics) {
    if (circuit.twists.includes(true)) return {}
    const faces = findFaces(withEdgeBusbars(circuit.lattice))
    const { vortices = [] } = experiment
    const state = statics.fall(londonState(circuit, filling, vortices), current)
    if (!state) return {}
    const placed = vorticesOf(circuit, state, faces)
    const holds = (other: State): boolean =>
      vorticesOf(circuit, other, faces).every((charge, face) => charge === placed[face])
    return {
      ...energies(circuit, state),
      ...criticalCurrents((sign) => statics.criticalCurrent(state, sign, holds)),
    }
  },
}

export const atRest: Witness = {
  name: 'reference: at rest',
  isHasty: true,
  claims(subject, suspects) {
    const { points, dice } = subject
    const find = FINDERS[points[0].experiment.kind]
    if (!find) return []
    const chosen = suspects ?? dice.shuffled(points.map(({ index }) => index)).slice(0, 3)
    return chosen.flatMap((index) => {
      if (points[index].lattice.realizations > 1 || !isWhole(subject, index)) return []
      const circuit = circuitAt(subject, index)
      const statics = staticsOf(circuit, dice.random, suspects ? 0.004 : 0.02)
      return claimsOf(index, find(points[index], circuit, statics, Boolean(suspects)))
    })
  },
}
