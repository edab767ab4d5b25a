/** How well a grid resolves its own result, judged by leaving out one node at a time. */
import { clamp, intervalOf } from '../../analysis/fits/numbers.ts'
import { groupBy } from '../../analysis/statistics.ts'
import { stretch } from '../model/place.ts'
import { cubicWeights, type Node, type Surface } from './surface.ts'

/** On a smooth curve, doubling a cubic's spacing makes its error this much larger, at the least. */
const COARSENING = 6

/** Where more of a miss remains than this, the curve has a step. */
const JUMP = 0.5

export interface Roughness {
  at: number[]
  /** The error of interpolating near each value of the coordinate. Zero where noise hides it. */
  errors: number[]
}

export function roughnessAlong(surface: Surface, key: string): Roughness {
  const { at, lines } = linesAlong(surface, key)
  const byLine = lines.map((line) => missesOn(line, key))
  const chance = 1 + 3 * Math.sqrt(2 / lines.length)
  const errors = at.map((_, i) => {
    const excess = byLine.reduce((sum, misses) => sum + excessOf(misses[i], chance), 0)
    return Math.sqrt(Math.max(excess, 0) / lines.length) || 0
  })
  return { at, errors }
}

/** The error of interpolating near each node, along all axes together. A ramp `jumps`. */
export function interpolationErrors(surface: Surface, jumps: boolean): number[] {
  const variances = new Map(surface.nodes.map((node) => [node, 0]))
  for (const key of surface.varying) {
    for (const line of linesAlong(surface, key).lines) {
      const misses = missesOn(line, key)
      // Chance hardly gives a miss of more than two and a half times the noise.
      const own = misses.map((miss) => Math.max(excessOf(miss, 6), 0))
      line.forEach((node, i) => {
        // A cubic overshoots beside a jump, which would pass for knowledge of where the jump lies.
        const beside = [i - 2, i - 1, i + 1, i + 2].map((j) =>
          misses[j]?.remaining > JUMP ? misses[j].size ** 2 / 4 : 0,
        )
        variances.set(node, variances.get(node)! + Math.max(own[i], ...(jumps ? beside : [])))
      })
    }
  }
  // A node without any error is exact, as the voltage at no current is.
  return surface.nodes.map((node) =>
    node.value || node.error ? Math.sqrt(variances.get(node)!) : 0,
  )
}

function linesAlong({ nodes, varying }: Surface, key: string): { at: number[]; lines: Node[][] } {
  const at = [...new Set(nodes.map(({ place }) => place[key]))].sort((a, b) => a - b)
  const others = varying.filter((other) => other !== key)
  const lines = groupBy(nodes, ({ place }) => others.map((k) => place[k]).join())
    .filter((line) => line.length === at.length && at.length >= 4)
    .map((line) => line.toSorted((a, b) => a.place[key] - b.place[key]))
  return { at, lines }
}

/** How far a node lies from the curve through its neighbours. */
interface Miss {
  size: number
  /** The variance that noise alone would give it. */
  noise: number
  /** The share of it that remains with the node in place. At a jump that is all of it. */
  remaining: number
}

function excessOf({ size, noise, remaining }: Miss, chance: number): number {
  return (size ** 2 - chance * noise) * remaining ** 2
}

function missesOn(line: Node[], key: string): Miss[] {
  const at = line.map(({ place }) => stretch(key, place[key]))
  return line.map((_, index) => {
    const left = clamp(index, 1, line.length - 2)
    const near = [left - 2, left - 1, left + 1, left + 2].filter((i) => line[i])
    const [first, ...weights] = cubicWeights(
      near.map((i) => at[i]),
      at[left],
    )
    const rest = near.slice(first, first + weights.length).map((i) => line[i])
    const size = rest.reduce((sum, { value }, k) => sum - weights[k] * value, line[left].value)
    const noise = rest.reduce(
      (sum, { error }, k) => sum + (weights[k] * error) ** 2,
      line[left].error ** 2,
    )
    const [low, high] = intervalOf([line[left], ...rest].map(({ value }) => value))
    return {
      size,
      noise,
      remaining: clamp((2 * Math.abs(size)) / (high - low) || 0, 1 / COARSENING, 1),
    }
  })
}
