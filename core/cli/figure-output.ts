import path from 'node:path'
import { InputError } from '../errors.ts'
import { FIGURE_FORMATS, type FigureFormat } from '../lab/pictures/figure-file.ts'

export function figureFormatOf(output: string): FigureFormat {
  const extension = path.extname(output).slice(1).toLowerCase()
  const format = FIGURE_FORMATS.find((known) => known === extension)
  if (format) return format
  throw new InputError(`${output} must end in .pdf, .svg, .png or .csv`, '--output')
}
