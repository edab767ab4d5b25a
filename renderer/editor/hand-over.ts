import type { Lattice } from '../../core/lattice/lattice.ts'
import { sourceCapacity } from '../../core/lattice/terminals.ts'
import { usualPrecision } from '../../core/study/tables/experiments.ts'
import { useNavigation } from '../services/navigation.ts'
import { useDraft } from '../experiments/draft.ts'
import { useEditor } from './store.ts'

/** A first study for a sample whose open y rules out the experiments that read the twist. */
function firstStudy(lattice: Lattice): object {
  if (!lattice.terminals) {
    return {
      dynamics: { model: 'langevin' },
      experiment: { kind: 'equilibrium' },
      conditions: { temperature: { from: 0.2, to: 1.4, count: 7 } },
      sampling: { precision: usualPrecision('equilibrium') },
    }
  }
  const top = Number((2 * sourceCapacity(lattice)).toPrecision(2)) || 2
  return {
    dynamics: { model: 'rsj' },
    experiment: { kind: 'current' },
    conditions: { temperature: 0.1, current: { from: 0, to: top, count: 11 } },
    sampling: { precision: usualPrecision('current') },
  }
}

/** Gives the design to the study being prepared, which stays as it is where it suits the design. */
export function simulateDesign(name: string): void {
  const [draft, { spec, lattice }] = [useDraft(), useEditor()]
  const { document } = draft
  const { periodicY, currentPath } = draft.traits.needs
  if (!lattice.periodic.y && (periodicY || (currentPath && !lattice.terminals))) {
    draft.offerUndo('The experiment was changed to one that suits open edges.')
    draft.load({ ...document, ...firstStudy(lattice) })
  }
  draft.setLattice(spec, name)
  useNavigation().go('simulate')
}
