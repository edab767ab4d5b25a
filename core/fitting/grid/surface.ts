/**
 * One result of a run, interpolated between its points. The interpolation is linear in the points'
 * values, so their noise can be followed exactly into a fit. It never extrapolates: beyond the
 * grid it holds the value at the edge, and `strayed` tells of that.
 */
import { clamp, intervalOf, type Interval } from '../../analysis/fits/numbers.ts'
import { groupBy } from '../../analysis/statistics.ts'
import { inNestingOrder, isLogarithmic, stretch, type Place } from '../model/place.ts'

export interface Node {
  place: Place
  value: number
  /** Its statistical error. */
  error: number
  /** The error of interpolating near it. */
  roughness?: number
  /** It lies where a ramp switches at random, so its error is shared with its like. */
  switches?: boolean
}

/** The values of one coordinate in a row. Equal rows share one, and so its latest weights. */
class Ruler {
  private readonly key: string
  private readonly at: number[]
  private latest = NaN
  private weights: number[] = []

  constructor(key: string, values: number[]) {
    this.key = key
    this.at = values.map((value) => stretch(key, value))
  }

  weightsAt(place: Place): number[] {
    if (place[this.key] !== this.latest) {
      this.latest = place[this.key]
      this.weights = cubicWeights(this.at, stretch(this.key, this.latest))
    }
    return this.weights
  }
}

/** Rows are nested one coordinate at a time, so each may have its own values, as under Ic(T). */
type Branch = { ruler: Ruler; children: Branch[] } | number

export type Visit = (node: number, weight: number) => void

function descend(branch: Branch, place: Place, weight: number, visit: Visit): void {
  if (typeof branch === 'number') return visit(branch, weight)
  const weights = branch.ruler.weightsAt(place)
  for (let k = 1; k < weights.length; k++) {
    if (weights[k] !== 0)
      descend(branch.children[weights[0] + k - 1], place, weight * weights[k], visit)
  }
}

export class Surface {
  readonly nodes: Node[]
  /** Of each coordinate that the nodes have. */
  readonly bounds: Record<string, Interval>
  readonly varying: string[]
  private readonly rulers = new Map<string, Ruler>()
  private readonly root: Branch

  constructor(nodes: Node[]) {
    this.nodes = nodes
    const keys = inNestingOrder(Object.keys(nodes[0].place))
    this.bounds = Object.fromEntries(
      keys.map((key) => [key, intervalOf(nodes.map(({ place }) => place[key]))]),
    )
    this.varying = keys.filter((key) => this.bounds[key][0] < this.bounds[key][1])
    this.root = this.branch([...nodes.keys()], 0)
  }

  /** Calls `visit` with the nodes and weights whose sum is the value at `place`, times `scale`. */
  weigh(place: Place, scale: number, visit: Visit): void {
    descend(this.root, place, scale, visit)
  }

  /** The coordinate in which the grid does not reach `place`, if any. */
  strayed(place: Place): string | undefined {
    const rectangular = this.rulers.size === this.varying.length
    return Object.keys(this.bounds).find((key) => {
      const [low, high] = this.bounds[key]
      const nearest = clamp(place[key], low, high)
      if (rectangular && nearest === place[key]) return false
      const reached = rectangular ? stretch(key, nearest) : this.interpolatedCoordinate(key, place)
      return !(Math.abs(reached - stretch(key, place[key])) <= this.tolerance(key, place[key]))
    })
  }

  /** Inside the grid, interpolating the nodes' own coordinates gives back those of the place. */
  private interpolatedCoordinate(key: string, place: Place): number {
    let sum = 0
    this.weigh(
      place,
      1,
      (node, weight) => (sum += weight * stretch(key, this.nodes[node].place[key])),
    )
    return sum
  }

  private tolerance(key: string, value: number): number {
    if (isLogarithmic(key)) return 0.005
    if (key === 'filling') return 0.001
    return 0.005 * Math.abs(value) + 1e-4 * (this.bounds[key][1] - this.bounds[key][0]) + 1e-12
  }

  private branch(nodes: number[], depth: number): Branch {
    if (depth === this.varying.length) return nodes[0]
    const key = this.varying[depth]
    const valueOf = (node: number): number => this.nodes[node].place[key]
    const rows = groupBy(nodes, valueOf).sort((a, b) => valueOf(a[0]) - valueOf(b[0]))
    const values = rows.map(([node]) => valueOf(node))
    const name = `${key} ${values.join()}`
    if (!this.rulers.has(name)) this.rulers.set(name, new Ruler(key, values))
    return {
      ruler: this.rulers.get(name)!,
      children: rows.map((row) => this.branch(row, depth + 1)),
    }
  }
}

/**
 * The index of the first of up to four nodes, then their weights: a cubic Hermite piece whose slopes
 * are those of the parabolas through three neighbours, so that dV/dI is continuous too.
 */
export function cubicWeights(at: number[], x: number): number[] {
  const last = at.length - 1
  if (!(x > at[0])) return [0, 1]
  if (x >= at[last]) return [last, 1]
  let [left, right] = [0, last]
  while (right - left > 1) {
    const middle = (left + right) >> 1
    if (at[middle] <= x) left = middle
    else right = middle
  }
  const width = at[right] - at[left]
  const t = (x - at[left]) / width
  if (last === 1) return [0, 1 - t, t]

  const first = Math.max(left - 1, 0)
  const weights = [first, 0, 0, 0, 0]
  const addSlope = (node: number, factor: number): void => {
    const a = Math.min(Math.max(node - 1, 0), last - 2)
    const [x0, x1, x2, u] = [at[a], at[a + 1], at[a + 2], 2 * at[node]]
    weights[a - first + 1] += (factor * (u - x1 - x2)) / ((x0 - x1) * (x0 - x2))
    weights[a - first + 2] += (factor * (u - x0 - x2)) / ((x1 - x0) * (x1 - x2))
    weights[a - first + 3] += (factor * (u - x0 - x1)) / ((x2 - x0) * (x2 - x1))
  }
  const rise = t * t * (3 - 2 * t)
  weights[left - first + 1] += 1 - rise
  weights[right - first + 1] += rise
  addSlope(left, width * t * (1 - t) ** 2)
  addSlope(right, width * t * t * (t - 1))
  return weights
}
