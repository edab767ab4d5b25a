// Kubo integrals in the Einstein-Helfand form, in constant memory. With S(t) a signal's integral
// over a window t, ⟨S_a S_b⟩ grows as 2 t ∫₀^∞ ⟨a b⟩. That form gives the δ-peak half its weight and
// uses both signs of the lag. Level k holds windows of 4 × 2ᵏ blocks, which overlap by 3/4.

/** The signals: the electric field, the heat current, and its magnetisation part. */
const SIGNALS = 3
export const PRODUCTS = {
  resistivity: [0, 0],
  nernst: [0, 1],
  heat: [1, 1],
  magnetisationNernst: [0, 2],
  magnetisationHeat: [1, 2],
} as const
export type Product = keyof typeof PRODUCTS

export const BLOCKS_PER_WINDOW = 4
const LEVELS = 40
/** Of one level: a count of pieces, then the last four pieces of each signal. */
const HISTORY_SIZE = 1 + SIGNALS * BLOCKS_PER_WINDOW
/** Of one level: a count of windows, then the sum of each product. */
export const MOMENTS_SIZE = 1 + Object.keys(PRODUCTS).length

export const HISTORY_LENGTH = LEVELS * HISTORY_SIZE
export const MOMENTS_LENGTH = LEVELS * MOMENTS_SIZE

/** Takes in one block's integrals of the three signals. */
export function correlate(
  history: Float64Array,
  moments: Float64Array,
  field: number,
  heat: number,
  magnetisation: number,
): void {
  for (let level = 0; level < LEVELS; level++) {
    const at = level * HISTORY_SIZE
    const pieces = ++history[at]
    const newest = at + 1 + ((pieces - 1) % BLOCKS_PER_WINDOW)
    history[newest] = field
    history[newest + BLOCKS_PER_WINDOW] = heat
    history[newest + 2 * BLOCKS_PER_WINDOW] = magnetisation

    if (pieces >= BLOCKS_PER_WINDOW) {
      const e = windowSum(history, at + 1)
      const q = windowSum(history, at + 1 + BLOCKS_PER_WINDOW)
      const m = windowSum(history, at + 1 + 2 * BLOCKS_PER_WINDOW)
      const into = level * MOMENTS_SIZE
      moments[into]++
      moments[into + 1] += e * e
      moments[into + 2] += e * q
      moments[into + 3] += q * q
      moments[into + 4] += e * m
      moments[into + 5] += q * m
    }

    // Every second piece joins the one before it into a piece of the next level.
    if (pieces % 2 === 1) return
    field += history[newest - 1]
    heat += history[newest - 1 + BLOCKS_PER_WINDOW]
    magnetisation += history[newest - 1 + 2 * BLOCKS_PER_WINDOW]
  }
}

function windowSum(history: Float64Array, at: number): number {
  return history[at] + history[at + 1] + history[at + 2] + history[at + 3]
}
