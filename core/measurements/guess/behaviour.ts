// What a column's values say about its part in the experiment.
import { withoutStrays } from '../curves/sweeps.ts'
import {
  bounds,
  deviation,
  finiteValues,
  groupByLevel,
  RAMP_UNEVENNESS,
  isSwept,
  quantile,
  rowsWithValues,
  stepSizes,
  unevenness,
  valuesAt,
} from '../curves/trends.ts'
import type { MeasuredColumn } from '../measurement.ts'

/** Relative changes below which a channel is taken to be constant, and to be nearly so. */
const [FLAT, FAINT] = [1e-3, 0.02]
/** How much of its whole range an inner column covers in one sweep, at least. */
const USUAL_SHARE = 0.55
/** In usual steps. */
const LEAST_JUMP = 10

/** Each property is worked out when it is first asked for, since a column may be long. */
export class Behaviour {
  readonly column: MeasuredColumn
  private readonly known = new Map<string, unknown>()

  constructor(column: MeasuredColumn) {
    this.column = column
  }

  get varies(): boolean {
    return this.once('varies', () => bounds(this.column.values).span > 0)
  }

  /** Whether the file says that it was swept or stepped, and it was. */
  get isSetpoint(): boolean {
    const { declared } = this.column
    return (declared === 'setpoint' || declared === 'axis') && this.varies
  }

  /** Its values without gaps and strays. */
  get path(): Float64Array {
    return this.once('path', () => withoutStrays(finiteValues(this.column.values)))
  }

  get isSwept(): boolean {
    return this.once('isSwept', () => isSwept(this.path) || repeatsShortSweep(this.column.values))
  }

  get unevenness(): number {
    return this.once('unevenness', () => (this.isSwept ? unevenness(this.path) : Infinity))
  }

  get isRamp(): boolean {
    return this.unevenness < RAMP_UNEVENNESS
  }

  /** How often it changes from row to row. */
  get changes(): number {
    return this.once('changes', () =>
      stepSizes(this.path).reduce((count, size) => count + Math.sign(size), 0),
    )
  }

  /** Whether it only numbers the rows, from 0 or 1. */
  get counts(): boolean {
    const { values } = this.column
    return (
      (values[0] === 0 || values[0] === 1) && values.every((value, i) => value === values[0] + i)
    )
  }

  /** How much of a signal it holds. Noise about zero is faint, whatever its size. */
  get signal(): 'clear' | 'faint' | 'flat' {
    return this.once('signal', () => {
      const values = finiteValues(this.column.values)
      const [low, middle, high] = [0.005, 0.5, 0.995].map((share) => quantile(values, share))
      const spread = high > low ? high - low : bounds(values).span
      const isNoise = values.length > 8 && !hasStructure(values)
      if (spread <= (isNoise ? FAINT : FLAT) * Math.abs(middle)) return 'flat'
      return isNoise || spread <= FAINT * Math.abs(middle) ? 'faint' : 'clear'
    })
  }

  /** Whether it holds still while `inner` sweeps, several times over. */
  stepsAround(inner: Behaviour): boolean {
    const visits = this.once('visits', () => this.visits())
    if (!visits || inner === this) return false
    const sweeps = visits.map((rows) => finiteValues(valuesAt(inner.column.values, rows)))
    const { span } = bounds(inner.path)
    const shares = Float64Array.from(sweeps, (sweep) => bounds(withoutStrays(sweep)).span / span)
    const longest = sweeps.reduce((a, b) => (b.length > a.length ? b : a))
    // Of two sweeps, the second may have been stopped early. It must still cover old ground.
    const usual =
      shares.length === 2 ? Math.min(shares[0], shares[0] + shares[1] - 0.7) : quantile(shares, 0.4)
    return usual > USUAL_SHARE && isSwept(longest)
  }

  /** The runs of rows at one level, if it has a few levels and stays at each. */
  private visits(): number[][] | undefined {
    const { values } = this.column
    if (this.path.length < 6 || !this.isSwept) return undefined
    // Levels are parted by jumps. Looking for one is much quicker than sorting the column.
    const sizes = stepSizes(this.path)
    if (bounds(sizes).max <= LEAST_JUMP * quantile(sizes, 0.5)) return undefined
    const rows = rowsWithValues([values])
    const groups = groupByLevel(values, rows)
    if (groups.length < 2 || groups.length > rows.length / 3) return undefined
    const levelOf = new Int32Array(values.length)
    groups.forEach((group, level) => group.forEach((row) => (levelOf[row] = level)))
    const starts = [...rows.keys()].filter(
      (i) => i === 0 || levelOf[rows[i]] !== levelOf[rows[i - 1]],
    )
    if (starts.length - 1 > Math.min(2 * groups.length, rows.length / 3)) return undefined
    const stays: number[][] = []
    for (const [i, start] of starts.entries()) {
      const visit = rows.slice(start, starts[i + 1])
      // A stray reading, or one on the way to the next level, neither is a visit nor ends one.
      if (visit.length < 3) continue
      const goesOn = stays.length > 0 && levelOf[stays.at(-1)![0]] === levelOf[visit[0]]
      stays.push(goesOn ? stays.pop()!.concat(visit) : visit)
    }
    return stays.length > 1 ? stays : undefined
  }

  private once<Value>(key: string, find: () => Value): Value {
    if (!this.known.has(key)) this.known.set(key, find())
    return this.known.get(key) as Value
  }
}

/** Sweeps of three or four points turn as often as noise does, but noise does not repeat itself. */
function repeatsShortSweep(values: Float64Array): boolean {
  const period = values.indexOf(values[0], 1)
  return (
    period > 2 &&
    values.length >= 2 * period &&
    isSwept(values.subarray(0, period)) &&
    values.every((value, i) => value === values[i % period])
  )
}

/** Von Neumann's test: the mean square step of pure noise is twice its variance. */
function hasStructure(values: Float64Array): boolean {
  let squares = 0
  for (let i = 1; i < values.length; i++) squares += (values[i] - values[i - 1]) ** 2
  const ratio = squares / (values.length - 1) / (2 * deviation(values) ** 2)
  return ratio < Math.max(1 - 3 / Math.sqrt(values.length), 0.4)
}
