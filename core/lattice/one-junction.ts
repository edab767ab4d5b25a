import type { JunctionValues } from './junction.ts'
import type { CustomSpec } from './spec.ts'

/** A study's `lattice` for a single junction between source and drain. */
export function oneJunction(values: JunctionValues = {}): Pick<
  CustomSpec,
  'kind' | 'islands' | 'junctions'
> & {
  terminals: { source: number[]; drain: number[] }
} {
  return {
    kind: 'custom',
    islands: [0, 1].map((y) => ({ x: 0, y })),
    junctions: [{ from: 0, to: 1, ...values }],
    terminals: { source: [0], drain: [1] },
  }
}
