import type { PlotSpec } from '../spec.ts'
import type { PlotTable } from '../table.ts'

/** A source as one panel sees it. */
export interface Selection {
  table: PlotTable
  /** For legends. Empty where there is nothing to tell it from. */
  label: string
  /** Those that pass the filters. */
  rows: Uint32Array
}

export interface Context {
  spec: PlotSpec
  /** The most cells that a map may have along a side. */
  maxCells: number
  /** Of what was left out or changed. */
  notes: Set<string>
  /** Of what was asked for and could not be drawn at all. */
  problems: Set<string>
}
