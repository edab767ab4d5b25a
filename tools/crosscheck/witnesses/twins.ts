/** Other studies that must give the same results, run through the product too. */
import type { Run } from '../../../core/index.ts'
import type { ResultKey } from '../../../core/study/quantities.ts'
import { EXPERIMENTS } from '../../../core/study/tables/experiments.ts'
import type { Draft } from '../draw/draft.ts'
import { inLaboratoryUnits, rewritten } from '../draw/laboratory.ts'
import { Refusal, TooSlow } from '../product.ts'
import { RESULTS } from '../results.ts'
import { claimsOf, latticeAt, reseeded, type Claim, type Subject, type Witness } from '../subject.ts'
import { excuseFor } from '../warnings.ts'
import { keepsPaperStep } from './simulation.ts'

/** In steps of one junction, of which the product takes about 10⁸ in a second. */
function workOf(subject: Subject): number {
  const { from } = latticeAt(subject, 0)
  const steps = subject.run.points.map(({ sampling }) => sampling.time / sampling.dt)
  return (from.length + 4) * subject.points[0].lattice.realizations * steps.reduce((a, b) => a + b)
}

/** Each rewrites the study, or returns nothing where it would not have to agree. */
const TWINS: Record<string, (study: Draft, subject: Subject) => Draft | undefined> = {
  'another seed': (_, subject) => reseeded(subject, Math.ceil(1e6 * subject.dice.random())),

  'a fine step'(study, subject) {
    const { points, run } = subject
    const steps = run.points.map(({ sampling }) => sampling.dt)
    const isTimed = EXPERIMENTS[points[0].experiment.kind].extendable
    const keeps = points.some(({ index }) => keepsPaperStep(subject, index))
    if (!isTimed || keeps || new Set(steps).size > 1 || workOf(subject) > 2e7) return undefined
    return { ...study, sampling: { ...study.sampling, dt: steps[0] / 4 } }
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
  const ofPoints = twin.points.flatMap(({ results }, index) => claimsOf(index, results))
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

/** A twin costs as much as the study. So a study gets one, or more if it is very cheap. */
export function twinsOf(subject: Subject): Witness[] {
  const suited = Object.keys(TWINS).filter((name) => TWINS[name](subject.study, subject))
  const work = workOf(subject)
  const count = work < 5e6 ? 2 : work < 1e8 || subject.dice.chance(1e8 / work) ? 1 : 0
  return subject.dice
    .shuffled(suited)
    .slice(0, count)
    .map((name) => ({
      name: `twin: ${name}`,
      async claims(_, suspects) {
        const study = suspects ? TWINS['another seed'](subject.study, subject)! : subject.study
        try {
          return claimsFrom(await subject.product(TWINS[name](study, subject)!), subject.run)
        } catch (error) {
          if (error instanceof Refusal || error instanceof TooSlow) return []
          throw error
        }
      },
    }))
}
