/**
 * The rescaling model. A sample takes each measured point to a place in reduced units, a simulated
 * grid gives the result there, and the sample takes that back to SI. No simulation is run, so the
 * window follows its sliders with it.
 */
import type { LatticeSpec } from '../../lattice/spec.ts'
import type { Study } from '../../study/document/schema.ts'
import type { Sample } from '../../study/sample/sample.ts'
import type { Geometry } from '../../study/sample/scales.ts'
import type { CurveConditions } from '../data/conditions.ts'
import type { DataCurve, Dataset } from '../data/dataset.ts'
import type { Observable } from '../data/observable.ts'
import type { Symmetry } from './symmetry.ts'

export interface ModelCurve extends CurveConditions {
  dataset: Dataset
  data: DataCurve
  observable: Observable
}

export interface Model {
  study: Study
  lattice: LatticeSpec
  geometry: Geometry
  symmetry: Symmetry
  /** The sample as the study gives it, before any value is varied. */
  sample: Sample
  /** Where the study fixes it; otherwise it follows from the capacitance. */
  Q?: number
  curves: ModelCurve[]
  notes: string[]
}
