import { useDraft } from './draft.ts'

/** The seed of the study being prepared, so that a random lattice is shown as it will be simulated. */
export function studySeed(): number {
  const seed = useDraft().get('sampling.seed')
  return Number.isSafeInteger(seed) ? (seed as number) : 1
}
