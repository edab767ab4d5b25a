import type { StoredPoint } from '../../project/types.ts'
import type { Estimate } from '../../study/result.ts'

export interface Difference extends Estimate {
  label: string
  /** The difference in standard errors. Null where neither run has an error, as at T = 0. */
  sigmas: number | null
}

export interface CheckRow {
  /** The swept parameters of the point. */
  parameters: Record<string, number | string>
  quantity: string
  /** By run. Null where the run does not give the quantity, or has not reached the point. */
  values: (Estimate | null)[]
  /** Of each later run from the first. */
  differences: Difference[]
  agrees: boolean
}

export interface ComparedRun {
  label: string
  points: Pick<StoredPoint, 'index' | 'parameters' | 'results'>[]
}

const MAX_SIGMAS = 3
/** Results without an error agree within this relative and this absolute difference. */
const EXACT = { relative: 0.005, absolute: 1e-6 }
/** An agreement says little if its error is more than this part of the value. */
const VAGUE = 0.2

/** Sets runs over the same sweep side by side. Their noise must be independent. */
export function compareRuns(runs: ComparedRun[], swept: string[], only?: string[]): CheckRow[] {
  const byIndex = runs.map(({ points }) => new Map(points.map((point) => [point.index, point])))
  return runs[0].points.flatMap((point) => {
    const parameters = Object.fromEntries(swept.map((key) => [key, point.parameters[key]]))
    return (only ?? Object.keys(point.results)).flatMap((quantity) => {
      const values = byIndex.map((points) => {
        const result = points.get(point.index)?.results[quantity]
        return result ? { value: result.value, error: result.error } : null
      })
      const [first] = values
      if (!first) return []
      const differences = values.flatMap((other, at) => {
        if (at === 0 || !other) return []
        const [value, error] = [other.value - first.value, Math.hypot(first.error, other.error)]
        const label = `${runs[at].label} − ${runs[0].label}`
        return [{ label, value, error, sigmas: error > 0 ? value / error : null }]
      })
      const agrees = differences.every(({ value, sigmas }) =>
        sigmas === null
          ? Math.abs(value) <= EXACT.relative * Math.abs(first.value) + EXACT.absolute
          : Math.abs(sigmas) <= MAX_SIGMAS,
      )
      return differences.length > 0 ? [{ parameters, quantity, values, differences, agrees }] : []
    })
  })
}

export function verdictOn(rows: CheckRow[]): string {
  if (rows.length === 0) return 'The runs have no result in common.'
  const differing = rows.filter((row) => !row.agrees)
  const exact = rows.every((row) => row.differences.every(({ sigmas }) => sigmas === null))
  const margin = exact ? `${100 * EXACT.relative}%` : `${MAX_SIGMAS} standard errors`
  if (differing.length > 0) {
    const chance = !exact && rows.length >= 50 ? ' Chance alone does that to about 1 in 100.' : ''
    return `${differing.length} of ${rows.length} results differ by more than ${margin}.${chance}`
  }
  const vague = rows.filter(({ values: [first], differences }) =>
    differences.some(({ error }) => error > VAGUE * Math.abs(first!.value)),
  )
  const caveat =
    vague.length > 0
      ? ` For ${vague.length} of them the error exceeds ${100 * VAGUE}% of the value, ` +
        'so more sampling time would make a sharper check.'
      : ''
  return `All ${rows.length} results agree within ${margin}.${caveat}`
}
