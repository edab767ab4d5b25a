import { pathToFileURL } from 'node:url'
import { entries } from '../../package.ts'
import { figureToCsv } from '../../plots/export/csv.ts'
import { figureToSvg } from '../../plots/export/svg.ts'
import type { Figure } from '../../plots/figure.ts'

export const FIGURE_FORMATS = ['svg', 'pdf', 'png', 'csv'] as const
export type FigureFormat = (typeof FIGURE_FORMATS)[number]

export interface FigureFile {
  content: string | Uint8Array
  /** What the file could not hold. */
  notes: string[]
}

/** The window and the command line both export through this. */
export async function figureFile(
  figure: Figure,
  format: FigureFormat | 'outlines',
): Promise<FigureFile> {
  if (format === 'svg') return { content: figureToSvg(figure), notes: [] }
  if (format === 'csv') return { content: figureToCsv(figure), notes: [] }
  const pictures: typeof import('./entry.ts') = await import(pathToFileURL(entries.pictures).href)
  return pictures.pictureOf(figure, format)
}
