import type { JunctionArrays } from './junction.ts'
import type { Contact } from './spec.ts'

/**
 * The one graph type, in flat arrays. Junction e runs from island `from[e]` to `to[e]`, along
 * r = r_to − r_from + (wrapX[e] × box.x, wrapY[e] × box.y).
 */
export interface Lattice extends JunctionArrays {
  x: Float64Array
  y: Float64Array

  from: Int32Array
  to: Int32Array
  wrapX: Int8Array
  wrapY: Int8Array

  /** The period of a periodic direction, and the nominal extent of an open one. */
  box: { x: number; y: number }
  periodic: { x: boolean; y: boolean }
  /** Ω, before disorder. */
  area: number
  /** Mean area of the bounded faces before disorder, or `cellArea`: B = 2π filling / faceArea. */
  faceArea: number | undefined
  terminals: Terminals | undefined
}

export interface Terminals {
  /** A busbar is the polyline through its islands in this order, and never wraps. */
  source: number[]
  drain: number[]
  contact: Contact
  probes: { plus: number[]; minus: number[] } | undefined
  /** True for the edge rows of a generated lattice, which exist only while a current is fed. */
  implicit: boolean
}

/**
 * The bounded faces. Face f is walked anticlockwise through `sides[start[f] .. start[f + 1]]`,
 * where e stands for junction e walked forward and ~e for backward. Busbar segments bound faces but
 * are not listed, since no gauge-invariant phase drops along them.
 */
export interface Faces {
  start: Int32Array
  sides: Int32Array
  area: Float64Array
  /** Centroids. */
  x: Float64Array
  y: Float64Array
}
