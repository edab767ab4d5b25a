/** How the nodes of a grid change with a free value, from a grid on either side of it. */
import { minimise, sumOfSquares } from '../../analysis/fits/least-squares.ts'
import { evenlySpaced } from '../../analysis/fits/numbers.ts'
import { jitter, typicalSize } from '../../analysis/fits/scatter.ts'
import { mean } from '../../analysis/statistics.ts'
import { Surface, type Node } from './surface.ts'

/** From the grid below to the one above, by node. */
export interface Change {
  values: number[]
  errors: number[]
  /** In flux quanta: how far the whole pattern has slid along the field. `values` is the rest. */
  slide: number
}

type Side = (Node | undefined)[]

export function changeBetween(below: Side, above: Side): Change {
  const differences = below.map((low, i) => {
    const high = above[i]
    return low && high
      ? { value: high.value - low.value, error: Math.hypot(low.error, high.error) }
      : { value: 0, error: 0 }
  })
  const values = differences.map(({ value }) => value)
  // The two grids share their noise until their trajectories part. The rest shows from node to node.
  const unshared = typicalSize(
    jitter([...values.keys()], values).map((value, i) => value / differences[i].error),
  )
  const share = unshared < 1 ? unshared : 1
  return { values, errors: differences.map(({ error }) => share * error), slide: 0 }
}

/**
 * For grids of one whole period. Unequal arms slide a SQUID's pattern along the field, and a
 * difference taken in place would smear its cusps. So the two are first brought into step.
 */
export function changeInStep(below: Node[], above: Node[]): Change {
  const [low, high] = [below, above].map((nodes) => new Surface(nodes))
  const valuesOf = (surface: Surface, shift: number): number[] =>
    below.map(({ place }) => {
      let sum = 0
      const filling = place.filling + shift - Math.floor(place.filling + shift)
      surface.weigh(
        { ...place, filling },
        1,
        (node, weight) => (sum += weight * surface.nodes[node].value),
      )
      return sum
    })
  const differences = (slide: number): number[] => {
    const before = valuesOf(low, -slide / 2)
    return valuesOf(high, slide / 2).map((value, i) => value - before[i])
  }
  const mismatch = ([slide]: number[]): number[] => {
    const all = differences(slide)
    const level = mean(all)
    return all.map((value) => value - level)
  }
  const [{ rough }] = evenlySpaced([-0.4, 0.4], 17)
    .map((rough) => ({ rough, misfit: sumOfSquares(mismatch([rough])) }))
    .sort((a, b) => a.misfit - b.misfit || Math.abs(a.rough) - Math.abs(b.rough))
  const [slide] = minimise(mismatch, [rough], { low: [-0.5], high: [0.5] }, 10).parameters
  return { values: differences(slide), errors: changeBetween(below, above).errors, slide }
}
