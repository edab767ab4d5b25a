/** How well a grid resolves its own result, judged by leaving out one node at a time. */
import { groupBy } from '../../analysis/statistics.ts'
import { COORDINATES, stretch, type Coordinate } from '../model/coordinates.ts'
import { cubicWeights, Surface } from './surface.ts'

/** Doubling a cubic's spacing makes its error this much larger, at the least. */
const COARSENING = 6

export interface Roughness {
  at: number[]
  /** The error of interpolating near each value of the coordinate. Zero where noise hides it. */
  errors: number[]
}

export function roughnessAlong({ nodes, varying }: Surface, key: Coordinate): Roughness {
  const at = [...new Set(nodes.map(({ place }) => place[key]))].sort((a, b) => a - b)
  const others = varying.filter((other) => other !== key)
  const lines = groupBy(nodes, ({ place }) => others.map((k) => place[k]).join())
    .filter((line) => line.length === at.length)
    .map((line) => line.toSorted((a, b) => a.place[key] - b.place[key]))
  if (at.length < 4 || lines.length === 0) return { at, errors: at.map(() => 0) }

  const stretched = at.map((value) => stretch(key, value))
  const errors = at.map((_, index) => {
    const left = Math.min(Math.max(index, 1), at.length - 2)
    const [first, ...weights] = cubicWeights(stretched.toSpliced(left, 1), stretched[left])
    let [misses, noise] = [0, 0]
    for (const line of lines) {
      const rest = line.toSpliced(left, 1).slice(first, first + weights.length)
      const guess = rest.reduce((sum, { value }, k) => sum + weights[k] * value, 0)
      misses += (line[left].value - guess) ** 2
      noise += rest.reduce(
        (sum, { error }, k) => sum + (weights[k] * error) ** 2,
        line[left].error ** 2,
      )
    }
    const chance = 1 + 3 * Math.sqrt(2 / lines.length)
    return Math.sqrt(Math.max(misses - chance * noise, 0) / lines.length) / COARSENING
  })
  return { at, errors }
}

/** The surface with the error of interpolation added to that of each node. */
export function withRoughness(surface: Surface, exact: Coordinate[]): Surface {
  const byValue = COORDINATES.filter(
    (key) => surface.varying.includes(key) && !exact.includes(key),
  ).map((key) => {
    const { at, errors } = roughnessAlong(surface, key)
    return { key, errors: new Map(at.map((value, i) => [value, errors[i]])) }
  })
  return new Surface(
    surface.nodes.map((node) => {
      const added = byValue.map(({ key, errors }) => errors.get(node.place[key])!)
      const known = node.value === 0 && node.error === 0 && node.place.current === 0
      return known ? node : { ...node, error: Math.hypot(node.error, ...added) }
    }),
  )
}
