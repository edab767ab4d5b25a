/**
 * A plot with its numbers filled in: what the screen and every export draw. Plain JSON.
 * Labels are plain text with mathematics between dollar signs; `literal` protects a user's text.
 */
export interface Figure {
  title?: string
  /** From top to bottom. Neighbours with equal x axes share one. */
  panels: Panel[]
  /** What the reader should know, such as points that a logarithmic axis cannot show. */
  notes?: string[]
  /** The size of an export, in millimetres. */
  width?: number
  height?: number
}

export type Panel = CurvesPanel | MapPanel

export interface Axis {
  label: string
  /** Spells out a label that is a symbol, where there is room: `Nernst signal`. */
  name?: string
  /** Values are in this unit, without a prefix. The ticks of an SI unit choose their own prefix. */
  unit?: string
  log?: boolean
  /** An end that is left out follows the data. */
  min?: number
  max?: number
}

export interface CurvesPanel {
  kind: 'curves'
  x: Axis
  y: Axis
  series: Series[]
  /** A low panel, symmetric about zero. */
  residuals?: boolean
}

/** Finite numbers, joined in the order given. */
export interface Series {
  /** An empty label stays out of the legend. */
  label: string
  /** In place of the label in the legend, so that several series can share an entry. */
  legend?: string
  x: number[]
  y: number[]
  xError?: number[]
  yError?: number[]
  draw: 'markers' | 'lines' | 'both'
  /** Chooses colour and marker. Defaults to the series' position; `'ink'` is the text's colour. */
  style?: number | 'ink'
  /** 0 is solid; 1, 2 and 3 are dash patterns. */
  dash?: number
  hollow?: boolean
  /** A curve from theory, which does not widen the y axis. */
  guide?: boolean
}

export interface MapPanel {
  kind: 'map'
  x: Axis
  y: Axis
  /** The colour scale that all maps share. It diverges about zero where both signs occur. */
  z: Axis
  /** They are drawn side by side. */
  maps: ColourMap[]
}

export interface ColourMap {
  label: string
  /** By rising y. Each row has its own rising x, so a grid may be uneven or unfinished. */
  rows: MapRow[]
  ridge?: { x: number[]; y: number[] }
}

export interface MapRow {
  y: number
  x: number[]
  /** Null where there is no value. */
  z: (number | null)[]
  zError?: number[]
}

/** The ranges of one panel after a zoom. An axis without ends follows the data again. */
export interface Zoom {
  panel: number
  x: Pick<Axis, 'min' | 'max'>
  y: Pick<Axis, 'min' | 'max'>
}
