import { InputError } from '../../errors.ts'
import { resolvePlot } from '../../plots/resolve/resolve.ts'
import { runTable } from '../../plots/run-table.ts'
import type { PlotSpec, SourceSpec } from '../../plots/spec.ts'
import { suggestPlot } from '../../plots/suggest.ts'
import { reducedKey } from '../../study/tables/conditions.ts'
import { type PlotTable } from '../../plots/table.ts'
import type { Lab } from '../lab.ts'
import { type FigureFile, figureFile, type FigureFormat } from '../pictures/figure-file.ts'
import { measurementTable } from './measurements.ts'

export interface PlotExport extends FigureFile {
  problems: string[]
}

/** Sources in the trash are still found. */
async function tableOf(lab: Lab, { kind, id }: SourceSpec): Promise<PlotTable | undefined> {
  const { runs, documents } = lab.project
  if (kind === 'run') return runs.has(id) ? runTable(lab.getRun(id)) : undefined
  if (!documents.has(id)) return undefined
  const table = await measurementTable(lab, id)
  const columns = table.columns.map((column) => ({
    ...column,
    key: reducedKey(column.key),
    // A file seldom says whether its ohms are V/I or dV/dI.
    ...(column.key === 'resistance' && { symbol: 'R' }),
  }))
  return { ...table, columns, swept: table.swept.map(reducedKey) }
}

export function tablesOf(lab: Lab, sources: SourceSpec[]): Promise<(PlotTable | undefined)[]> {
  return Promise.all(sources.map((source) => tableOf(lab, source)))
}

/** Names the sources that are in the trash, if any are. A plot draws them until they are erased. */
export function trashNotes({ project }: Lab, sources: SourceSpec[]): string[] {
  const notes = sources
    .filter(({ id }) => project.trash.has(id))
    .map(({ kind, id }) => {
      const { name } = kind === 'run' ? project.runs.get(id) : project.documents.get(id)
      return `The ${kind} “${name}” is in the trash.`
    })
  if (notes.length === 0) return []
  const them = notes.length > 1 ? 'them' : 'it'
  return [`${[...new Set(notes)].join(' ')} Restore ${them} to keep ${them} in this plot.`]
}

export async function suggestedPlot(lab: Lab, sources: SourceSpec[]): Promise<PlotSpec> {
  const tables = await tablesOf(lab, sources)
  const gone = sources.find((_, index) => !tables[index])
  if (gone) throw new InputError(`The project has no ${gone.kind} ${JSON.stringify(gone.id)}.`)
  return suggestPlot(sources, tables as PlotTable[])
}

export async function exportPlot(
  lab: Lab,
  spec: PlotSpec,
  format: FigureFormat,
): Promise<PlotExport> {
  const { figure, problems } = resolvePlot(
    spec,
    await tablesOf(lab, spec.sources),
    format === 'csv',
  )
  const { content, notes } = await figureFile(figure, format)
  const allNotes = [...trashNotes(lab, spec.sources), ...(figure.notes ?? []), ...notes]
  return { content, notes: allNotes, problems }
}

/** The kind of a document that holds the edits of a figure. Its name says what the figure is of. */
const EDITS_KIND = 'plot edits'

const editsId = ({ project }: Lab, subject: string): string | undefined =>
  project.documents.list(EDITS_KIND).find(({ name }) => name === subject)?.id

export function keptEdits(lab: Lab, subject: string): unknown {
  const id = editsId(lab, subject)
  return id ? lab.project.documents.get(id).body : null
}

export function keepEdits(lab: Lab, subject: string, body: unknown): void {
  const id = editsId(lab, subject)
  if (id) lab.project.documents.update(id, { body })
  else lab.project.documents.create({ kind: EDITS_KIND, name: subject, body })
}
