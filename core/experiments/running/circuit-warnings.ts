import type { Circuit } from '../../simulation/circuit.ts'
import type { Point } from '../../study/point.ts'

/** Single precision resolves a branch's flux of this many radians to a hundredth of one. */
const LARGEST_FLUX = 1e5

/** What a user should know of the circuit at one point, whatever the simulation finds. */
export function circuitWarnings(circuit: Circuit, { dynamics, conditions }: Point): string[] {
  const { L = 0, screening = 0 } = dynamics
  const warnings = []
  const largest = L && circuit.values.l.reduce((most, l) => Math.max(most, l), 0)
  const current = 1 + Math.abs(conditions.current) + Math.abs(conditions.acAmplitude)
  if ((L * largest + screening) * current > LARGEST_FLUX) {
    warnings.push(
      `Inductance times current may exceed ${LARGEST_FLUX.toExponential()} radians of flux, which ` +
        'single precision cannot follow, so the results may be off by more than their errors.',
    )
  }
  if (conditions.filling !== 0 && circuit.withIdealWires?.hasIdealLoop) {
    warnings.push(
      'Wires close a loop or a ring here. It keeps out the applied flux, as if it had been cooled ' +
        'in zero field, and so it holds no vortex. To let flux in, put a junction into the loop, or ' +
        'give the junctions phase offsets that add up to the trapped flux.',
    )
  }
  return warnings
}
