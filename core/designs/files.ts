import { InputError } from '../errors.ts'
import { toNetwork } from '../lattice/edit/network.ts'
import type { LatticeSpec } from '../lattice/spec.ts'
import { decodeText } from '../text/decode.ts'
import type { DesignFile } from './csv-table.ts'
import { readDesignCsv, writeDesignCsv } from './csv.ts'
import type { ReadDesign } from './design.ts'
import { readDesignJson, writeDesignJson } from './json.ts'

export const DESIGN_FORMATS = ['json', 'islands', 'junctions'] as const
export type DesignFormat = (typeof DESIGN_FORMATS)[number]

const isJson = ({ name, bytes }: DesignFile): boolean =>
  /\.json$/i.test(name) || /^\s*[{[]/.test(decodeText(bytes.subarray(0, 1024)))

/** One JSON file, or CSV files of islands and junctions. The file's name stands in for a missing one. */
export function readDesign(files: DesignFile[]): ReadDesign & { name: string } {
  if (files.length > 1 && files.some(isJson)) {
    throw new InputError('Choose one JSON file, or the two CSV files of islands and junctions.')
  }
  const design = isJson(files[0]) ? readDesignJson(files[0].bytes) : readDesignCsv(files)
  return { ...design, name: design.name || nameOfFile(files[0].name) }
}

export const nameOfFile = (name: string): string =>
  name.replace(/[._ -]*(islands|junctions|design|study)?\.\w+$/i, '') || 'Imported design'

/** `seed` draws a random lattice whose recipe has none, for the CSV formats. */
export function writeDesign(
  name: string,
  lattice: LatticeSpec,
  format: DesignFormat,
  { seed = 1, spacing }: { seed?: number; spacing?: string } = {},
): string {
  if (format === 'json') return writeDesignJson(name, { lattice, spacing })
  return writeDesignCsv(toNetwork(lattice, seed), format)
}
