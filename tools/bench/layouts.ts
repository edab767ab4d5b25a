/** From the bytes of a layout of 100,000 islands to a stored design, in processor time. */
import { encode } from 'fast-png'
import { Lab } from '../../core/lab/lab.ts'
import { createDesign } from '../../core/lab/methods/designs.ts'
import type { LayoutChoices } from '../../core/layouts/choices.ts'
import { LayoutFile } from '../../core/layouts/file.ts'
import { array, rectangle, writeDxf, writeGds } from '../layouts/write.ts'
import { atMost, type Measured } from './measured.ts'
import { cpuNanoseconds } from './timing.ts'

const [COLUMNS, ROWS] = [400, 250]
const MOST_SECONDS = 30
const SQUARE_JUNCTIONS = 2 * COLUMNS * ROWS - COLUMNS - ROWS

const places = Array.from({ length: COLUMNS * ROWS }, (_, k) => [
  k % COLUMNS,
  Math.floor(k / COLUMNS),
])

const crosses = (): Uint8Array =>
  writeGds({
    cross: [rectangle(-450, -100, 900, 200), rectangle(-100, -450, 200, 900)],
    array: [array('cross', COLUMNS, ROWS, 1000)],
    top: [{ SREF: [], SNAME: 'array', STRANS: 0, ANGLE: 30, XY: [0, 0] }],
  })

/** No two are alike, so that each pair has to be measured. */
const discs = (): Uint8Array =>
  writeDxf(
    places.flatMap(([x, y]) => [
      0,
      'CIRCLE',
      10,
      270 * (x + (y % 2) / 2),
      20,
      234 * y,
      40,
      100 + 4 * Math.sin(x * x + 0.1 * y * y),
    ]),
  )

function picture(): Uint8Array {
  const [width, height] = [10 * COLUMNS, 10 * ROWS]
  const isGap = (k: number): boolean => k % 10 > 7 || Math.floor(k / width) % 10 > 7
  const data = new Uint8Array(width * height).map((_, k) => (isGap(k) ? 255 : 0))
  return encode({ width, height, data, channels: 1 })
}

const CASES: [name: string, bytes: () => Uint8Array, choices: LayoutChoices, junctions: number][] =
  [
    ['GDSII, turned crosses of two bars', crosses, { maxGap: '150 nm' }, SQUARE_JUNCTIONS],
    [
      'DXF, unequal discs on a triangular lattice',
      discs,
      { maxGap: '80 nm' },
      SQUARE_JUNCTIONS + (COLUMNS - 1) * (ROWS - 1),
    ],
    [
      'PNG of 10 million pixels, squares',
      picture,
      { scale: '50 nm', maxGap: '120 nm' },
      SQUARE_JUNCTIONS,
    ],
  ]

export default async function layouts(): Promise<Measured[]> {
  const lab = new Lab(':memory:', { create: true })
  const measured = CASES.map(([name, write, choices, junctions]) => {
    const bytes = write()
    const start = cpuNanoseconds()
    const design = new LayoutFile(bytes).design(choices)
    createDesign(lab, name, design, design.outlines)
    const seconds = (cpuNanoseconds() - start) / 1e9
    const { lattice } = design
    if (lattice.islands.length !== places.length || lattice.junctions.length !== junctions)
      throw new Error(`${name} gave the wrong counts`)
    return atMost(`100,000 islands: ${name}`, seconds, 's', MOST_SECONDS)
  })
  await lab.close()
  return measured
}
