/** Other studies that must give the same results, run through the product too. */
import type { Run } from '../../../core/index.ts'
import type { ResultKey } from '../../../core/study/quantities.ts'
import { EXPERIMENTS } from '../../../core/study/tables/experiments.ts'
import type { Draft } from '../draw/draft.ts'
import { inLaboratoryUnits, rewritten } from '../draw/laboratory.ts'
import { Refusal, TooSlow } from '../product.ts'
import { RESULTS } from '../results.ts'
import {
  claimsOf,
  latticeAt,
  reseeded,
  type Claim,
  type Subject,
  type Witness,
} from '../subject.ts'
import { excuseFor } from '../warnings.ts'
import { keepsPaperStep } from './simulation.ts'

/** In steps of one junction, of which the product takes about 5 × 10⁷ in a second. */
function workOf(subject: Subject): number {
  const { from } = latticeAt(subject, 0)
  const steps = subject.run.points.map(({ sampling }) => sampling.time / sampling.dt)
  const { lattice, experiment } = subject.points[0]
  const looks = experiment.maps || experiment.spectrum || experiment.kind === 'kubo' ? 3 : 1
  return (from.length + 4) * looks * lattice.realizations * steps.reduce((a, b) => a + b)
}

/** Each rewrites the study, or returns nothing where it would not have to agree. */
const TWINS: Record<string, (study: Draft, subject: Subject) => Draft | undefined> = {
  'another seed': (_, subject) => {
    const { points, dice } = subject
    const drawsNothing = points.every(
      ({ conditions }) => !conditions.temperature && !conditions.filling,
    )
    return drawsNothing ? undefined : reseeded(subject, Math.ceil(1e6 * dice.random()))
  },

  'a fine step'(study, subject) {
    const { points, run } = subject
    const steps = run.points.map(({ sampling }) => sampling.dt)
    const isTimed = EXPERIMENTS[points[0].experiment.kind].extendable
    const keeps = points.some(({ index }) => keepsPaperStep(subject, index))
    if (!isTimed || keeps || workOf(subject) > 1e7) return undefined
    // A given step alone would mean the paper's.
    const scheme = run.points[0].sampling.scheme && { scheme: 'accurate' }
    return { ...study, sampling: { ...study.sampling, ...scheme, dt: Math.min(...steps) / 4 } }
  },

  'a field of 10⁻⁵'(study, subject) {
    const { faceArea, periodic } = latticeAt(subject, 0)
    const { filling = 0, field } = study.conditions ?? {}
    const isRange = typeof filling === 'object' && !Array.isArray(filling)
    if (!faceArea || (periodic.x && periodic.y) || field || isRange) return undefined
    if (subject.points.every(({ conditions }) => conditions.filling !== 0)) return undefined
    const nudged = rewritten(filling, (value) => value || 1e-5)
    return { ...study, conditions: { ...study.conditions, filling: nudged } }
  },

  'the other units': (study) => (study.sample ? undefined : inLaboratoryUnits(study, 1e-6, 50)),
}

export function warningsFor(run: Run, point: number, key: ResultKey): string[] {
  const points = RESULTS[key]?.fromNeighbours ? run.points : [run.points[point]]
  return points.flatMap(({ warnings }) => warnings)
}

function claimsFrom(twin: Run, original: Run): Claim[] {
  // Halfway between two fillings that a torus holds, rounding may move a twin to the other one.
  const ofPoints = twin.points.flatMap(({ results, parameters }, index) => {
    const shift = Number(parameters.filling) - Number(original.points[index].parameters.filling)
    return Math.abs(shift) > 1e-4 ? [] : claimsOf(index, results)
  })
  const alike = twin.curves.length === original.curves.length
  const ofCurves = twin.curves.flatMap(({ results, warnings }, k) =>
    alike && warnings.length === 0 && original.curves[k].warnings.length === 0
      ? claimsOf(0, results).map((claim) => ({
          ...claim,
          read: ({ curves }: Run) => curves[k]?.results[claim.key],
        }))
      : [],
  )
  // A twin that doubts its own result is no witness.
  return [...ofPoints, ...ofCurves].filter(
    ({ point, key }) => !excuseFor(key, warningsFor(twin, point, key)),
  )
}

/** A twin costs as much as the study. So a cheap study gets two, and a costly one seldom any. */
export function twinsOf(subject: Subject): Witness[] {
  // The other units mostly repeat every digit, so they get fewer turns.
  const suited = Object.keys(TWINS)
    .filter((name) => name !== 'the other units' || subject.dice.chance(0.3))
    .filter((name) => TWINS[name](subject.study, subject))
  const work = workOf(subject)
  const count = work < 6e6 ? 2 : Number(subject.dice.chance(3e7 / work))
  return subject.dice
    .shuffled(suited)
    .slice(0, count)
    .map((name) => ({
      name: `twin: ${name}`,
      async claims(_, suspects) {
        const study = suspects ? reseeded(subject, subject.run.seed + 2000) : subject.study
        try {
          return claimsFrom(await subject.product(TWINS[name](study, subject)!), subject.run)
        } catch (error) {
          if (error instanceof Refusal || error instanceof TooSlow) return []
          throw error
        }
      },
    }))
}
