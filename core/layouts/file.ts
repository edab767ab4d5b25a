/** A layout file that is open, and the design that each set of choices makes of it. */
import { groupBy, median } from '../analysis/statistics.ts'
import { InputError } from '../errors.ts'
import type { Network } from '../lattice/edit/network.ts'
import { FOR_LARGER, MOST_ISLANDS } from '../samples/network.ts'
import { formatAmount } from '../study/units.ts'
import { checkSize, flatten, takeCensus, type Census, type Size } from './cells.ts'
import { lengthOf, type LayoutChoices } from './choices.ts'
import { ContactFinder } from './contacts.ts'
import { isDxf, readDxf } from './formats/dxf/read.ts'
import { isGdsii, readGdsii } from './formats/gdsii.ts'
import { isPng, readPng } from './formats/png.ts'
import { mergeTouching } from './geometry/merge.ts'
import { areaOf, centroidOf, mapShape, type Shape } from './geometry/rings.ts'
import { counted, type Layout } from './layout.ts'
import { LAYOUT_NAME } from './names.ts'
import { networkOf, type PlacedNetwork } from './network.ts'
import { packOutlines } from './outlines.ts'

export interface LayoutDesign {
  lattice: Network
  /** The lattice's unit of length, such as "500 nm". */
  spacing: string
  outlines: Uint8Array
  /** The narrowest and the widest gap of the junctions, in metres. */
  gaps?: [number, number]
  /** With what was chosen for the user. */
  choices: LayoutChoices
  notes: string[]
}

export interface LayerListing extends Size {
  name: string
}

/** The geometry is done in nanometres. */
const NANOMETRE = 1e-9
/** Less than an atom: shapes that are nearer than this touch, whatever the file's precision. */
const LEAST_TOLERANCE = 0.01
/** An array whose spacing is outside this range, in metres, was probably drawn in another unit. */
const LIKELY_SPACINGS = [1e-9, 1e-3]
const MOST_LISTED = 20

const FORMATS = [
  { recognises: isGdsii, read: readGdsii },
  { recognises: isPng, read: readPng },
  { recognises: isDxf, read: readDxf },
]

export const isLayout = ({ name, bytes }: { name: string; bytes: Uint8Array }): boolean =>
  LAYOUT_NAME.test(name) || FORMATS.some(({ recognises }) => recognises(bytes))

const listed = (names: string[]): string =>
  [...names.slice(0, MOST_LISTED), ...(names.length > MOST_LISTED ? ['…'] : [])].join(', ')

export class LayoutFile {
  readonly layout: Layout
  private readonly census: Census
  /** The islands of the last choices, which a change of the gap leaves as they are. */
  private latest?: { key: string; islands: Shape[]; finder: ContactFinder }

  constructor(bytes: Uint8Array) {
    const format = FORMATS.find(({ recognises }) => recognises(bytes))
    if (!format) throw new InputError('The file is not GDSII, DXF or PNG. Save it as one of these.')
    this.layout = format.read(bytes)
    this.census = takeCensus(this.layout)
    if (this.cells.length === 0) {
      const notes = this.layout.notes.map(({ text }) => text)
      throw new InputError(['The file holds no shape with an area.', ...notes].join(' '))
    }
  }

  /** Those that hold shapes: the top cells, and then the others, each with the fullest first. */
  get cells(): string[] {
    const { format, tops, cells } = this.layout
    const isTop = new Set(tops)
    return (format === 'GDSII' ? [...cells.keys()] : tops)
      .map((name) => ({ name, shapes: this.sizeOf(name, () => true).shapes }))
      .filter(({ shapes }) => shapes > 0)
      .sort((a, b) => Number(isTop.has(b.name)) - Number(isTop.has(a.name)) || b.shapes - a.shapes)
      .map(({ name }) => name)
  }

  /** The fullest first. A GDSII layer with several datatypes is listed whole, and by each. */
  layersOf(cell: string): LayerListing[] {
    const own = [...this.census.get(cell)!.keys()]
    const names = groupBy(own, (layer) => this.numberOf(layer)).flatMap((same) => [
      this.numberOf(same[0]),
      ...(same.length > 1 ? same : []),
    ])
    return names
      .map((name) => ({ name, ...this.sizeOf(cell, this.matcher(name)) }))
      .sort((a, b) => b.shapes - a.shapes)
  }

  design(given: LayoutChoices): LayoutDesign {
    const notes: string[] = []
    const { cell, layer } = this.locate(given, notes)
    const isWanted = this.matcher(layer)
    checkSize(this.sizeOf(cell, isWanted))
    const inNanometres = (key: 'maxGap' | 'decayLength' | 'scale'): number | undefined =>
      given[key] === undefined ? undefined : lengthOf(given[key], key) / NANOMETRE
    const [gap, decayLength] = [inNanometres('maxGap'), inNanometres('decayLength')]
    const { islands, finder } = this.islandsOf(cell, layer, inNanometres('scale') ?? this.unit())

    const written = (length: number, digits?: number): string =>
      formatAmount(length * NANOMETRE, 'm', digits)
    const reach = gap ?? Number((finder.suggestGap() ?? 1).toPrecision(2))
    const { coupling = 'equal', terminals } = given
    const placed = networkOf(finder, { maxGap: reach, coupling, decayLength, terminals })
    const { spacing, origin, sides, contacts } = placed

    for (const note of this.layout.notes) if (isWanted(note.layer ?? layer)) notes.push(note.text)
    if (islands.length === 1) notes.push('All the shapes touch, and so make one island.')
    else if (contacts.length === 0) {
      notes.push(`No two islands are within ${written(reach)}, so there is no junction.`)
    } else if (sides === 'none' && terminals !== 'none') {
      notes.push('An island reaches from one end to the other, so no terminals were marked.')
    }
    notes.push(...loopNotes(islands, placed.loops))
    if (placed.network.islands.length > MOST_ISLANDS) {
      notes.push(`A sample may have ${MOST_ISLANDS.toLocaleString('en')} islands. ${FOR_LARGER}`)
    }
    if (spacing * NANOMETRE < LIKELY_SPACINGS[0] || spacing * NANOMETRE > LIKELY_SPACINGS[1]) {
      notes.push(`The islands are ${written(spacing)} apart. If that is wrong, give the scale.`)
    }

    const gaps = Float64Array.from(contacts, (contact) => contact.gap * NANOMETRE).sort()
    const [shrink, x, y] = [1, -origin.x, -origin.y].map((value) => value / spacing)
    return {
      lattice: placed.network,
      spacing: written(spacing),
      outlines: packOutlines(
        islands.flatMap((shape) => mapShape(shape, [shrink, 0, 0, shrink, x, y])),
      ),
      gaps: gaps.length > 0 ? [gaps[0], gaps.at(-1)!] : undefined,
      choices: { ...given, cell, layer, maxGap: written(reach), coupling, terminals: sides },
      notes,
    }
  }

  private numberOf(layer: string): string {
    return this.layout.format === 'GDSII' ? layer.split('/')[0] : layer
  }

  private matcher(name: string): (layer: string) => boolean {
    const wanted = name.trim().toUpperCase()
    return (layer) => layer.toUpperCase() === wanted || this.numberOf(layer) === wanted
  }

  private sizeOf(cell: string, isWanted: (layer: string) => boolean): Size {
    const total = { shapes: 0, corners: 0 }
    for (const [layer, { shapes, corners }] of this.census.get(cell)!) {
      if (!isWanted(layer)) continue
      total.shapes += shapes
      total.corners += corners
    }
    return total
  }

  /** In nanometres. */
  private unit(): number {
    const { unit, format } = this.layout
    if (unit) return unit / NANOMETRE
    const wanted =
      format === 'PNG'
        ? 'give the width of one pixel, such as "5 nm"'
        : 'the file names no unit, so give the length of one, such as "1 µm"'
    throw new InputError(`is missing; ${wanted}`, 'scale')
  }

  private locate(given: LayoutChoices, notes: string[]): { cell: string; layer: string } {
    const { cells } = this
    if (given.cell !== undefined && !cells.includes(given.cell)) {
      throw new InputError(`"${given.cell}" holds no shapes; choose from ${listed(cells)}`, 'cell')
    }
    const tops = given.cell ? [given.cell] : cells.filter((name) => this.layout.tops.includes(name))
    const layers = [...new Set(tops.flatMap((top) => this.layersOf(top).map(({ name }) => name)))]
    // The background of a picture is in one piece, or in few.
    const isPlain = layers.length === 1 || this.layout.format === 'PNG'
    const layer = given.layer ?? (isPlain ? layers[0] : undefined)
    if (layer === undefined) {
      throw new InputError(`is missing; choose from ${listed(layers)}`, 'layer')
    }
    const countIn = (name: string): number => this.sizeOf(name, this.matcher(layer)).shapes
    const [cell, ...others] = tops.filter(countIn).sort((a, b) => countIn(b) - countIn(a))
    if (cell === undefined) {
      throw new InputError(`"${layer}" holds no shapes; choose from ${listed(layers)}`, 'layer')
    }
    if (others.length > 0) {
      notes.push(`Of the top cells, the fullest was taken: ${cell}. Others: ${listed(others)}.`)
    }
    return { cell, layer }
  }

  private islandsOf(cell: string, layer: string, scale: number): NonNullable<typeof this.latest> {
    const key = JSON.stringify([cell, layer, scale])
    if (this.latest?.key === key) return this.latest
    const { tolerance } = this.layout
    const shapes = flatten(this.layout, this.census, cell, this.matcher(layer), scale)
    // Beyond a kilometre, rounding is coarser than the tolerance.
    if (!shapes.every((shape) => shape.every((ring) => ring.every((at) => Math.abs(at) < 1e13)))) {
      throw new InputError('The layout reaches beyond 10 km. Check its unit, and give the scale.')
    }
    const islands = inRows(
      tolerance === undefined
        ? shapes
        : mergeTouching(shapes, Math.max(tolerance * scale, LEAST_TOLERANCE)),
    )
    if (islands.length === 0)
      throw new InputError(`"${layer}" holds no shape with an area`, 'layer')
    return (this.latest = { key, islands, finder: new ContactFinder(islands) })
  }
}

/** Numbers the islands as a generator does, from the lower left, whatever the order in the file. */
function inRows(islands: Shape[]): Shape[] {
  if (islands.length === 0) return islands
  const placed = islands.map((shape) => ({ shape, ...centroidOf(shape) }))
  const step = 1e-3 * Math.sqrt(median(placed.map(({ area }) => area)))
  const rowOf = ({ y }: { y: number }): number => Math.round((y - placed[0].y) / step)
  return placed.toSorted((a, b) => rowOf(a) - rowOf(b) || a.x - b.x).map(({ shape }) => shape)
}

function loopNotes(islands: Shape[], { kept, lost }: PlacedNetwork['loops']): string[] {
  const meet = (pairs: number): string =>
    `${counted(pairs, 'pair of islands meets', 'pairs of islands meet')} at separate places`
  const hasHole = (shape: Shape): boolean =>
    shape.length > 1 && shape.some((ring) => areaOf(ring) < -1e-4 * centroidOf(shape).area)
  const holed = islands.filter(hasHole).length
  const notes = [
    holed > 0 &&
      `${counted(holed, 'island has', 'islands have')} a hole. An island has one phase, so the ` +
        'flux in a hole has no effect.',
    kept > 0 &&
      `${meet(kept)}. Each place has a junction, and wires follow the rim of the opening between ` +
        'them. Wide electrodes focus more flux into a real loop than its opening holds.',
    lost > 0 &&
      `${meet(lost)}, but with one junction only, since the opening is small or one island ` +
        'surrounds the other. The flux between those places has no effect.',
  ]
  return notes.filter((note) => note !== false)
}
