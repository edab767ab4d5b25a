/** A study that has been run, and each of its points as the reference sees it. */
import type { Run } from '../../core/index.ts'
import { buildLattice } from '../../core/lattice/build.ts'
import type { Lattice } from '../../core/lattice/lattice.ts'
import { parseStudy } from '../../core/study/document/parse.ts'
import type { Dynamics, ExperimentKind, Point } from '../../core/study/point.ts'
import type { ResultKey } from '../../core/study/quantities.ts'
import type { Estimate } from '../../core/study/result.ts'
import { expandStudy } from '../../core/study/sweep/sweep.ts'
import { circuitOf, type Circuit, type Wiring } from '../reference/circuit.ts'
import { criticalCurrentAt, dynamicsOf, type Setting } from '../reference/laboratory.ts'
import { Dice } from './draw/dice.ts'
import type { Draft } from './draw/draft.ts'
import type { Product } from './product.ts'

export interface Subject {
  study: Draft
  points: Point[]
  run: Run
  product: Product
  dice: Dice
}

/** What a witness says that the run should have given. */
export interface Claim {
  point: number
  key: ResultKey
  expected: Estimate
  /** Where the product's number is not the point's result of that key, this reads it. */
  read?(run: Run): Estimate | undefined
  /** It is arithmetic, which holds to this share whatever the errors and warnings are. */
  exactTo?: number
}

export interface Witness {
  name: string
  /** With `suspects`, it looks at those points again, afresh and as closely as it can afford. */
  claims(subject: Subject, suspects?: number[]): Claim[] | Promise<Claim[]>
  /** Whether a first look may be too short to be trusted. */
  isHasty?: boolean
}

export function subjectOf(study: Draft, run: Run, product: Product): Subject {
  const points = expandStudy(parseStudy(study))
  return { study, points, run, product, dice: new Dice(run.seed, points.length) }
}

/** The same sample with other noise. */
export function reseeded({ study, run }: Subject, seed: number): Draft {
  const disorder = { seed: run.seed, ...study.lattice.disorder }
  return {
    ...study,
    lattice: { ...study.lattice, disorder },
    sampling: { ...study.sampling, seed },
  }
}

const fed = ({ terminals }: Lattice): Wiring => ({ terminals })
const unfed = ({ terminals }: Lattice): Wiring => ({
  terminals: terminals?.implicit ? undefined : terminals,
})
const WIRINGS: Record<ExperimentKind, (lattice: Lattice) => Wiring> = {
  current: fed,
  'critical-current': fed,
  static: fed,
  kubo: () => ({ terminals: undefined }),
  gradient: () => ({ terminals: undefined }),
  anneal: unfed,
  equilibrium: (lattice) => ({ ...unfed(lattice), heldTwists: true }),
}

export function latticeAt({ points }: Subject, index: number, realization = 0): Lattice {
  return buildLattice(points[index].lattice, points[index].sampling.seed, realization)
}

/** From the conditions as they are printed in SI, so that none of the product's scales is used. */
export function settingAt(subject: Subject, index: number): Setting | undefined {
  const { sample, kelvin = 0 } = subject.points[index]
  if (!sample) return undefined
  const { parameters, siParameters } = subject.run.points[index]
  const { faceArea = NaN } = latticeAt(subject, index)
  return {
    sample,
    kelvin,
    tesla: (siParameters?.filling?.value ?? sample.fieldOffset ?? 0) - (sample.fieldOffset ?? 0),
    unit: Number(parameters.nominalCriticalCurrent ?? criticalCurrentAt(sample, kelvin)),
    spacing: sample.spacing ?? Math.sqrt((sample.cellArea ?? NaN) / faceArea),
  }
}

export function dynamicsAt(subject: Subject, index: number): Dynamics {
  const [{ dynamics }, setting] = [subject.points[index], settingAt(subject, index)]
  return setting ? dynamicsOf(dynamics, setting) : dynamics
}

export function circuitAt(subject: Subject, index: number, realization = 0): Circuit {
  const lattice = latticeAt(subject, index, realization)
  const wiring = WIRINGS[subject.points[index].experiment.kind](lattice)
  return circuitOf(lattice, dynamicsAt(subject, index), wiring)
}

/** Whether the reference sees the same sample. It does not leave out what disorder has cut off. */
export function isWhole({ points, run }: Subject, index: number): boolean {
  const { disorder, terminals } = points[index].lattice
  const { conductingShare, energy, criticalCurrent } = run.points[index].results
  const hasHoles = disorder?.missingIslands || disorder?.missingJunctions
  if (hasHoles && (terminals?.probes || terminals?.contact === 'uniform')) return false
  return (conductingShare?.value ?? 1) === 1 && Boolean(energy ?? criticalCurrent)
}

export function claimsOf(point: number, results: { [Key in ResultKey]?: Estimate }): Claim[] {
  return Object.entries(results).map(([key, expected]) => ({
    point,
    key: key as ResultKey,
    expected,
  }))
}
