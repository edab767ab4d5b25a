// Which column was measured, rather than set or merely logged.
import { CONTROLS, type MeasuredQuantity } from '../quantities.ts'
import type { Behaviour } from './behaviour.ts'
import { followsControl, isBystander, namesSample } from './bystanders.ts'

/** From the likeliest on. */
const RESPONSES: (MeasuredQuantity | null)[] = [
  'nernst',
  'differentialResistance',
  'differentialConductance',
  'resistance',
  'resistivity',
  'criticalCurrent',
  'heatConductivity',
  'alphaXY',
  'voltage',
  'electricField',
]
/** Grades of a column as y, from the likeliest on. */
const GRADES = [
  'declared',
  'response',
  'faint response',
  'unnamed',
  'unlikely',
  'control',
  'never',
] as const
const TRIED_AS_INNER = 4

/** The likeliest y, followed by those that are as likely. `x` is the user's, if there is one. */
export function guessResponse(free: Behaviour[], x: Behaviour | undefined): Behaviour[] {
  const varying = free.filter(({ varies }) => varies)
  const pool = varying.length >= (x ? 1 : 2) ? varying : free
  const inner = [...(x ? [x] : []), ...pool.filter(({ column }) => column.quantity !== 'time')]
    .filter(({ isSwept }) => isSwept)
    .slice(0, TRIED_AS_INNER)
  const steps = (outer: Behaviour): boolean => inner.some((each) => outer.stepsAround(each))
  const bias = x ?? guessBias(pool, steps)
  const responses =
    bias?.column.unit === 'V'
      ? RESPONSES.toSpliced(RESPONSES.indexOf('voltage'), 0, 'current')
      : RESPONSES
  const controls = [...(x ? [x] : []), ...pool].filter(
    (each) =>
      each === bias || each.isSetpoint || (each.varies && CONTROLS.includes(each.column.quantity)),
  )

  const gradeOf = (each: Behaviour): (typeof GRADES)[number] => {
    const { quantity, declared } = each.column
    if (each.isSetpoint || quantity === 'time') return 'never'
    const isResponse = responses.includes(quantity)
    if (!isResponse && CONTROLS.includes(quantity)) return 'control'
    if (each === bias || each.signal === 'flat' || isBystander(each, controls)) return 'unlikely'
    if (declared === 'measured' && each.signal === 'clear') return 'declared'
    if (!isResponse) return 'unnamed'
    return each.signal === 'clear' ? 'response' : 'faint response'
  }
  const graded = pool.map((each) => ({ each, grade: GRADES.indexOf(gradeOf(each)) }))
  const preference = ({ each }: (typeof graded)[number]): number =>
    responses.indexOf(each.column.quantity)
  const best = (): typeof graded => {
    graded.sort((a, b) => a.grade - b.grade || preference(a) - preference(b))
    // Finding a column's steps takes long, so only the leader is examined.
    if (graded[0].grade < GRADES.indexOf('unlikely') && steps(graded[0].each)) {
      graded[0].grade = GRADES.indexOf('unlikely') + 0.5
      return best()
    }
    return graded.filter(
      (one) => one.grade === graded[0].grade && preference(one) === preference(graded[0]),
    )
  }
  if (graded.length === 0) return []

  // Where nothing else can be x, the first column that is not stepped is.
  const [leader] = best()
  const isNamed = responses.includes(leader.each.column.quantity) || leader.each.column.declared
  const hasX = bias || pool.some((each) => each !== leader.each && suitsAsX(each) && !steps(each))
  const isFirst = leader.each === pool.find((each) => !steps(each))
  if (!isNamed && isFirst && (!hasX || CONTROLS.includes(leader.each.column.quantity)) && !x)
    leader.grade = GRADES.length
  const likeliest = best()
    .map(({ each }) => each)
    .filter((each, place) => place === 0 || place > TRIED_AS_INNER || !steps(each))
  if (graded[0].grade !== GRADES.indexOf('response')) return likeliest

  // A thermometer or a monitor under any name only follows a control, and the sample has features.
  const signals = graded.filter(({ grade }) => grade === graded[0].grade).map(({ each }) => each)
  const named = signals.filter(namesSample)
  const better =
    named.length > 0
      ? named
      : followsControl(likeliest[0], controls)
        ? signals.filter((each) => !followsControl(each, controls) && !steps(each))
        : []
  return [...new Set([...better.slice(0, 1), ...likeliest])]
}

function suitsAsX({ column, isSwept }: Behaviour): boolean {
  return isSwept && (column.declared !== undefined || CONTROLS.includes(column.quantity))
}

/** The source that is swept: one that the file declares, or the one with the evenest steps. */
function guessBias(pool: Behaviour[], steps: (outer: Behaviour) => boolean): Behaviour | undefined {
  const declared = pool.filter(({ isSetpoint }) => isSetpoint)
  if (declared.length > 0) return declared.reduce((a, b) => (b.changes > a.changes ? b : a))
  // Rounding makes the steps of a short number uneven, so a small difference decides nothing.
  const evenness = ({ unevenness }: Behaviour): number => Math.floor(unevenness / 0.02)
  return pool
    .filter(
      ({ column }) =>
        CONTROLS.includes(column.quantity) || column.quantity === 'voltage' || column.unit === 'V',
    )
    .filter(({ isRamp }) => isRamp)
    .sort((a, b) => evenness(a) - evenness(b))
    .find((each) => !steps(each))
}
