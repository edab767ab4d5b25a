import { groupBy } from '../../analysis/statistics.ts'
import { isRandom, latticeSize } from '../../lattice/build.ts'
import { CutError, inductanceOf, refuseFieldInIdealLoop } from '../../simulation/circuit.ts'
import { refuseUnstableStep } from '../../simulation/time-step.ts'
import type { Point } from '../../study/point.ts'
import { schemeOf } from '../heat.ts'
import { definitionOf } from '../registry.ts'
import { circuitFor } from '../running/circuits.ts'

/** Planning builds networks of this many islands in all. Workers check those that are left over. */
const CHECKED_ISLANDS = 300_000

/** Refuses now what would otherwise stop a run halfway, and a study in which nothing conducts. */
export function checkNetworks(points: Point[]): void {
  let islands = 0
  let cut: CutError | undefined
  let conducts = false
  for (const sharing of groupBy(points, (point) => point.lattice)) {
    const [{ lattice }] = sharing
    // Points that share a circuit stand together, since only the latest circuit is kept.
    const variants = groupBy(sharing, ({ dynamics }) => inductanceOf(dynamics)).flatMap((wired) =>
      groupBy(wired, ({ dynamics, conditions }) =>
        JSON.stringify([dynamics, !conditions.filling]),
      ).slice(0, 100),
    )
    for (let realization = 0; realization < lattice.realizations; realization++) {
      if (islands > CHECKED_ISLANDS) return
      islands += latticeSize(lattice).islands + 100
      try {
        checkRealization(
          variants.map(([point]) => point),
          realization,
        )
        conducts = true
      } catch (error) {
        if (!(error instanceof CutError && isRandom(lattice))) throw error
        cut ??= error
      }
    }
  }
  if (!conducts) throw cut
}

function checkRealization(variants: Point[], realization: number): void {
  for (const point of variants) {
    const { dynamics, conditions, sampling } = point
    const circuit = circuitFor(point, realization, definitionOf(point).wiring)
    definitionOf(point).check?.(circuit)
    refuseFieldInIdealLoop(circuit, conditions.filling)
    if (sampling.dt !== undefined)
      refuseUnstableStep(circuit, dynamics, schemeOf(point), sampling.dt)
  }
}
