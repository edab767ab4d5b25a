import { z } from 'zod'
import { InputError } from '../../errors.ts'
import { catalogueOf } from '../../plots/catalogue.ts'
import { thinned } from '../../plots/draw/page.ts'
import type { Figure } from '../../plots/figure.ts'
import { resolvePlot } from '../../plots/resolve/resolve.ts'
import { plotSpecSchema, sourceSchema } from '../../plots/spec.ts'
import { method } from './method.ts'
import {
  exportPlot,
  keepEdits,
  keptEdits,
  suggestedPlot,
  tablesOf,
  trashNotes,
} from '../archive/plots.ts'
import { FIGURE_FORMATS, figureFile } from '../pictures/figure-file.ts'

const subject = z.string().min(1).max(10_000)

export const plotMethods = {
  'plots.suggest': method(z.object({ sources: z.array(sourceSchema) }), (lab, { sources }) =>
    suggestedPlot(lab, sources),
  ),

  /** Long series are thinned to the plot's x range, so a zoom asks again and gets more detail. */
  'plots.resolve': method(z.object({ spec: plotSpecSchema }), async (lab, { spec }) => {
    const tables = await tablesOf(lab, spec.sources)
    const { figure, problems } = resolvePlot(spec, tables)
    return {
      figure: { ...figure, panels: figure.panels.map(thinned) },
      problems: [...problems, ...trashNotes(lab, spec.sources)],
      catalogue: catalogueOf(tables, spec.units),
    }
  }),

  'plots.export': method(
    z.object({ spec: plotSpecSchema, format: z.enum(['svg', 'csv']) }),
    async (lab, { spec, format }) => String((await exportPlot(lab, spec, format)).content),
  ),

  /** A figure of the window as a file, or in outlines for its print preview. */
  'plots.file': method(
    z.object({
      figure: z.custom<Figure>(
        (figure) => Array.isArray((figure as Figure)?.panels),
        'is no figure',
      ),
      format: z.enum([...FIGURE_FORMATS, 'outlines']),
    }),
    async (_, { figure, format }) => {
      const { content, notes } = await figureFile(figure, format)
      return { base64: Buffer.from(content).toString('base64'), notes }
    },
  ),

  /** The edits of a plot that is not saved by name, such as a run's own. Null if there are none. */
  'plots.recall': method(z.object({ subject }), (lab, { subject }) => keptEdits(lab, subject)),
  'plots.keep': method(z.object({ subject, edits: z.unknown() }), (lab, { subject, edits }) => {
    keepEdits(lab, subject, edits)
    return null
  }),

  /** Replaces the plot `id`, or adds a new one. */
  'plots.save': method(
    z.object({
      id: z.string().optional(),
      name: z.string().min(1).max(1000),
      spec: plotSpecSchema,
    }),
    (lab, { id, name, spec }) => {
      const { documents } = lab.project
      if (id === undefined) return { id: documents.create({ kind: 'plot', name, body: spec }).id }
      if (documents.get(id).kind !== 'plot') throw new InputError('is not that of a plot', 'id')
      return { id: documents.update(id, { name, body: spec }).id }
    },
  ),
}
