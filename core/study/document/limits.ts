/** What a study may ask for. Anything larger is refused before memory is allocated for it. */
export const LIMITS = {
  islands: 1_200_000,
  junctions: 4_000_000,
  points: 100_000,
  realizations: 10_000,
  replicas: 4096,
  time: 1e12,
} as const
