// Where a swept column turns.
import type { MeasuredQuantity } from '../quantities.ts'
import { bounds } from './trends.ts'

export interface Sweep {
  from: number
  /** One past its last point. */
  to: number
  direction: 'up' | 'down'
}

const TURN_FRACTION = 0.1
/** Of the range: how far a temperature may wander back before that counts as a sweep. */
const DETOUR_FRACTION = 1 / 3
/** How many of its neighbours' steps a reading must lie from them to be a stray. */
const STRAY_STEPS = 4
const DRIVEN: (MeasuredQuantity | null)[] = ['current', 'field', 'voltage']

/** The sweeps that were meant: a stray reading is no turn, nor is a cooldown's wandering. */
export function intendedSweeps(readings: Float64Array, quantity: MeasuredQuantity | null): Sweep[] {
  const x = withoutStrays(readings)
  const sweeps = findSweeps(x)
  return DRIVEN.includes(quantity) ? sweeps : withoutDetours(x, sweeps)
}

/** Cuts a path where it turns. Each point lands in one sweep, and jitter is no turn. */
export function findSweeps(x: Float64Array): Sweep[] {
  const threshold = TURN_FRACTION * bounds(x).span
  const departure = x.findIndex((value) => Math.abs(value - x[0]) > threshold)
  let sign = departure > 0 && x[departure] < x[0] ? -1 : 1
  const sweeps: Sweep[] = []
  let [from, extreme] = [0, 0]
  const close = (to: number): void => {
    sweeps.push({ from, to, direction: sign > 0 ? 'up' : 'down' })
    from = to
  }
  for (let i = 1; i < x.length; i++) {
    const advance = sign * (x[i] - x[extreme])
    if (advance > 0) extreme = i
    if (-advance <= threshold) continue
    // A sawtooth jumps back and carries on as before, so its next sweep has the same direction.
    const restarts =
      i + 1 < x.length && sign * (x[i + 1] - x[i]) > 0 && sign * (x[i - 1] - x[i]) > threshold
    close(restarts ? i : extreme + 1)
    if (!restarts) sign = -sign
    extreme = i
  }
  close(x.length)
  return sweeps
}

/** Puts its neighbours' mean in the place of each single reading that leaves the path. */
export function withoutStrays(x: Float64Array): Float64Array {
  const last = x.length - 1
  if (last < 4) return x
  const mended = x.slice()
  for (let i = 1; i < last; i++) if (isStray(x, i)) mended[i] = (x[i - 1] + x[i + 1]) / 2
  for (const [end, inward] of [
    [0, 1],
    [last, -1],
  ]) {
    const step = mended[end + inward] - mended[end]
    const onward = mended[end + 3 * inward] - mended[end + inward]
    // The first or last reading strays if it jumps against the sweep, or very far along it.
    if (Math.abs(step) > (step * onward < 0 ? 1 : STRAY_STEPS) * Math.abs(onward))
      mended[end] = mended[end + inward]
  }
  return mended
}

function isStray(x: Float64Array, i: number): boolean {
  const rise = x[i] - x[i - 1]
  const fall = x[i] - x[i + 1]
  if (rise * fall <= 0) return false
  // At a true turn the path comes back, and after a sawtooth's jump it goes on from elsewhere.
  const across = x[i + 1] - x[i - 1]
  const after = i + 2 < x.length ? x[i + 2] - x[i + 1] : x[i - 1] - x[i - 2]
  const before = i > 1 ? x[i - 1] - x[i - 2] : after
  if (before * across > 0 && after * across > 0 && Math.abs(across) > Math.abs(before) / 2)
    return true
  const usual = Math.max(Math.abs(before), Math.abs(across), Math.abs(after))
  return Math.min(Math.abs(rise), Math.abs(fall)) > STRAY_STEPS * usual
}

/** Joins a short way back to the sweep around it, where that sweep then goes on further. */
function withoutDetours(x: Float64Array, sweeps: Sweep[]): Sweep[] {
  const limit = DETOUR_FRACTION * bounds(x).span
  const reach = ({ from, to }: Sweep): ReturnType<typeof bounds> => bounds(x.subarray(from, to))
  const joined: Sweep[] = []
  for (const [index, sweep] of sweeps.entries()) {
    const [earlier, next] = [joined.at(-1), sweeps[index + 1]]
    const isShort = reach(sweep).span < limit
    // A short last leg is meant, if it takes its time: a sample warmed again through its transition.
    const isBrief = sweep.to - sweep.from < TURN_FRACTION * x.length
    if (earlier && isShort && (next || isBrief || sweep.direction === earlier.direction))
      earlier.to = sweep.to
    else if (earlier && goesOn(earlier, sweep))
      Object.assign(earlier, { ...sweep, from: earlier.from })
    else joined.push({ ...sweep })
  }
  return joined

  function goesOn(earlier: Sweep, sweep: Sweep): boolean {
    if (reach(earlier).span < limit) return true
    const jump = Math.abs(x[sweep.from] - x[sweep.from - 1])
    return sweep.direction === earlier.direction && jump < limit
  }
}
