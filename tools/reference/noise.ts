import type { Circuit } from './circuit.ts'
import { zeros, type Vector } from './linear.ts'
import type { Noise } from './step.ts'

/** Uniform between 0 and 1. */
export type Random = () => number

/** Standard normal numbers, in pairs by Marsaglia's polar method. */
function fill(values: Vector, random: Random): void {
  for (let k = 0; k < values.length;) {
    const a = 2 * random() - 1
    const b = 2 * random() - 1
    const square = a * a + b * b
    if (square >= 1) continue
    const factor = Math.sqrt((-2 * Math.log(square)) / square)
    values[k++] = a * factor
    if (k < values.length) values[k++] = b * factor
  }
}

/** Gives the noise of the next step. The resistors lie either to ground or across the branches. */
export function noiseOf({ branches, G0 }: Circuit, random: Random): (T: number) => Noise {
  const noise = { branches: zeros(branches.length), ground: zeros(G0.length) }
  const drawn = G0[0] ? noise.ground : noise.branches
  return (T) => {
    if (T > 0) fill(drawn, random)
    return noise
  }
}
