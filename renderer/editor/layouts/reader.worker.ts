/** Reads a layout and finds its islands, which takes seconds for a large one. */
import type { LayoutChoices } from '../../../core/layouts/choices.ts'
import { LayoutFile, type LayerListing, type LayoutDesign } from '../../../core/layouts/file.ts'
import type { Layout } from '../../../core/layouts/layout.ts'
import { problemOf, type StudyProblem } from '../../../core/study/document/problems.ts'

export interface Reading {
  /** Absent if the file cannot be read at all. */
  contents?: Pick<Layout, 'format' | 'unit'> & {
    cells: string[]
    layers: LayerListing[]
    cell: string
    layer: string
  }
  design?: LayoutDesign
  problem?: StudyProblem
}

let file: LayoutFile | undefined

/** The first message brings the file. */
onmessage = ({ data }: MessageEvent<{ bytes?: Uint8Array; choices: LayoutChoices }>) => {
  const reading: Reading = {}
  try {
    file ??= new LayoutFile(data.bytes!)
    const { cells, layout } = file
    const { cell = cells[0] } = data.choices
    const layers = file.layersOf(cell)
    const layer = (layers.find(({ name }) => name === data.choices.layer) ?? layers[0]).name
    reading.contents = { format: layout.format, unit: layout.unit, cells, layers, cell, layer }
    reading.design = file.design({ ...data.choices, cell, layer })
  } catch (error) {
    reading.problem = problemOf(error as Error)
  }
  postMessage(reading)
}
