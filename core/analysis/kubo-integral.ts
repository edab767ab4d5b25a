import { BLOCKS_PER_WINDOW, MOMENTS_SIZE, PRODUCTS, type Product } from './kubo-correlator.ts'
import { mean, sum, weightedMean, type Batch } from './statistics.ts'

export interface KuboBatch extends Batch {
  moments: ArrayLike<number>
  /** The time average of each signal. */
  means: number[]
}

/** A batch holds at least this many of the longest window. */
const WINDOWS_PER_BATCH = 16
/** Standard errors by which a plateau may differ from the next level, the one after, and the rest. */
const TOLERANCES = [2, 3, 4.5]

/** The running Kubo integrals of a set of batches, at windows that double from level to level. */
export class RunningIntegrals {
  readonly windows: number[] = []
  private readonly batches: KuboBatch[]

  constructor(batches: KuboBatch[], blockTime: number) {
    this.batches = batches
    const holds = (level: number, window: number): boolean =>
      batches.every(
        ({ time, moments }) =>
          time >= WINDOWS_PER_BATCH * window && moments[(level + 1) * MOMENTS_SIZE] > 0,
      )
    let window = BLOCKS_PER_WINDOW * blockTime
    do {
      this.windows.push(window)
      window *= 2
    } while (holds(this.windows.length, window))
  }

  /**
   * Each batch's ∫⟨a b⟩ dt: the slope of ⟨S_a S_b⟩ / 2 from the window t to 2t. So lags up to t
   * count fully, and their weight falls to zero at 2t.
   */
  at(product: Product, level: number): number[] {
    const window = this.windows[level]
    const [a, b] = PRODUCTS[product]
    return this.batches.map((batch) => {
      const growth = meanProduct(batch, product, level + 1) - meanProduct(batch, product, level)
      // The time step leaves a small steady heat flow in an irregular network. Taking out the mean
      // also takes out the share 3t / time of the integral, which is put back.
      const drift = 3 * window ** 2 * batch.means[a] * batch.means[b]
      return (growth - drift) / (2 * window) / (1 - (3 * window) / batch.time)
    })
  }

  /**
   * The level at which to read the integrals: one past the first that no later level contradicts.
   * `unsettled` lists those that reach no such plateau in time.
   */
  choose(products: Product[]): { level: number; unsettled: Product[] } {
    const last = this.windows.length - 1
    const starts = products.map((product) => {
      let level = 0
      while (level < last && !this.isFlatFrom(product, level)) level++
      return level
    })
    return {
      level: Math.min(last, Math.max(...starts) + 1),
      unsettled: products.filter((_, i) => starts[i] + 2 > last),
    }
  }

  private isFlatFrom(product: Product, level: number): boolean {
    const here = this.at(product, level)
    const times = this.batches.map((batch) => batch.time)
    return this.windows.every((_, later) => {
      if (later <= level) return true
      const change = weightedMean(
        this.at(product, later).map((value, i) => value - here[i]),
        times,
      )
      const error = Math.max(change.error, this.errorOfChange(product, level, later))
      return (
        Math.abs(change.value) <= TOLERANCES[Math.min(later - level, TOLERANCES.length) - 1] * error
      )
    })
  }

  /** The error of an integral of Gaussian signals. A few batches often scatter less by chance. */
  leastError(product: Product, level: number): number {
    const integral = (of: Product): number => mean(this.at(of, level))
    const [a, b] = squaresOf(product).map((square) => Math.max(0, integral(square)))
    return this.gaussianError(a * b + integral(product) ** 2, level, 1)
  }

  /**
   * The same for the change between two levels, but on the generous side, since noise that passes
   * for a slow tail would be read as the result.
   */
  private errorOfChange(product: Product, level: number, later: number): number {
    const [a, b] = squaresOf(product).map(
      (square) =>
        mean(this.batches.map((batch) => meanProduct(batch, square, later))) /
        (2 * this.windows[later]),
    )
    return this.gaussianError(
      (product === 'nernst' ? 1 : 2) * a * b,
      later,
      1 - 1.25 * 2 ** (level - later),
    )
  }

  /** A level's squared weights add up to 8t/3 over all lags, and those of a change to a `share`. */
  private gaussianError(strength: number, level: number, share: number): number {
    const window = this.windows[level]
    const time = sum(this.batches.map((batch) => batch.time - 3 * window))
    return Math.sqrt((strength * share * 8 * window) / (3 * time))
  }
}

function squaresOf(product: Product): Product[] {
  return PRODUCTS[product].map((signal) => (signal === 0 ? 'resistivity' : 'heat'))
}

function meanProduct({ moments }: KuboBatch, product: Product, level: number): number {
  const at = level * MOMENTS_SIZE
  return moments[at + 1 + Object.keys(PRODUCTS).indexOf(product)] / moments[at]
}
