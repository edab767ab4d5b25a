import { InputError } from '../../errors.ts'
import { bounds, isSteady } from '../curves/trends.ts'
import type { MeasuredColumn, Roles } from '../measurement.ts'
import { CONTROLS } from '../quantities.ts'
import { Behaviour } from './behaviour.ts'
import { guessResponse } from './response.ts'

export interface GuessedRoles extends Roles {
  /** For each role that was guessed, the columns that suit it about as well. */
  rivals: Record<keyof Roles, number[]>
}

const EXAMINED_COLUMNS = 80
const TRIED_AS_INNER = 4
const OCCUPANCY_BINS = 20
const COUNTER_NAME = /^(?:Column \d+|Unnamed: 0|n|no\.?|nr\.?|#|id|idx|index|row|point|iteration)$/i

/** Fills in whichever of x, y and the family the user has not chosen. */
export function guessRoles(columns: MeasuredColumn[], chosen: Partial<Roles>): GuessedRoles {
  const all = columns.map((column) => new Behaviour(column))
  const taken = Object.values(chosen)
  const usable = all
    .slice(0, EXAMINED_COLUMNS)
    .filter(({ column }) => !taken.includes(column.index) && column.values.some(Number.isFinite))
  const steps = usable.filter(({ column }) => column.declared === 'step')
  const free = withoutCounter(
    usable.filter((each) => !steps.includes(each)),
    2 - [chosen.x, chosen.y].filter((index) => index !== undefined).length,
  )
  const given = chosen.x === undefined ? undefined : all[chosen.x]
  const [y, ...otherYs] = chosen.y === undefined ? guessResponse(free, given) : [all[chosen.y]]
  const others = free.filter((each) => each !== y)
  const [x, ...otherXs] = given ? [given] : y ? guessSwept(others, y) : []
  if (!x || !y)
    throw new InputError('A curve needs two columns of numbers, and the file has only one.')
  const stepped = others.filter((each) => each !== x && accompanies(each, y))
  const [family, ...otherFamilies] =
    chosen.family !== undefined
      ? []
      : steps.length > 0
        ? amongSteps(steps, stepped, x)
        : guessStepped(stepped, x)

  const indices = (rivals: Behaviour[]): number[] =>
    rivals.filter((each) => ![x, y, family].includes(each)).map(({ column }) => column.index)
  return {
    x: x.column.index,
    y: y.column.index,
    family: chosen.family ?? family?.column.index ?? null,
    rivals: { x: indices(otherXs), y: indices(otherYs), family: indices(otherFamilies) },
  }
}

/** A first column that numbers the rows has no role, if enough others are left. */
function withoutCounter(free: Behaviour[], needed: number): Behaviour[] {
  const [first, ...rest] = free
  if (
    !first ||
    first.column.declared ||
    rest.length < needed ||
    !COUNTER_NAME.test(first.column.name)
  )
    return free
  const isNameless = rest.every(({ column }) => COUNTER_NAME.test(column.name))
  // Among nameless columns, 0, 1, 2 may be the sweep itself, unless another sweep follows.
  const { values } = first.column
  const isCounter = isNameless
    ? first.counts && rest[0]?.isRamp
    : values.every((value, row) => Number.isInteger(value) && !(value <= values[row - 1]))
  return isCounter && rest.some(({ isSwept }) => isSwept) ? rest : free
}

/** Whether it has a value on nearly every row that y has, as the columns of another channel do not. */
function accompanies({ column }: Behaviour, y: Behaviour): boolean {
  const { values } = y.column
  let [shared, all] = [0, 0]
  for (let row = 0; row < values.length; row++) {
    if (Number.isNaN(values[row])) continue
    all++
    if (!Number.isNaN(column.values[row])) shared++
  }
  return shared >= 0.9 * all
}

/** The likeliest x, followed by those that are as likely. */
function guessSwept(others: Behaviour[], y: Behaviour): Behaviour[] {
  const set = others.filter(({ isSetpoint }) => isSetpoint).sort((a, b) => b.changes - a.changes)
  const fastest = biasAmongAxes(set) ?? set[0]
  // An instrument's favourite axis may only drift in this file.
  if (fastest && (set.length > 1 || fastest.isRamp || rank(fastest, y) < 2)) return [fastest]

  const ranked = others
    .filter(({ isSwept }) => isSwept)
    .map((each) => ({ each, rank: rank(each, y) }))
    .sort((a, b) => a.rank - b.rank)
  if (ranked.length === 0) return others.slice(0, 1)
  const inner = ranked
    .filter(({ each }) => each.column.quantity !== 'time')
    .slice(0, TRIED_AS_INNER)
  const unstepped = ranked.filter(
    ({ each }, place) =>
      place >= TRIED_AS_INNER || !inner.some((other) => each.stepsAround(other.each)),
  )
  const [best, ...rest] = unstepped.length > 0 ? unstepped : ranked
  // Without names, the convention that x comes first is all there is, and no close call.
  const rivals = best.each.column.quantity ? rest.filter(({ rank }) => rank === best.rank) : []
  return [best, ...rivals].map(({ each }) => each)
}

/** An array's axes need not be in the order of their sweeps, and junctions are swept in current. */
function biasAmongAxes(axes: Behaviour[]): Behaviour | undefined {
  const currents = axes.filter(({ column }) => column.quantity === 'current')
  // Beside a frequency or a time, the current is more likely a coil's.
  const isTransport = axes.every(
    ({ column }) => CONTROLS.includes(column.quantity) || column.unit === 'V',
  )
  return currents.length === 1 && currents[0].column.declared === 'axis' && isTransport
    ? currents[0]
    : undefined
}

/**
 * The likeliest x ranks lowest: a source with even steps, and then a control whose values are
 * spread over its range. A thermometer that is off scale, by contrast, jumps between a few values.
 */
function rank(each: Behaviour, y: Behaviour): number {
  const { quantity, unit } = each.column
  const isControl = CONTROLS.includes(quantity)
  const isSource = quantity === 'voltage' || unit === 'V'
  if (quantity === 'time') return 3
  if (each.isRamp && (isSource || (isControl && quantity !== 'temperature'))) return -1
  if (quantity && quantity === y.column.quantity) return 3
  if (!isControl && !(isSource && y.column.quantity === 'current')) return each.isRamp ? 1.5 : 2
  const { path } = each
  const { min, span } = bounds(path)
  if (span < 0.05 * Math.abs(min) && isSteady(path)) return span < 0.01 * Math.abs(min) ? 4 : 1.8
  const bins = new Set<number>()
  for (const value of path) bins.add(Math.floor(((value - min) / span) * OCCUPANCY_BINS))
  return bins.size >= Math.min(OCCUPANCY_BINS, path.length) / 4 ? 0 : 1
}

/** Joined sweeps name their family, unless each of them is a map with a family of its own. */
function amongSteps([first]: Behaviour[], others: Behaviour[], x: Behaviour): Behaviour[] {
  const axes = others.filter(({ isSetpoint }) => isSetpoint && x.isSetpoint)
  const inner = guessStepped(axes, x).filter(({ changes }) => changes > first.changes)
  return [...inner, first]
}

/** Any column that is constant within each sweep is a family. A control is the likeliest. */
function guessStepped(others: Behaviour[], x: Behaviour): Behaviour[] {
  const set = others.filter((each) => each.isSetpoint && (x.isSetpoint || each.stepsAround(x)))
  const isSwapped = x.column.declared === 'axis'
  const slower = set.filter(({ changes, path }) => isSwapped || changes + 1 <= path.length / 2)
  if (slower.length > 0) return slower.sort((a, b) => b.changes - a.changes)
  const order = ({ column: { quantity, unit } }: Behaviour): number => {
    if (CONTROLS.includes(quantity) || unit === 'V') return 0
    return quantity === 'time' ? 2 : 1
  }
  const stepped = others.filter((each) => each.stepsAround(x)).sort((a, b) => order(a) - order(b))
  // Columns of one quantity are a setpoint and its readings, which part the rows alike.
  return stepped.filter(
    (each, place) =>
      place === 0 ||
      (order(each) === 0 &&
        !!each.column.quantity &&
        each.column.quantity !== stepped[0].column.quantity),
  )
}
