import type { PlotSpec } from '../spec.ts'
import type { PlotTable } from '../table.ts'

/** A source as one panel sees it. */
export interface Selection {
  table: PlotTable
  /** Its index among the plot's sources. */
  source: number
  /** Its name in legends. It is empty if the panel has no other source. */
  label: string
  /** That name in short, without what all sources share. */
  legend?: string
  /** The name that release 0.2 gave it there, if that was another. */
  formerLabel?: string
  /** The table has rows for points that have not been simulated. */
  unfinished?: boolean
  /** The table's rows that pass the filters. */
  rows: Uint32Array
}

export interface Context {
  spec: PlotSpec
  /** The most cells that a map may have along a side. */
  maxCells: number
  /** The colours given so far, by what they stand for. A family is the parameters that split curves. */
  colours: Map<string, { style: number; family: string }>
  /** Tells the reader what was left out or changed. */
  notes: Set<string>
  /** Tells the reader what was asked for and could not be drawn at all. */
  problems: Set<string>
}
