/** Reads the files that `jjlab design` is given: a design, or a layout with its options. */
import { basename } from 'node:path'
import { Option } from 'commander'
import type { ReadDesign } from '../designs/design.ts'
import { nameOfFile, readDesign } from '../designs/files.ts'
import { InputError } from '../errors.ts'
import { COUPLINGS, TERMINAL_SIDES, type LayoutChoices } from '../layouts/choices.ts'
import { isLayout, LayoutFile } from '../layouts/file.ts'
import { problemOf } from '../study/document/problems.ts'
import { readInput } from './files.ts'

export const layoutOptions = (): Option[] =>
  [
    new Option('--layer <layer>', 'the layer of the islands: 1, 1/0, a name, or black or white'),
    new Option('--max-gap <length>', 'islands this near get a junction, such as "120 nm"'),
    new Option('--scale <length>', 'the length of one pixel, or of one unit of the file'),
    new Option('--cell <name>', 'the GDSII cell (default: the top cell)'),
    new Option('--coupling <rule>', 'what Ic and 1/R follow (default: equal)').choices(
      Object.keys(COUPLINGS),
    ),
    new Option('--decay-length <length>', 'Ic also falls as exp(-gap / this length)'),
    new Option('--terminals <sides>', 'where the source and the drain are').choices(
      Object.keys(TERMINAL_SIDES),
    ),
  ].map((option) => option.helpGroup('For a GDSII, DXF or PNG file:'))

const flagOf = (key: string): string | undefined =>
  layoutOptions().find((option) => option.attributeName() === key)?.long

export function readDesignFiles(
  paths: string[],
  choices: LayoutChoices,
): ReadDesign & { name: string; outlines?: Uint8Array } {
  const files = paths.map((path) => ({ name: basename(path), bytes: readInput(path) }))
  if (!files.some(isLayout)) {
    const flag = Object.keys(choices).map(flagOf).find(Boolean)
    if (flag) throw new InputError('applies only to a GDSII, DXF or PNG file', flag)
    return readDesign(files)
  }
  if (files.length > 1) throw new InputError('Give one layout at a time.')
  try {
    const design = new LayoutFile(files[0].bytes).design(choices)
    const { layer, maxGap, terminals } = design.choices
    const chosen = [
      !choices.layer && `The islands are those of the layer "${layer}".`,
      !choices.maxGap && `Islands within ${maxGap} have a junction. --max-gap changes this.`,
      !choices.terminals &&
        terminals !== 'none' &&
        `The source and the drain are at the ${terminals?.replace('-', ' and the ')}.`,
    ].filter((note) => note !== false)
    return { ...design, name: nameOfFile(files[0].name), notes: [...chosen, ...design.notes] }
  } catch (error) {
    if (!(error instanceof InputError) || !error.field) throw error
    throw new InputError(problemOf(error).message, flagOf(error.field))
  }
}
