import { z } from 'zod'
import { figureStyle, label, mapStyle, panelStyle, parseSettings, scale } from './style/schema.ts'

// Plots are stored in projects: a later release may add optional keys, and change none of these.

/** A column's key, or a formula of keys. */
const expression = z.string().trim().min(1).max(500)

/** Keeps rows whose column has one of the listed values, or lies in the range, in the plot's units. */
const filter = z.record(
  z.string(),
  z.union([
    z.array(z.union([z.number(), z.string()])),
    z.strictObject({ min: z.number().optional(), max: z.number().optional() }),
  ]),
)

const axis = z.strictObject({ quantity: expression, ...scale })

export const sourceSchema = z.strictObject({
  kind: z.enum(['run', 'measurement']),
  id: z.string().min(1),
  label: label.optional(),
  where: filter.optional(),
  /** Which of the source's columns stands in for a quantity: `{ resistance: 'column3' }`. */
  columns: z.record(z.string(), z.string()).optional(),
})

const formulaCurve = z.strictObject({
  formula: expression,
  label: label.optional(),
  from: z.number().optional(),
  to: z.number().optional(),
})

const anyPanel = {
  /** An axis of its own, in place of the plot's. */
  x: axis.optional(),
  /** Indices into the plot's sources. Defaults to all of them. */
  sources: z.array(z.int().min(0)).optional(),
  where: filter.optional(),
  ...panelStyle,
}

const curvesPanel = z.strictObject({
  kind: z.literal('curves'),
  quantities: z
    .array(z.strictObject({ quantity: expression, label: label.optional() }))
    .min(1)
    .max(12),
  y: z.strictObject(scale).optional(),
  formulas: z.array(formulaCurve).max(12).optional(),
  spinWave: z.boolean().optional(),
  ...anyPanel,
})

/** Each source minus the model, which is the first run, interpolated to the source's x. */
const residualsPanel = z.strictObject({
  kind: z.literal('residuals'),
  quantity: expression,
  y: z.strictObject(scale).optional(),
  ...anyPanel,
})

const mapPanel = z.strictObject({
  kind: z.literal('map'),
  y: axis,
  z: axis,
  /** Joins the maxima found along this axis. */
  ridge: z.enum(['x', 'y']).optional(),
  ...mapStyle,
  ...anyPanel,
})

export const MAX_PANELS = 8

export const plotSpecSchema = z.strictObject({
  version: z.literal(1).default(1),
  sources: z.array(sourceSchema).max(100),
  units: z.enum(['reduced', 'laboratory']).default('reduced'),
  x: axis,
  panels: z
    .array(z.discriminatedUnion('kind', [curvesPanel, residualsPanel, mapPanel]))
    .min(1)
    .max(MAX_PANELS),
  where: filter.optional(),
  /** Treats all runs as one sweep, so that a curve continues from one run into the next. */
  join: z.boolean().optional(),
  draw: z.enum(['markers', 'lines', 'both']).optional(),
  errorBars: z.boolean().optional(),
  ...figureStyle,
})

export type PlotSpec = z.output<typeof plotSpecSchema>
export type PanelSpec = PlotSpec['panels'][number]
export type CurvesPanelSpec = z.output<typeof curvesPanel>
export type ResidualsPanelSpec = z.output<typeof residualsPanel>
export type MapPanelSpec = z.output<typeof mapPanel>
export type AxisSpec = z.output<typeof axis>
export type ScaleSpec = Omit<AxisSpec, 'quantity'>
export type SourceSpec = z.output<typeof sourceSchema>
export type FormulaCurveSpec = z.output<typeof formulaCurve>
export type Filter = z.output<typeof filter>
export type Units = PlotSpec['units']

/** The quantities that a panel shows as height or as colour. */
export function shownExpressions(panel: PanelSpec): string[] {
  if (panel.kind === 'curves') return panel.quantities.map(({ quantity }) => quantity)
  return [panel.kind === 'map' ? panel.z.quantity : panel.quantity]
}

export function parsePlotSpec(document: unknown): PlotSpec {
  return parseSettings(plotSpecSchema, document)
}
