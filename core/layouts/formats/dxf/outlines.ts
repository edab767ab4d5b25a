/** What each DXF entity draws, in the plane of that entity. */
import Flatbush from 'flatbush'
import { InputError } from '../../../errors.ts'
import {
  bulgeCorners,
  circle,
  splinePoints,
  stroke,
  unitArc,
  type Segment,
} from '../../geometry/curves.ts'
import { nestOutlines } from '../../geometry/merge.ts'
import {
  boundsOfShape,
  filled,
  mapPoints,
  reversed,
  type Ring,
  type Shape,
} from '../../geometry/rings.ts'
import { numberOf, numbersOf, pointOf, splitAt, type Entity, type Group } from './entities.ts'

/** Areas, a closed outline, or a line that others may close. It is empty for what is not read. */
export interface Drawn {
  areas?: Shape[]
  outline?: Ring
  line?: number[]
}

const FULL_TURN = 2 * Math.PI
const DEGREE = Math.PI / 180
const POLYLINE_FLAGS = { closed: 1, mesh: 16 | 64 }
/** A vertex that steers a spline, and is not on it. */
const CONTROL_VERTEX = 16
const HATCH_LOOP_FLAGS = { polyline: 2, text: 8 }
/** Ends this near, as a share of their lines' size, are joined. Files round their numbers. */
const JOINING = 1e-3

/** `vertices` are the entities that follow a POLYLINE. */
export function draw({ type, groups }: Entity, vertices: Group[][]): Drawn {
  switch (type) {
    case 'CIRCLE':
      return { outline: circle(...pointOf(groups, 10), numberOf(groups, 40)) }
    case 'LINE':
      return { line: straightLine(groups) }
    case 'ARC':
      return { line: circularArc(groups, 1) }
    case 'ELLIPSE':
      return { line: ellipticArc(groups) }
    case 'SPLINE':
      return { line: spline(groups, 41) }
    case 'LWPOLYLINE':
      return polyline(groups, splitAt(groups, 10), [43, 43])
    case 'POLYLINE': {
      if (numberOf(groups, 70) & POLYLINE_FLAGS.mesh) return {}
      const onLine = vertices.filter((vertex) => !(numberOf(vertex, 70) & CONTROL_VERTEX))
      return polyline(groups, onLine, [40, 41])
    }
    case 'SOLID':
    case 'TRACE': {
      // The corners are listed in a zigzag, and a triangle may lack the fourth.
      const corners = [10, 11, 13, 12].filter((code) => numbersOf(groups, code).length > 0)
      return { areas: [filled(corners.flatMap((code) => pointOf(groups, code)))] }
    }
    case 'HATCH':
      return { areas: hatch(groups) }
    default:
      return {}
  }
}

const straightLine = (groups: Group[]): number[] => [...pointOf(groups, 10), ...pointOf(groups, 11)]

/** Anticlockwise from one angle to the other. Equal angles give a full turn. */
function arcBetween(start: number, end: number): number[] {
  const sweep = (((end - start) % FULL_TURN) + FULL_TURN) % FULL_TURN
  return unitArc(start, sweep < 1e-5 ? FULL_TURN : sweep)
}

/** With a `sense` of −1, the angles count clockwise. */
function circularArc(groups: Group[], sense: number): number[] {
  const radius = numberOf(groups, 40)
  const arc = arcBetween(numberOf(groups, 50) * DEGREE, numberOf(groups, 51) * DEGREE)
  return mapPoints(arc, [radius, 0, 0, sense * radius, ...pointOf(groups, 10)])
}

function onEllipse(groups: Group[], arc: number[], sense: number): number[] {
  const [x, y] = pointOf(groups, 11)
  const ratio = sense * numberOf(groups, 40, 1)
  return mapPoints(arc, [x, y, -ratio * y, ratio * x, ...pointOf(groups, 10)])
}

function ellipticArc(groups: Group[]): number[] {
  const arc = arcBetween(numberOf(groups, 41), numberOf(groups, 42))
  return onEllipse(groups, arc, Math.sign(numberOf(groups, 230, 1)))
}

/** A spline that gives only points to pass through is drawn straight between them. */
function spline(groups: Group[], weightCode: number): number[] {
  const [controls, knots] = [numbersOf(groups, 10, 20), numbersOf(groups, 40)]
  const degree = knots.length - controls.length / 2 - 1
  if (controls.length > 0 && degree >= 1 && degree <= 25)
    return splinePoints(controls, knots, numbersOf(groups, weightCode))
  const points = numbersOf(groups, 11, 21)
  if (points.length === 0) throw new InputError('The DXF file is damaged in a spline.')
  return numberOf(groups, 70) & POLYLINE_FLAGS.closed ? [...points, ...points.slice(0, 2)] : points
}

/** The straight pieces of a polyline, whose arcs are cut into many. */
function segmentsOf(vertices: Group[][], closed: boolean, usualWidths: number[]): Segment[] {
  return vertices.slice(0, closed ? undefined : -1).flatMap((vertex, v) => {
    const [from, to] = [vertex, vertices[(v + 1) % vertices.length]].map((at) => pointOf(at, 10))
    const points = [...from, ...bulgeCorners(from, to, numberOf(vertex, 42)), ...to]
    const own = [numberOf(vertex, 40), numberOf(vertex, 41)]
    const [first, last] = own.some(Boolean) ? own : usualWidths
    const count = points.length / 2 - 1
    return Array.from({ length: count }, (_, k) => ({
      from: points.slice(2 * k, 2 * k + 2),
      to: points.slice(2 * k + 2, 2 * k + 4),
      widths: [k, k + 1].map((step) => first + (step / count) * (last - first)),
    }))
  })
}

function polyline(groups: Group[], vertices: Group[][], widthCodes: number[]): Drawn {
  const closed = Boolean(numberOf(groups, 70) & POLYLINE_FLAGS.closed)
  const usualWidths = widthCodes.map((code) => numberOf(groups, code))
  const segments = segmentsOf(vertices, closed, usualWidths)
  if (segments.some(({ widths }) => widths.some(Boolean)))
    return { areas: [stroke(segments, closed)] }
  const points = segments.flatMap(({ from }) => from)
  return closed ? { outline: points } : { line: [...points, ...(segments.at(-1)?.to ?? [])] }
}

function hatch(groups: Group[]): Shape[] {
  // The pattern and the seed points follow the loops, and use the same codes.
  const end = groups.findIndex(({ code }) => code === 75)
  const loops = splitAt(end < 0 ? groups : groups.slice(0, end), 92)
  const outlines = loops.flatMap((loop) => {
    const flags = numberOf(loop, 92)
    if (flags & HATCH_LOOP_FLAGS.text) return []
    if (!(flags & HATCH_LOOP_FLAGS.polyline)) return filled(splitAt(loop, 72).flatMap(hatchEdge))
    return filled(segmentsOf(splitAt(loop, 10), true, [0, 0]).flatMap(({ from }) => from))
  })
  return nestOutlines(outlines)
}

function hatchEdge(edge: Group[]): number[] {
  const sense = numberOf(edge, 73, 1) ? 1 : -1
  const kind = numberOf(edge, 72)
  if (kind === 1) return straightLine(edge)
  if (kind === 2) return circularArc(edge, sense)
  if (kind === 4) return spline(edge, 42)
  // Here an ellipse has true angles, where the entity of that name has parameters.
  const [start, end] = [50, 51].map((code) => {
    const angle = numberOf(edge, code) * DEGREE
    return Math.atan2(Math.sin(angle) / numberOf(edge, 40, 1), Math.cos(angle))
  })
  return onEllipse(edge, arcBetween(start, end), sense)
}

/** Joins lines end to end into outlines, and counts the lines that close none. */
export function closeLines(all: number[][]): { outlines: Ring[]; open: number } {
  const lines = all.filter((line) => line.length >= 4)
  const result = { outlines: [] as Ring[], open: 0 }
  if (lines.length === 0) return result
  // End 2k is the start of line k, and end 2k + 1 its finish.
  const ends = new Flatbush(2 * lines.length)
  for (const line of lines) {
    ends.add(line[0], line[1])
    ends.add(line.at(-2)!, line.at(-1)!)
  }
  ends.finish()
  const isUsed = new Uint8Array(lines.length)
  const isFree = (end: number): boolean => !isUsed[end >> 1]

  lines.forEach((first, k) => {
    if (isUsed[k]) return
    isUsed[k] = 1
    const chain = [first]
    for (let line = first; ; chain.push(line)) {
      const { left, right, bottom, top } = boundsOfShape([line])
      const reach = JOINING * Math.max(right - left, top - bottom)
      const [x, y] = line.slice(-2)
      if (Math.hypot(x - first[0], y - first[1]) <= reach) {
        return void result.outlines.push(chain.flatMap((each) => each.slice(0, -2)))
      }
      const [end] = ends.neighbors(x, y, 1, reach, isFree)
      if (end === undefined) return void (result.open += chain.length)
      isUsed[end >> 1] = 1
      line = end % 2 ? reversed(lines[end >> 1]) : lines[end >> 1]
    }
  })
  return result
}
