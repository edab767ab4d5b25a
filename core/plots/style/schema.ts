/** How a figure looks, apart from what it shows. Plots and the figures of fits share these keys. */
import { z } from 'zod'
import { InputError } from '../../errors.ts'
import { COLOUR_MAP_NAMES, LEGEND_PLACES, LINES, MARKERS } from '../figure.ts'

// These are stored in projects: a later release may add optional keys, and change none.

/** Plain text, with mathematics between dollar signs: `Vortex $κ / ln(L/0.7)$`. */
export const label = z.string().max(300)
const share = z.number().min(0).max(1)

export const MAX_CUTS = 6
export const MAX_TEXTS = 20
export const FONT_SIZES = { min: 6, max: 16 }

export const scale = {
  label: label.optional(),
  log: z.boolean().optional(),
  /** In the plot's units, without a prefix: amperes, not microamperes. */
  min: z.number().optional(),
  max: z.number().optional(),
}

const curveStyle = z.strictObject({
  label: label.optional(),
  colour: z
    .string()
    .regex(/^#[0-9a-f]{6}$/i, 'is not a colour such as "#0072b2"')
    .optional(),
  marker: z.enum([...MARKERS, 'none']).optional(),
  hollow: z.boolean().optional(),
  line: z.enum([...LINES, 'none']).optional(),
  /** Of the line, as a multiple of the usual width. */
  width: z.number().min(0.25).max(6).optional(),
})

export const panelStyle = {
  /** Each is centred at these shares of the frame's width and height, from its lower left. */
  texts: z
    .array(z.strictObject({ text: label, x: share, y: share }))
    .max(MAX_TEXTS)
    .optional(),
}

export const mapStyle = {
  colours: z.enum(COLOUR_MAP_NAMES).optional(),
  /** Points in the map's units, through which it is cut along both axes. */
  cuts: z
    .array(z.strictObject({ x: z.number(), y: z.number() }))
    .max(MAX_CUTS)
    .optional(),
}

export const figureStyle = {
  title: label.optional(),
  /** The size of an exported figure, in millimetres. */
  width: z.number().min(50).max(400).optional(),
  height: z.number().min(30).max(600).optional(),
  /** Of the axes' titles, in points. All else grows with it. */
  fontSize: z.number().min(FONT_SIZES.min).max(FONT_SIZES.max).optional(),
  legend: z.enum(LEGEND_PLACES).optional(),
  /** Marks the frames (a), (b), … */
  letters: z.boolean().optional(),
  /** By a curve's own label as plain text, such as "f = 0.02". A lone curve has its y axis' label. */
  curves: z.record(z.string(), curveStyle).optional(),
}

const axis = z.strictObject(scale).optional()
const panelEdits = z.strictObject({ x: axis, y: axis, z: axis, ...panelStyle, ...mapStyle })

/** The changes to a figure that comes ready made, as a fit's does. `panels` goes by `panelKey`. */
export const figureEditsSchema = z.strictObject({
  ...figureStyle,
  panels: z.record(z.string(), panelEdits).optional(),
})

export type FigureEdits = z.output<typeof figureEditsSchema>
export type PanelEdits = z.output<typeof panelEdits>
export type FigureStyle = Omit<FigureEdits, 'panels'>
export type PanelStyle = Omit<PanelEdits, 'x' | 'y' | 'z'>
export type CurveStyle = z.output<typeof curveStyle>

/** Reads the settings of a plot or the edits of a figure, and names the first fault in them. */
export function parseSettings<Schema extends z.ZodType>(
  schema: Schema,
  document: unknown,
): z.output<Schema> {
  const parsed = schema.safeParse(document)
  if (parsed.success) return parsed.data
  const [issue] = parsed.error.issues
  throw new InputError(issue.message, ['plot', ...issue.path].join('.'))
}
