import type { Conditions } from '../study/point.ts'
import { groupBy, mean, sum } from './statistics.ts'

export const SLICES = 16

/** A replica's mean energy in each sixteenth of its sampling. */
export interface EnergyHistory {
  realization: number
  slices: number[]
}

/** Judges the warm-up of a point with noise by its energy. */
export function judgeEquilibration(
  histories: EnergyHistory[],
  { temperature, acAmplitude }: Conditions,
): { warnings: string[]; frozen: boolean } {
  const complete = histories.filter(({ slices }) => slices.every(Number.isFinite))
  if (complete.length === 0) return { warnings: [], frozen: false }
  const replicas = complete.map(({ realization, slices }) => {
    const late = slices.slice(SLICES / 2)
    const settled = mean(late)
    const variance = sum(late.map((energy) => (energy - settled) ** 2)) / (late.length - 1)
    return { realization, settled, variance, excess: mean(slices.slice(0, 2)) - settled }
  })
  const sliceVariance = mean(replicas.map((replica) => replica.variance))
  // Differences below this are too small to matter, however well they are resolved.
  const negligible = 1e-3 * temperature
  const warnings = []

  const excess = Math.abs(mean(replicas.map((replica) => replica.excess)))
  // An AC drive moves the energy of all replicas alike.
  const independent = acAmplitude === 0 ? replicas.length : 1
  const error = Math.sqrt((sliceVariance * (1 / 2 + 2 / SLICES)) / independent)
  if (excess > Math.max(negligible, (4 + 3 / independent) * error)) {
    warnings.push(
      `The warm-up was too short: the energy per island still moved by ${excess.toPrecision(2)} ` +
        'during sampling. Raise sampling.warmup.',
    )
  }

  const realizations = groupBy(replicas, (replica) => replica.realization)
  const squares = realizations.flatMap((group) => {
    const centre = mean(group.map((replica) => replica.settled))
    return group.map((replica) => (replica.settled - centre) ** 2)
  })
  const spread = Math.sqrt(sum(squares) / Math.max(1, replicas.length - realizations.length))
  const frozen = spread > Math.max(negligible, 2 * Math.sqrt(sliceVariance))
  if (frozen) {
    warnings.push(
      'The replicas stay in different states, so this is an average over frozen states and not ' +
        'equilibrium. A longer sampling.warmup anneals them better. The view "Replicas" shows each of them.',
    )
  }
  return { warnings, frozen }
}
