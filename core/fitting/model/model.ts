/**
 * A study paired with measurements. Its sample takes each measured point to a place in reduced
 * units, a simulated grid gives the result there, and the sample takes that back to SI.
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
  /** Its place among the model's curves, which it keeps when others are left out. */
  index: number
  dataset: Dataset
  data: DataCurve
  observable: Observable
}

export interface Model {
  /** Its lattice, its sample and its conditions are superseded by the fields below. */
  study: Study
  lattice: LatticeSpec
  geometry: Geometry
  symmetry: Symmetry
  sample: Sample
  curves: ModelCurve[]
  notes: string[]
}
