// Welch's mean periodogram over many decades, in little memory. Level 0 takes the signal as it
// comes, and each further level a filtered copy at half the rate. Every level gives one octave.
import FFT from 'fft.js'

/** The samples in one Hann window. */
export const SEGMENT = 128
/** Bin k has k cycles in a segment. The window keeps the signal's mean out of bins from 2 on. */
export const FIRST_BIN = 2
/** Bins stop at a quarter of the sampling rate, where the filter is still flat. */
export const END_BIN = SEGMENT / 4
/** Of one level: a count of segments, then the sum of each bin's power. */
export const POWERS_SIZE = 1 + END_BIN
/** Of one level: a count of samples, then the last segment of them. */
const HISTORY_SIZE = 1 + SEGMENT

/** A level takes at most this many segments while its number of samples doubles. */
const PLENTY = 256

/** The odd taps of a half-band filter with a Blackman window, which damps aliases by 70 dB. */
const REACH = 11
const TAPS = Float64Array.from({ length: (REACH + 1) / 2 }, (_, i) => {
  const lag = 2 * i + 1
  const angle = (Math.PI * lag) / (REACH + 1)
  const window = 0.42 + 0.5 * Math.cos(angle) + 0.08 * Math.cos(2 * angle)
  return ((-1) ** i * window) / (Math.PI * lag)
})
const COSINES = Float64Array.from({ length: SEGMENT }, (_, i) =>
  Math.cos((2 * Math.PI * i) / SEGMENT),
)
const fft = new FFT(SEGMENT)
const windowed = new Float64Array(SEGMENT)
const transform = new Float64Array(2 * SEGMENT)

/** The lengths of the two arrays of `addSample`, for this many samples in all. */
export function periodogramLengths(samples: number): { history: number; powers: number } {
  const levels = Math.max(1, Math.ceil(Math.log2(samples / SEGMENT)))
  return { history: levels * HISTORY_SIZE, powers: levels * POWERS_SIZE }
}

export function addSample(history: Float64Array, powers: Float64Array, sample: number): void {
  for (let level = 0; level * HISTORY_SIZE < history.length; level++) {
    const at = level * HISTORY_SIZE + 1
    const count = ++history[at - 1]
    const next = count & (SEGMENT - 1)
    history[at + ((next - 1) & (SEGMENT - 1))] = sample

    if ((count & (SEGMENT / 2 - 1)) === 0 && takesSegment(count, level)) {
      for (let i = 0; i < SEGMENT; i++)
        windowed[i] = history[at + ((next + i) & (SEGMENT - 1))] * (1 - COSINES[i])
      addPowers(powers.subarray(level * POWERS_SIZE))
    }

    if ((count & 1) === 1 || count <= 2 * REACH) return
    const centre = next - 1 - REACH
    let filtered = history[at + (centre & (SEGMENT - 1))] / 2
    for (let i = 0; i < TAPS.length; i++) {
      const before = history[at + ((centre - 2 * i - 1) & (SEGMENT - 1))]
      filtered += TAPS[i] * (before + history[at + ((centre + 2 * i + 1) & (SEGMENT - 1))])
    }
    sample = filtered
  }
}

/** Segments overlap by half. The fastest levels, and long runs, have so many that they skip most. */
function takesSegment(count: number, level: number): boolean {
  const number = (count - SEGMENT) / (SEGMENT / 2)
  const doublings = Math.floor(Math.log2(Math.max(1, number / PLENTY)))
  return number >= 0 && number % 2 ** Math.max(3 - level, doublings) === 0
}

/** Scaled so that white samples give their variance. */
function addPowers(powers: Float64Array): void {
  powers[0]++
  fft.realTransform(transform, windowed)
  for (let bin = FIRST_BIN; bin < END_BIN; bin++) {
    const [real, imaginary] = [transform[2 * bin], transform[2 * bin + 1]]
    powers[1 + bin] += (real * real + imaginary * imaginary) / (1.5 * SEGMENT)
  }
}
