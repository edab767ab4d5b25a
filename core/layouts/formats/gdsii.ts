/** GDSII streams. A layer is named by its number and datatype, as in "1/0". */
import { parseGDS, RecordType } from 'gdsii'
import { InputError } from '../../errors.ts'
import { circle, stroke } from '../geometry/curves.ts'
import {
  filled,
  inTurn,
  rotation,
  scaling,
  shift,
  withoutRepeats,
  type Shape,
} from '../geometry/rings.ts'
import { addShape, counted, emptyCell, type Cell, type Layout, type Reference } from '../layout.ts'

/** The records of one element, by their names. */
interface Element {
  kind: string
  LAYER?: number
  DATATYPE?: number
  BOXTYPE?: number
  XY?: [number, number][]
  WIDTH?: number
  PATHTYPE?: number
  BGNEXTN?: number
  ENDEXTN?: number
  SNAME?: string
  STRANS?: number
  MAG?: number
  ANGLE?: number
  COLROW?: { columns: number; rows: number }
}

const ELEMENTS = ['BOUNDARY', 'BOX', 'PATH', 'SREF', 'AREF', 'TEXT', 'NODE']
/** The records that the library lacks and that matter here. Each holds one 32-bit number. */
const EXTENSIONS: Record<number, string> = { 0x3003: 'BGNEXTN', 0x3103: 'ENDEXTN' }
const MIRRORED = 0x8000
const ABSOLUTE = 0x0006
const PATH_ENDS = { round: 1, square: 2, extended: 4 }
/** KLayout keeps its own records in this cell, which refers to others without placing them. */
const KLAYOUT_CONTEXT = '$$$CONTEXT_INFO$$$'
/** Corners that were rounded to the file's grid open cracks of up to √½ of its step. */
const TOLERANCE = 0.75

export const isGdsii = (bytes: Uint8Array): boolean =>
  [0, 6, 0, 2].every((byte, k) => bytes[k] === byte)

/** The library stops at a record that it does not know, so it is given one record at a time. */
function* recordsOf(bytes: Uint8Array): Generator<[name: string, data: unknown]> {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length)
  const single = new Uint8Array(2 ** 16)
  for (let at = 0, length; at + 4 <= bytes.length; at += length) {
    length = view.getUint16(at)
    const tag = view.getUint16(at + 2)
    if (at + length > bytes.length) break
    if (tag === RecordType.ENDLIB) return
    let record: [string, unknown] | undefined
    try {
      if (length < 4) throw new RangeError()
      single.set(bytes.subarray(at, at + length))
      if (EXTENSIONS[tag]) record = [EXTENSIONS[tag], view.getInt32(at + 4)]
      else if (tag !== RecordType.LIBSECUR && RecordType[tag])
        record = [RecordType[tag], parseGDS(single).next().value!.data]
    } catch {
      throw new InputError(`The GDSII file is damaged at byte ${at}.`)
    }
    if (record) yield record
  }
  throw new InputError('The GDSII file ends too early. It may have been copied only in part.')
}

export function readGdsii(bytes: Uint8Array): Layout {
  const layout: Layout = {
    format: 'GDSII',
    tolerance: TOLERANCE,
    cells: new Map(),
    tops: [],
    notes: [],
  }
  const { cells, notes } = layout
  let cell = emptyCell()
  let element: Element = { kind: '' }
  let absolute = 0
  for (const [name, data] of recordsOf(bytes)) {
    if (name === 'UNITS') {
      layout.unit = Number((data as { metersPerUnit: number }).metersPerUnit.toPrecision(12))
    } else if (name === 'STRNAME') {
      if (cells.has(String(data))) throw new InputError(`The file has two cells named "${data}".`)
      cells.set(String(data), (cell = emptyCell()))
    } else if (ELEMENTS.includes(name)) element = { kind: name }
    else if (name !== 'ENDEL') Object.assign(element, { [name]: data })
    else {
      addElement(cell, element)
      if (element.SNAME && (element.STRANS ?? 0) & ABSOLUTE) absolute++
    }
  }
  if (absolute > 0) {
    const references = counted(absolute, 'reference has', 'references have')
    notes.push({ text: `${references} an absolute angle or magnification, taken as relative.` })
  }
  cells.delete(KLAYOUT_CONTEXT)
  const held = new Set([...cells.values()].flatMap((each) => each.references.map((to) => to.cell)))
  return { ...layout, tops: [...cells.keys()].filter((name) => !held.has(name)) }
}

function addElement(cell: Cell, element: Element): void {
  const { kind, LAYER = 0, DATATYPE, BOXTYPE, XY = [] } = element
  const layer = `${LAYER & 0xffff}/${(DATATYPE ?? BOXTYPE ?? 0) & 0xffff}`
  if (kind === 'BOUNDARY' || kind === 'BOX') addShape(cell, layer, filled(XY.flat()))
  else if (kind === 'PATH') addShape(cell, layer, pathShape(element))
  else if (kind === 'SREF' || kind === 'AREF') cell.references.push(referenceOf(element))
}

function pathShape({ XY = [], WIDTH = 0, PATHTYPE, BGNEXTN = 0, ENDEXTN = 0 }: Element): Shape {
  const width = Math.abs(WIDTH)
  const line = withoutRepeats(XY.flat(), false)
  const points = Array.from({ length: line.length / 2 }, (_, k) => line.slice(2 * k, 2 * k + 2))
  if (width === 0 || points.length === 0) return []
  const ends = [points[0], points.at(-1)!]
  const caps = PATHTYPE === PATH_ENDS.round ? ends.map(([x, y]) => circle(x, y, width / 2)) : []
  if (points.length > 1 && (PATHTYPE === PATH_ENDS.square || PATHTYPE === PATH_ENDS.extended)) {
    const [first, last] =
      PATHTYPE === PATH_ENDS.square ? [width / 2, width / 2] : [BGNEXTN, ENDEXTN]
    const beyond = (end: number[], before: number[], by: number): number[] => {
      const length = Math.hypot(end[0] - before[0], end[1] - before[1])
      return end.map((value, axis) => value + (by * (value - before[axis])) / length)
    }
    const start = beyond(ends[0], points[1], first)
    points[points.length - 1] = beyond(ends[1], points.at(-2)!, last)
    points[0] = start
  }
  const segments = points.slice(1).map((to, k) => ({ from: points[k], to, widths: [width, width] }))
  return [...stroke(segments, false), ...caps]
}

function referenceOf({ kind, SNAME = '', XY = [], STRANS = 0, ...rest }: Element): Reference {
  const { MAG = 1, ANGLE = 0, COLROW: { columns, rows } = { columns: 1, rows: 1 } } = rest
  if (XY.length < (kind === 'AREF' ? 3 : 1) || columns * rows === 0 || !(MAG > 0)) {
    throw new InputError(`The GDSII file is damaged in a reference to the cell "${SNAME}".`)
  }
  // An array gives the points that lie all its columns, and all its rows, away from its origin.
  const [origin, pastColumns = origin, pastRows = origin] = XY
  const mirror = scaling(MAG, STRANS & MIRRORED ? -MAG : MAG)
  return {
    cell: SNAME,
    transform: inTurn(mirror, rotation(ANGLE), shift(...origin)),
    columns,
    rows,
    columnStep: pastColumns.map((value, axis) => (value - origin[axis]) / columns),
    rowStep: pastRows.map((value, axis) => (value - origin[axis]) / rows),
  }
}
