/** Makes one shape of those that touch, and holes of outlines that lie within others. */
import { Clipper, FillRule } from 'clipper2-ts'
import { groupBy } from '../../analysis/statistics.ts'
import { distanceBetween, EdgeIndex } from './edges.ts'
import { Groups } from './groups.ts'
import { areaOf, boundsOfShape, isConvex, reversed, type Ring, type Shape } from './rings.ts'
import { ShapeIndex } from './shape-index.ts'

/** Clipper works on whole numbers, and is quick while their products are exact. */
const GRID_STEPS = 2 ** 25
const MOST_REMEMBERED = 1000

/** Shapes that overlap, or are at most `tolerance` apart, become one. */
export function mergeTouching(shapes: Shape[], tolerance: number): Shape[] {
  const groups = new Groups(shapes.length)
  const areApart = (a: number, b: number): boolean => groups.find(a) !== groups.find(b)
  const index = new ShapeIndex(shapes)
  index.forEachCornerInside((inner, outer) => groups.join(inner, outer), areApart)
  let edges: EdgeIndex | undefined
  for (const shape of shapes.keys()) {
    const isWanted = (other: number): boolean => other > shape && areApart(shape, other)
    if (!index.near(shape, tolerance).some(isWanted)) continue
    edges ??= new EdgeIndex(shapes)
    edges.forEachNear(shape, tolerance, isWanted, (own, near, other) => {
      if (distanceBetween(own, near) <= tolerance) groups.join(shape, other)
    })
  }
  const known = new Map<string, Shape>()
  return groupBy([...shapes.keys()], (shape) => groups.find(shape))
    .map((members) => members.flatMap((shape) => shapes[shape]))
    .map((rings) => (isConvex(rings) ? rings : unite(rings, known)))
    .filter((shape) => shape.length > 0 && areaOf(shape[0]) !== 0)
}

/** The outline of overlapping rings. An array repeats one island, whose outline is `known`. */
function unite(rings: Ring[], known: Map<string, Shape>): Shape {
  const { left, right, bottom, top } = boundsOfShape(rings)
  const step = 2 ** Math.ceil(Math.log2(Math.max(right - left, top - bottom))) / GRID_STEPS
  const origin = [left, bottom]
  const onGrid = rings.map((ring) =>
    ring.map((value, k) => Math.round((value - origin[k % 2]) / step)),
  )
  const key = onGrid.join(';')
  let united = known.get(key)
  if (!united) {
    united = Clipper.union(onGrid.map(Clipper.makePath), FillRule.NonZero).map((path) =>
      path.flatMap(({ x, y }) => [x, y]),
    )
    if (known.size < MOST_REMEMBERED) known.set(key, united)
  }
  return united.map((ring) => ring.map((value, k) => origin[k % 2] + value * step))
}

/**
 * The areas within anticlockwise outlines. One that lies inside another without touching it is a
 * hole, and one inside a hole is an area again.
 */
export function nestOutlines(outlines: Ring[]): Shape[] {
  if (outlines.length < 2) return outlines.map((ring) => [ring])
  const keyOf = (ring: Ring): string =>
    [...Object.values(boundsOfShape([ring])), Math.fround(areaOf(ring))].join()
  const shapes = groupBy(outlines, keyOf).map(([ring]) => [ring])
  const areas = shapes.map(([ring]) => areaOf(ring))
  const parents = new Int32Array(shapes.length).fill(-1)

  let edges: EdgeIndex | undefined
  function adopt(inner: number, outer: number): void {
    const tolerance = 1e-6 * Math.sqrt(areas[inner])
    let touches = false
    edges ??= new EdgeIndex(shapes)
    edges.forEachNear(
      inner,
      tolerance,
      (other) => other === outer,
      (own, near) => (touches ||= distanceBetween(own, near) <= tolerance),
    )
    if (!touches) parents[inner] = outer
  }
  const isCloser = (inner: number, outer: number): boolean =>
    areas[outer] > areas[inner] && areas[outer] < (areas[parents[inner]] ?? Infinity)
  new ShapeIndex(shapes).forEachCornerInside(adopt, isCloser)

  const isHole = new Uint8Array(shapes.length)
  for (const inner of [...shapes.keys()].sort((a, b) => areas[b] - areas[a])) {
    if (parents[inner] < 0 || isHole[parents[inner]]) continue
    isHole[inner] = 1
    shapes[parents[inner]].push(reversed(shapes[inner][0]))
  }
  return shapes.filter((_, shape) => !isHole[shape])
}
