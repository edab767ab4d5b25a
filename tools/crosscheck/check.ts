/** Runs one study, hears every witness, and decides. docs/validation.md explains the rule. */
import type { Run } from '../../core/index.ts'
import type { Estimate } from '../../core/study/result.ts'
import type { Draft } from './draw/draft.ts'
import { processorSeconds, Refusal, TooSlow, type Product } from './product.ts'
import { RESULTS } from './results.ts'
import { reseeded, subjectOf, type Claim, type Subject, type Witness } from './subject.ts'
import { excuseFor } from './warnings.ts'
import { impedance, nyquist } from './witnesses/linear.ts'
import { atRest } from './witnesses/rest.ts'
import { boltzmann, reference, slope } from './witnesses/simulation.ts'
import { twinsOf, warningsFor } from './witnesses/twins.ts'
import { device, laboratoryUnits } from './witnesses/units.ts'

const WITNESSES = [laboratoryUnits, device, impedance, nyquist, boltzmann, reference, slope, atRest]

const ALLOWED = { errors: 4.5, share: 0.02 }
/** An error from eight batches is exceeded by this factor less than once in 100,000 times. */
const BEYOND_CHANCE = 12
/** Of a study's suspect points, so many of the worst get a second look from each witness. */
const MOST_SUSPECTS = 3

export type Verdict =
  | 'agrees'
  /** A warning names the cause. */
  | 'excused'
  /** It was off, and a longer reference or a fresh run agreed. */
  | 'cleared'
  /** It was off, and a second look was too costly, or went to worse points of the study. */
  | 'undecided'
  | 'fails'

export interface Comparison {
  witness: string
  claim: Claim
  found: Estimate
  /** What remains of the difference beyond the 2%, in errors. */
  errors: number
  verdict: Verdict
}

export interface Report {
  run?: Run
  refusal?: string
  /** A crash, or a study that is too slow. */
  breakdown?: string
  comparisons: Comparison[]
  seconds: { product: number; all: number }
}

function compare(witness: string, claim: Claim, run: Run): Comparison | undefined {
  const { point, key, expected, read, exactTo } = claim
  const found = read ? read(run) : run.points[point].results[key]
  if (!found) return undefined
  const negligible = read ? 0 : RESULTS[key].negligible(run.points[point])
  const slack = (exactTo ?? ALLOWED.share) * Math.abs(expected.value) + negligible
  const excess = Math.abs(found.value - expected.value) - slack
  const errors = excess <= 0 ? 0 : excess / Math.hypot(found.error, expected.error)
  const excused = !exactTo && excuseFor(key, warningsFor(run, point, key))
  const verdict = errors <= ALLOWED.errors ? 'agrees' : excused ? 'excused' : 'fails'
  return { witness, claim, found, errors, verdict }
}

const isSame = (a: Claim, b: Claim): boolean =>
  a.point === b.point && a.key === b.key && !a.read === !b.read

/**
 * Errors are themselves uncertain, and thousands of numbers are compared, so some are off by chance.
 * A suspect fails only if it is off from a fresh and closer look too, and is then either beyond all
 * chance, or off again in one of two fresh runs of the product.
 */
async function hear(
  witness: Witness,
  subject: Subject,
  freshRun: (k: number) => Promise<Run>,
  isSettled: boolean,
): Promise<Comparison[]> {
  const { name, isHasty } = witness
  const compareAll = (claims: Claim[]): Comparison[] =>
    claims.flatMap((claim) => compare(name, claim, subject.run) ?? [])
  const all = compareAll(await witness.claims(subject))
  const isCertain = ({ errors }: Comparison): boolean => !(errors <= BEYOND_CHANCE)
  const suspects = all
    .filter((each) => each.verdict === 'fails' && (isHasty || !isCertain(each)))
    .sort((a, b) => b.errors - a.errors)
  for (const suspect of suspects) suspect.verdict = 'undecided'

  const points = [...new Set(suspects.map(({ claim }) => claim.point))]
  // A slow witness looks at one point at a time, and only until the study has failed.
  for (const some of isHasty ? points.slice(0, MOST_SUSPECTS).map((point) => [point]) : [points]) {
    if (some.length === 0 || isSettled || all.some(({ verdict }) => verdict === 'fails')) break
    const closer = compareAll(await witness.claims(subject, some))
    for (const suspect of suspects) {
      const second = closer.find(({ claim }) => isSame(claim, suspect.claim))
      if (!second) continue
      const repeats = async (k: number): Promise<boolean> =>
        compare(name, second.claim, await freshRun(k))?.verdict === 'fails'
      const stands =
        second.verdict === 'fails' &&
        (isCertain(second) || (await repeats(0)) || (await repeats(1)))
      Object.assign(suspect, second, { verdict: stands ? 'fails' : 'cleared' })
    }
  }
  return all
}

export async function checkStudy(study: Draft, product: Product): Promise<Report> {
  const start = processorSeconds()
  const report: Report = { comparisons: [], seconds: { product: 0, all: 0 } }
  // What the product throws is a finding. What the check itself throws ends the check.
  const guarded: Product = (each) =>
    product(each).catch((error: Error) => {
      if (error instanceof Refusal || error instanceof TooSlow) throw error
      throw new Crash(`${error.stack}${each === study ? '' : `\nin ${JSON.stringify(each)}`}`)
    })
  try {
    report.run = await guarded(study)
    report.seconds.product = processorSeconds() - start
    const subject = subjectOf(study, report.run, guarded)
    const fresh: Promise<Run>[] = []
    const freshRun = (k: number): Promise<Run> =>
      (fresh[k] ??= guarded(reseeded(subject, subject.run.seed + 1000 + k)))
    for (const witness of [...twinsOf(subject), ...WITNESSES]) {
      const heard = await hear(witness, subject, freshRun, hasFailed(report))
      report.comparisons.push(...heard)
    }
  } catch (error) {
    if (error instanceof Refusal) report.refusal = error.message
    else if (error instanceof Crash || error instanceof TooSlow) report.breakdown = error.message
    else throw error
  }
  report.seconds.all = processorSeconds() - start
  return report
}

class Crash extends Error {}

export function hasFailed({ breakdown, comparisons }: Report): boolean {
  return Boolean(breakdown) || comparisons.some(({ verdict }) => verdict === 'fails')
}
