/** Lays out the step of `kernel/assembly/inductive.ts`, whose equations name what is used here. */
import { sum } from '../../analysis/statistics.ts'
import type { Kernel } from '../../kernel/kernel.ts'
import * as L from '../../kernel/layout.ts'
import { findPieces } from '../../lattice/pieces.ts'
import type { Dynamics } from '../../study/point.ts'
import { gapOf, inductance, inductanceRow, seriesInductances } from '../branches.ts'
import { isInductiveWire, type Circuit } from '../circuit.ts'
import type { Integrator, IntegratorOptions } from '../integrator.ts'
import { placeShunts, type ShuntedDynamics } from '../rcsj.ts'
import { writeSolve } from '../solve.ts'
import { BranchState } from './branch-state.ts'
import { averagingWeights } from './averaging-weights.ts'
import { writeScreenedSolve } from './screened-solve.ts'

/** Below this, single precision could not tell a wire's current from its flux. */
const LEAST_WIRE_INDUCTANCE = 1e-7

/** Whether γ is a variable of its own. The gap needs no such thing, but is computed in that step. */
export function keepsBranches({ inductance }: Circuit, { gap }: Dynamics): boolean {
  return inductance !== 'none' || gap !== undefined
}

export function inductiveIntegrator(
  kernel: Kernel,
  circuit: Circuit,
  dynamics: ShuntedDynamics,
  options: IntegratorOptions,
): Integrator {
  const { dt } = options
  const { integrator, conductance, weights, toGround, solutionAt } = placeShunts(
    kernel,
    circuit,
    dynamics,
    options,
    true,
  )
  const { linkAt, detailsAt, currentAt } = integrator
  const screened = circuit.inductance === 'screening'
  const compliance = weights.map((weight) => (weight > 0 ? 1 / weight : 0))
  const series = seriesInductances(circuit, dynamics)
  const self = screened ? series.map((_, e) => inductance(circuit, dynamics, e, e)) : series
  const { a, b, m } = averagingWeights(dynamics, (dt * sum(compliance)) / sum(self))
  /** The inductance acts as a resistance of this times 𝐋. */
  const perInductance = (1 + m) / (a * dt)
  kernel.setFloat(L.EMF_PER_FLUX, (2 * Math.PI) / (a * dt))
  kernel.setFloat(L.EMF_PER_MEAN_FLUX, (2 * Math.PI * m) / (a * dt))
  kernel.setFloat(L.EMF_PER_FLUX_RATE, -b / a)
  kernel.setFloat(L.MEAN_FLUX_PER_EMF, 1 / (2 * Math.PI * perInductance))

  /** What stands on the diagonal of the impedance beside 𝐋 itself. */
  const diagonal = compliance.map((k, e) =>
    isInductiveWire(circuit, e) ? Math.max(0, LEAST_WIRE_INDUCTANCE - self[e]) * perInductance : k,
  )
  const admittance = diagonal.map((own, e) =>
    screened ? 1 : 1 / (own + series[e] * perInductance || Infinity),
  )
  const counted = feedsMagneticEnergy(circuit, self, toGround > 0)
  const { rx, ry } = circuit.withIdealWires ?? circuit
  linkAt.forEach((link, e) => {
    kernel.setFloat(link + L.COMPLIANCE, compliance[e])
    kernel.setFloat(link + L.SOLVE_WEIGHT, admittance[e])
    const fluxPerNoise = counted[e] ? dt / (4 * Math.PI * Math.sqrt(conductance[e])) : 0
    kernel.setFloat(link + L.FLUX_PER_NOISE, fluxPerNoise)
    // The twist is applied to the junctions alone, so that stiff wires add nothing to its derivatives.
    kernel.setFloat(detailsAt(e) + L.RX, rx[e])
    kernel.setFloat(detailsAt(e) + L.RY, ry[e])
  })

  const places = {
    toGround,
    solutionAt,
    currentAt,
    drive: L.DRIVE,
  }
  function impedanceRow(e: number): Float64Array {
    const row = inductanceRow(circuit, dynamics, e)
    for (let f = 0; f < row.length; f++) row[f] *= perInductance
    row[e] += diagonal[e]
    return row
  }
  kernel.layOutOnce(() => {
    if (screened) writeScreenedSolve(kernel, circuit, { ...places, impedanceRow })
    else kernel.setInteger(L.SOLVE, writeSolve(kernel, circuit, { ...places, weights: admittance }))
  })

  const flags = writeGap(kernel, dynamics) | (screened ? L.SCREENED : 0)
  return {
    ...integrator,
    step: kernel.run.stepInductive,
    flags: (...extremes) => integrator.flags(...extremes) | flags,
    branches: new BranchState(kernel, circuit, integrator),
  }
}

/**
 * By link: whether the fast part of its noise current is stored in an inductance. That of a junction
 * without one is, unless such junctions close a loop by themselves or through the ground.
 */
function feedsMagneticEnergy(circuit: Circuit, self: Float64Array, grounded: boolean): boolean[] {
  const { x, from, to, wrapX, wrapY, values } = circuit
  const bare = (_: number, e: number): boolean => self[e] === 0 && from[e] !== to[e]
  const [bareFrom, bareTo] = [from.filter(bare), to.filter(bare)]
  const wraps = { wrapX: wrapX.filter(bare), wrapY: wrapY.filter(bare) }
  const pieces = findPieces({ x, from: bareFrom, to: bareTo, ...wraps }).sizes.length
  const closeNoLoop = !grounded && bareFrom.length + pieces === x.length
  return Array.from(self, (own, e) => !values.wire[e] && (own > 0 || (closeNoLoop && bare(0, e))))
}

/** Returns its flag. */
function writeGap(kernel: Kernel, dynamics: Dynamics): number {
  const gap = gapOf(dynamics)
  if (!gap) return 0
  kernel.setFloat(L.GAP, gap.voltage)
  kernel.setFloat(L.GAP_STEEPNESS, Math.min(2 / (Math.LN2 * gap.width * gap.voltage), 1e30))
  kernel.setFloat(L.SUBGAP_SHARE, 1 / gap.subgap)
  return L.HAS_GAP
}
