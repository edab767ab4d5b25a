/** The state of a `static` study's first point, solved while the user places its vortices. */
import { buildLattice, latticeSize } from '../../core/lattice/build.ts'
import type { Lattice } from '../../core/lattice/lattice.ts'
import { wireCircuit } from '../../core/simulation/circuit.ts'
import type { Snapshot } from '../../core/simulation/snapshot.ts'
import { pictureOf } from '../../core/statics/picture.ts'
import { Landscape } from '../../core/statics/solver/landscape.ts'
import { Solver } from '../../core/statics/solver/solver.ts'
import { NOT_STABLE, placeVortices, restWith } from '../../core/statics/vortices/placing.ts'
import { parseStudy } from '../../core/study/document/parse.ts'
import type { Point } from '../../core/study/point.ts'
import { studyGrid } from '../../core/study/sweep/sweep.ts'
import { EXPERIMENTS, type ExperimentKind } from '../../core/study/tables/experiments.ts'
import { valueAt, withValueAt, type JsonObject } from './document.ts'

export interface StatePreview {
  lattice: Lattice
  /** The state, or why there is none. A large lattice has neither before it has run. */
  state?: Snapshot
  problem?: string
}

const MOST_ISLANDS = { shown: 40_000, solved: 2500, screened: 400 }

export function previewState(document: JsonObject): StatePreview | undefined {
  const kind = valueAt(document, 'experiment.kind') as ExperimentKind
  if (!EXPERIMENTS[kind]?.options.includes('vortices')) return undefined
  const firstPoint = (experiment: object): Point =>
    studyGrid(parseStudy(withValueAt(document, 'experiment', experiment))).pointAt(0)

  let preview: StatePreview | undefined
  try {
    // The lattice is needed most when the vortices are wrong, to mend them on it.
    const { lattice, dynamics, sampling } = firstPoint({ kind })
    const { islands } = latticeSize(lattice)
    if (islands > MOST_ISLANDS.shown) return undefined
    preview = { lattice: buildLattice(lattice, sampling.seed) }
    if (islands > (dynamics.screening ? MOST_ISLANDS.screened : MOST_ISLANDS.solved)) return preview
    const vortices = valueAt(document, 'experiment.vortices')
    return { ...preview, ...solve(preview.lattice, firstPoint({ kind, vortices })) }
  } catch {
    // The assessment reports what is wrong with the study.
    return preview
  }
}

function solve(
  lattice: Lattice,
  { dynamics, conditions, experiment }: Point,
): Omit<StatePreview, 'lattice'> {
  const circuit = wireCircuit(lattice, { drive: 'transport', optional: true }, dynamics)
  const landscape = new Landscape(circuit, dynamics, conditions.filling)
  const placement = placeVortices(landscape, experiment.vortices ?? [])
  if (typeof placement === 'string') return { problem: placement }
  const rest = restWith(new Solver(landscape), placement, conditions.current)
  return rest ? { state: pictureOf(landscape, rest).snapshot } : { problem: NOT_STABLE }
}
