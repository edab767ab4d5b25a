/** DXF drawings in ASCII. Blocks are cells, and the model space is the one top cell. */
import { groupBy } from '../../../analysis/statistics.ts'
import { InputError } from '../../../errors.ts'
import { decodeText } from '../../../text/decode.ts'
import { nestOutlines } from '../../geometry/merge.ts'
import {
  filled,
  inTurn,
  mapPoints,
  mapShape,
  rotation,
  scaling,
  shift,
  type Transform,
} from '../../geometry/rings.ts'
import {
  addShape,
  counted,
  emptyCell,
  INHERITED,
  type Cell,
  type Layout,
  type Reference,
} from '../../layout.ts'
import {
  numberOf,
  parseDrawing,
  pointOf,
  textOf,
  type Drawing,
  type Entity,
  type Group,
} from './entities.ts'
import { closeLines, draw } from './outlines.ts'

/** No block can have this name. */
const MODEL_SPACE = '*Drawing'
/** Metres, by the code of `$INSUNITS`. */
const UNITS: Record<number, number> = {
  1: 0.0254, 2: 0.3048, 4: 1e-3, 5: 1e-2, 6: 1, 8: 2.54e-8, 9: 2.54e-5, 11: 1e-10, 12: 1e-9,
  13: 1e-6, 14: 0.1,
} // prettier-ignore
/** These are given in the drawing's coordinates, and all others in those of their own plane. */
const IN_WORLD = ['LINE', 'ELLIPSE', 'SPLINE']

export const isDxf = (bytes: Uint8Array): boolean =>
  /^AutoCAD Binary DXF|^\s*(999\s*\n.*\n\s*)*0\s*\n\s*SECTION/.test(
    decodeText(bytes.subarray(0, 4096)),
  )

export function readDxf(bytes: Uint8Array): Layout {
  const drawing = parseDrawing(bytes)
  const layout: Layout = {
    format: 'DXF',
    unit: UNITS[drawing.units],
    tolerance: 0,
    cells: new Map(),
    tops: [MODEL_SPACE],
    notes: [],
  }
  const blocks = new Map(drawing.blocks.map((block) => [block.name.toUpperCase(), block]))
  const leftOut: { layer: string; what: string; count: number }[] = []
  const spellings = new Map<string, string>()

  /** Names of layers ignore case. */
  function layerOf({ groups }: Entity): string {
    const name = textOf(groups, 8) || INHERITED
    if (!spellings.has(name.toUpperCase())) spellings.set(name.toUpperCase(), name)
    return spellings.get(name.toUpperCase())!
  }

  // Only the blocks that are placed are read. The map grows as they are met.
  const wanted = new Map([[MODEL_SPACE, drawing.entities]])
  for (const [name, entities] of wanted) {
    const cell = emptyCell()
    layout.cells.set(name, cell)
    for (const parts of groupBy(withVertices(entities), ({ entity }) => layerOf(entity))) {
      const layer = layerOf(parts[0].entity)
      for (const { entity } of parts.filter(({ entity }) => entity.type === 'INSERT')) {
        const block = blockOf(entity, blocks)
        wanted.set(block.name, block.entities ?? [])
        cell.references.push({ ...referenceTo(block, entity), layer })
      }
      const drawn = parts.filter(({ entity }) => entity.type !== 'INSERT')
      addDrawn(cell, layer, drawn, (what, count) => leftOut.push({ layer, what, count }))
    }
  }
  for (const same of groupBy(leftOut, ({ layer, what }) => `${what} ${layer}`)) {
    const [{ layer, what }] = same
    const total = same.reduce((sum, { count }) => sum + count, 0)
    const text = `Left out on layer ${layer}: ${counted(total, 'entity', 'entities')} ${what}.`
    layout.notes.push({ text, layer: layer === INHERITED ? undefined : layer })
  }
  return layout
}

type Block = Drawing['blocks'][number]
type Part = { entity: Entity; vertices: Group[][] }

/** Gives each polyline the vertices that follow it, and drops texts and what is in paper space. */
function withVertices(entities: Entity[]): Part[] {
  const parts: Part[] = []
  for (const entity of entities.filter(({ groups }) => groups)) {
    if (entity.type === 'VERTEX') parts.at(-1)?.vertices.push(entity.groups)
    else parts.push({ entity, vertices: [] })
  }
  return parts.filter(({ entity }) => !numberOf(entity.groups, 67))
}

/** A mirrored entity lies in a plane that is seen from behind, where x runs the other way. */
function planeOf({ type, groups }: Entity): Transform {
  const [x, y] = pointOf(groups, 210)
  if (IN_WORLD.includes(type)) return scaling(1)
  if (Math.hypot(x, y) > 1e-6) {
    throw new InputError(`A ${type} of the DXF file is tilted out of the x–y plane.`)
  }
  return scaling(numberOf(groups, 230, 1) < 0 ? -1 : 1, 1)
}

function addDrawn(
  cell: Cell,
  layer: string,
  parts: Part[],
  leaveOut: (what: string, count: number) => void,
): void {
  const [outlines, lines]: number[][][] = [[], []]
  for (const { entity, vertices } of parts) {
    const { areas, outline, line } = draw(entity, vertices)
    const plane = planeOf(entity)
    if (outline) outlines.push(mapPoints(outline, plane))
    else if (line) lines.push(mapPoints(line, plane))
    else if (!areas) leaveOut(`of the kind ${entity.type}, which is not read`, 1)
    for (const area of areas ?? []) addShape(cell, layer, mapShape(area, plane))
  }
  const joined = closeLines(lines)
  if (joined.open > 0) leaveOut('with no width and no closed outline', joined.open)
  for (const shape of nestOutlines([...outlines, ...joined.outlines].flatMap(filled)))
    addShape(cell, layer, shape)
}

function blockOf({ groups }: Entity, blocks: Map<string, Block>): Block {
  const name = textOf(groups, 2)
  const block = blocks.get(name.toUpperCase())
  if (!block) throw new InputError(`The drawing refers to the block "${name}", which it lacks.`)
  if (block.xrefPath && !block.entities) {
    throw new InputError(`The block "${name}" lies in another file. Bind it to this drawing.`)
  }
  return block
}

function referenceTo({ name, position }: Block, entity: Entity): Reference {
  const { groups } = entity
  const [turn, plane] = [rotation(numberOf(groups, 50)), planeOf(entity)]
  const toBase = shift(-(position?.x ?? 0), -(position?.y ?? 0))
  const stretch = scaling(numberOf(groups, 41, 1), numberOf(groups, 42, 1))
  return {
    cell: name,
    transform: inTurn(toBase, stretch, turn, shift(...pointOf(groups, 10)), plane),
    columns: Math.max(1, numberOf(groups, 70)),
    rows: Math.max(1, numberOf(groups, 71)),
    // The steps of an array turn with it, and are not scaled.
    columnStep: mapPoints([numberOf(groups, 44), 0], inTurn(turn, plane)),
    rowStep: mapPoints([0, numberOf(groups, 45)], inTurn(turn, plane)),
  }
}
