import type { Lattice } from '../../core/lattice/lattice.ts'
import { usualPrecision } from '../../core/study/tables/experiments.ts'
import { useNavigation } from '../services/navigation.ts'
import { usualCurrents, withCurrentsFor } from '../experiments/currents.ts'
import { isRecord, withValueAt, type JsonObject } from '../experiments/document.ts'
import { useDraft } from '../experiments/draft.ts'
import { inLaboratoryUnits } from '../experiments/laboratory-units.ts'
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
  return {
    dynamics: { model: 'rsj' },
    experiment: { kind: 'current' },
    conditions: { temperature: 0.1, current: usualCurrents(lattice) },
    sampling: { precision: usualPrecision('current') },
  }
}

/**
 * Gives the design to the study being prepared, which stays as it is where it suits the design. Its
 * currents follow what the design can carry, and its sample takes the design's real size.
 */
export function simulateDesign(name: string, spacing?: string): void {
  const [draft, { spec, lattice }] = [useDraft(), useEditor()]
  const before = draft.document
  // It is no longer the named sample, whose page would gather its runs.
  let study: JsonObject = { ...withValueAt(before, 'sample.id', undefined), lattice: spec }
  if (spacing && isRecord(study.sample)) {
    const { cellArea, length, width, ...junctions } = study.sample
    study.sample = { ...junctions, spacing }
  }

  const { periodicY, currentPath } = draft.traits.needs
  if (!lattice.periodic.y && (periodicY || (currentPath && !lattice.terminals))) {
    draft.offerUndo('The experiment was changed to one that suits open edges.')
    study = inLaboratoryUnits({ ...study, ...firstStudy(lattice) })
  } else {
    study = withCurrentsFor(study, lattice, before)
    if (study.conditions !== before.conditions) {
      draft.offerUndo('The currents were changed to suit this design.')
    }
  }
  draft.loadPart(study, name)
  useNavigation().go('simulate')
}
