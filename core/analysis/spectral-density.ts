import type { Estimate } from '../study/result.ts'
import { END_BIN, FIRST_BIN, POWERS_SIZE, SEGMENT } from './periodogram.ts'
import { average, mean, sum, type Batch } from './statistics.ts'

export interface SpectrumBatch extends Batch {
  powers: Float64Array
}

/** The one-sided spectral density in a band of angular frequencies. */
export interface Band {
  low: number
  high: number
  byBatch: number[]
  /** How many independent values it averages: Gaussian noise has a relative error of 1/√this. */
  weight: number
}

/** Standard errors by which the next octave may differ, and still belong to the plateau. */
const TOLERANCE = 3

/**
 * The spectrum from its lowest frequency up, as octaves of single bins. `interval` is the time
 * between two samples.
 */
export function octavesOf(batches: SpectrumBatch[], interval: number): Band[][] {
  let levels = 0
  while (batches.every(({ powers }) => powers[levels * POWERS_SIZE] > 0)) levels++
  const octaves: Band[][] = []
  for (let level = levels - 1; level >= 0; level--) {
    const [at, step] = [level * POWERS_SIZE, interval * 2 ** level]
    const width = (2 * Math.PI) / (SEGMENT * step)
    const band = (bin: number): Band => ({
      low: (bin - 0.5) * width,
      high: (bin + 0.5) * width,
      byBatch: batches.map(({ powers }) => (2 * step * powers[at + 1 + bin]) / powers[at]),
      weight: sum(batches.map(({ powers }) => powers[at])),
    })
    // The slowest level also gives the octaves below its own.
    for (let first = level === levels - 1 ? FIRST_BIN : END_BIN / 2; first < END_BIN; first *= 2)
      octaves.push(Array.from({ length: first }, (_, i) => band(first + i)))
  }
  return octaves
}

/** Errors are at least those of Gaussian noise, since a few batches often scatter less by chance. */
export function densityIn(batches: Batch[], { byBatch, weight }: Band): Estimate {
  const { value, error } = average(batches, byBatch)
  return { value, error: Math.max(error, value / Math.sqrt(weight)) }
}

/**
 * The level at low frequency. It takes in octave after octave until one disagrees, and then gives
 * the last one back, which the same slope may already have lifted unseen.
 */
export function plateauOf(batches: Batch[], bins: Band[][]): { level: Estimate; isFlat: boolean } {
  // The Hann window makes neighbouring bins share about half of what they know.
  const octaves = bins.map(joinBands).map((band) => ({ ...band, weight: band.weight / 2 }))
  const agrees = (below: Band, next: Band): boolean => {
    const change = average(
      batches,
      next.byBatch.map((value, i) => value - below.byBatch[i]),
    )
    const level = mean(joinBands([below, next]).byBatch)
    const least = level * Math.sqrt(1 / below.weight + 1 / next.weight)
    return Math.abs(change.value) <= TOLERANCE * Math.max(change.error, least)
  }
  let flat = 1
  while (flat < octaves.length && agrees(joinBands(octaves.slice(0, flat)), octaves[flat])) flat++
  const level = densityIn(batches, joinBands(octaves.slice(0, Math.max(1, flat - 1))))
  return { level, isFlat: flat > 2 }
}

function joinBands(bands: Band[]): Band {
  const weight = sum(bands.map((band) => band.weight))
  return {
    low: bands[0].low,
    high: bands.at(-1)!.high,
    byBatch: bands[0].byBatch.map(
      (_, i) => sum(bands.map((band) => band.weight * band.byBatch[i])) / weight,
    ),
    weight,
  }
}
