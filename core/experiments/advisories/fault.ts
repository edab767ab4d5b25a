import type { Point } from '../../study/point.ts'
import type { PointResult } from '../../study/result.ts'
import type { ExperimentKind } from '../../study/tables/experiments.ts'

export interface Advisory {
  /** A fixed word, for scripts. */
  fault: string
  message: string
}

/** One point of a stored run. `stored` is missing while the point is unfinished. */
export interface Suspect {
  point: Point
  stored?: PointResult
  /** Whether the study has a sample, and yet gives its temperature without a unit. */
  hasBareTemperature: boolean
}

export interface Fault extends Advisory {
  /** Without it, any experiment. */
  kinds?: ExperimentKind[]
  mayTouch(suspect: Suspect): boolean
}
