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
  /** Of the axes' titles, in points. Lines, markers and all other text grow with it. */
  fontSize?: number
  /** Without it, a legend goes where it covers no data. */
  legend?: LegendPlace
  /** Marks the frames (a), (b), … */
  letters?: boolean
}

export const USUAL_FONT_SIZE = 8.5

// Projects store these names.
export const LEGEND_PLACES = [
  'above',
  'top-left',
  'top-right',
  'bottom-left',
  'bottom-right',
  'none',
] as const
export const MARKERS = [
  'circle',
  'square',
  'triangle',
  'diamond',
  'nabla',
  'cross',
  'plus',
] as const
export const LINES = ['solid', 'dashed', 'dotted', 'dash-dot'] as const
export const COLOUR_MAP_NAMES = [
  'viridis',
  'magma',
  'cividis',
  'grey',
  'blue-red',
  'purple-orange',
] as const
export type LegendPlace = (typeof LEGEND_PLACES)[number]
export type Marker = (typeof MARKERS)[number]
export type ColourMapName = (typeof COLOUR_MAP_NAMES)[number]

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
  /** The values that an unfinished sweep will reach, so that the axis has their size from the start. */
  planned?: { min: number; max: number }
}

/** A text centred at shares of its frame's width and height, from the lower left. */
export interface FrameText {
  text: string
  x: number
  y: number
}

export interface CurvesPanel {
  kind: 'curves'
  x: Axis
  y: Axis
  series: Series[]
  /** A low panel, symmetric about zero. */
  residuals?: boolean
  /** It shows cuts through a map, whose axes it follows. */
  isCut?: boolean
  texts?: FrameText[]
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
  /** These two replace what `style` would give. */
  colour?: string
  marker?: Marker
  /** An index into `LINES`. */
  dash?: number
  /** Of the line, as a multiple of the usual width. */
  width?: number
  hollow?: boolean
  /** A curve from theory, which does not widen the y axis. */
  guide?: boolean
  /** What a style calls it: its label before any was applied. */
  key?: string
  /** The label that release 0.2 gave it, under which a project may hold its style. */
  formerLabel?: string
}

export interface MapPanel {
  kind: 'map'
  x: Axis
  y: Axis
  /** The colour scale that all maps share. */
  z: Axis
  /** Without it, the data decide. */
  colours?: ColourMapName
  /** They stand on the first map. */
  texts?: FrameText[]
  /** They are drawn side by side. */
  maps: ColourMap[]
}

export interface ColourMap {
  label: string
  /** By rising y. Each row has its own rising x, so a grid may be uneven or unfinished. */
  rows: MapRow[]
  /** Some of its points have not been simulated. Their cells are hatched. */
  unfinished?: boolean
  ridge?: { x: number[]; y: number[] }
  /** Where it is cut, with the style of each cut and any colours chosen along x and y. */
  cuts?: { x: number; y: number; style: number; colours?: (string | undefined)[] }[]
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
