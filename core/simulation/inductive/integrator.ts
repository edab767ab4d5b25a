/** Lays out the step of `kernel/assembly/inductive.ts`, whose equations name what is used here. */
import { sum } from '../../analysis/statistics.ts'
import type { Kernel } from '../../kernel/kernel.ts'
import * as L from '../../kernel/layout.ts'
import type { Dynamics } from '../../study/point.ts'
import { gapOf, inductance, inductanceRow, seriesInductances } from '../branches.ts'
import { isInductiveWire, type Circuit } from '../circuit.ts'
import type { Integrator, IntegratorOptions } from '../integrator.ts'
import { placeShunts, type ShuntedDynamics } from '../rcsj.ts'
import { writeSolve } from '../solve.ts'
import { BranchState } from './branch-state.ts'
import { writeScreenedSolve } from './screened-solve.ts'

/** Below this, single precision could not tell a wire's current from its flux. */
const LEAST_WIRE_INDUCTANCE = 1e-7
/** The conductance that the step may add across an inductance, as a share of the junction's. */
const UNNOTICED_DAMPING = 0.005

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
  const junctions = compliance.filter(Boolean).length
  const { a, b } = averagingWeights(dynamics, dt, {
    inductance: sum(self) / junctions,
    compliance: sum(compliance) / junctions,
    conductance: sum(conductance) / junctions / (dynamics.subgap ?? 1),
  })
  kernel.setFloat(L.EMF_PER_FLUX, (2 * Math.PI) / (a * dt))
  kernel.setFloat(L.EMF_PER_FLUX_RATE, (a - b) / a)

  /** What stands on the diagonal of k + 𝐋 / (a dt) beside 𝐋 itself. */
  const diagonal = compliance.map((k, e) =>
    isInductiveWire(circuit, e) ? Math.max(0, LEAST_WIRE_INDUCTANCE - self[e]) / (a * dt) : k,
  )
  const admittance = diagonal.map((own, e) =>
    screened ? 1 : 1 / (own + series[e] / (a * dt) || Infinity),
  )
  const { rx, ry } = circuit.withIdealWires ?? circuit
  linkAt.forEach((link, e) => {
    kernel.setFloat(link + L.COMPLIANCE, compliance[e])
    kernel.setFloat(link + L.SOLVE_WEIGHT, admittance[e])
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
    for (let f = 0; f < row.length; f++) row[f] /= a * dt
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
 * The weights of the next and the last flux in 𝐋 I = a Φ⁺ + (1 − a − b) Φ + b Φ⁻.
 *
 * Where the step resolves the inductance, the mean is centred on the current and so takes no energy:
 * (1/2, 0) for Euler's step and (1/4, 1/4) for leap-frog. Where it does not, they tend to (1, 0),
 * which damps what cannot be resolved and becomes the step without inductance as L → 0.
 */
function averagingWeights(
  { model }: Dynamics,
  dt: number,
  typical: Record<'inductance' | 'compliance' | 'conductance', number>,
): { a: number; b: number } {
  // The step over L/R, or its square over LC. For L/R, `fitted` makes the decay over one step exact.
  const stiffness = (dt * typical.compliance) / typical.inductance
  const fitted = stiffness < 0.06 ? 0.505 : -1 / Math.expm1(-stiffness) - 1 / stiffness
  // Centred weights let the nodes' phases ring from step to step, fed by rounding. A lead of 1/2 + x
  // damps that, and acts as a conductance of 2x dt/L. So x is as large as goes unnoticed beside G.
  const unnoticed = (UNNOTICED_DAMPING * typical.conductance * typical.inductance) / (2 * dt)
  const lead = Math.max(fitted, 0.5 + Math.min(unnoticed, 0.15)) || 1
  return model === 'rcsj' ? { a: lead ** 2, b: (1 - lead) ** 2 } : { a: lead, b: 0 }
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
