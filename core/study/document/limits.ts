/** What a study may ask for. Anything larger is refused before memory is allocated for it. */
export const LIMITS = {
  islands: 1_200_000,
  junctions: 4_000_000,
  points: 100_000,
  realizations: 10_000,
  vortices: 20_000,
  replicas: 4096,
  time: 1e12,
} as const

/** The times of `sampling`, in reduced units. */
export const TIME_BOUNDS = {
  time: { above: 0, max: LIMITS.time },
  warmup: { min: 0, max: LIMITS.time },
  dt: { min: 1e-7, max: 10 },
}
export const TIME_KEYS = Object.keys(TIME_BOUNDS) as (keyof typeof TIME_BOUNDS)[]
