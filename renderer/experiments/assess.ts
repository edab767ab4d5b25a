/** All that the form says about a study before it runs. It works in a worker: see assessment.ts. */
import { parseDesign } from '../../core/designs/design.ts'
import { InputError } from '../../core/errors.ts'
import { resolveSampling } from '../../core/experiments/engine.ts'
import { buildLattice, latticeSize } from '../../core/lattice/build.ts'
import { countIslands } from '../../core/lattice/check.ts'
import { type CrossSection, regularCrossSection } from '../../core/lattice/cross-section.ts'
import type { Lattice } from '../../core/lattice/lattice.ts'
import { networkValues } from '../../core/samples/network.ts'
import { type DerivedValue, derivedValues } from '../../core/study/sample/derived.ts'
import { hasTerminals } from '../../core/study/sweep/geometry.ts'
import { quantity } from '../../core/study/quantities.ts'
import { scalesOf, withLaboratoryUnits } from '../../core/study/sample/laboratory.ts'
import {
  parseStudy,
  type StudyProblem,
  type Study,
  studyProblems,
} from '../../core/study/document/parse.ts'
import type { Point } from '../../core/study/point.ts'

import type { PointResult } from '../../core/study/result.ts'
import { studyGrid } from '../../core/study/sweep/sweep.ts'
import { formatAmount, formatNumber } from '../ui/format.ts'
import type { JsonObject } from './document.ts'
import { previewState, type StatePreview } from './state-preview.ts'
import { problemOf } from '../../core/study/document/problems.ts'

export interface Assessment {
  problems: StudyProblem[]
  /** By path: a condition in the other system of units than the one it is written in. */
  conversions: Record<string, string>
  statePreview?: StatePreview
  /** Absent while there are problems. */
  plan?: {
    points: number
    axes: { key: string; count: number }[]
    warnings: string[]
    derived: DerivedValue[]
    /** Of the first point. */
    sampling: ReturnType<typeof resolveSampling>
    /** One reduced unit of time at the first point, if a sample tells it. */
    secondsPerUnit?: number
    islands: number
    junctions: number
    section?: CrossSection
    lattice?: Lattice
  }
}

const MOST_ISLANDS_PREVIEWED = 15_000
/** The critical current of a larger network takes too long to find while the user types. */
const MOST_ISLANDS_SOLVED = 4000

/** What a reduced value is shown in. */
interface Yardstick {
  size: number
  name: string
}

export function assess(document: JsonObject): Assessment {
  return { ...assessStudy(document), statePreview: previewState(document) }
}

function assessStudy(document: JsonObject): Assessment {
  try {
    const problems = studyProblems(document)
    return problems.length ? { problems, conversions: {} } : assessValid(parseStudy(document))
  } catch (error) {
    return { problems: [problemOf(error as Error)], conversions: {} }
  }
}

function assessValid(study: Study): Assessment {
  const { count, settings, pointAt } = studyGrid(study)
  const points = Array.from({ length: count }, (_, index) => pointAt(index))
  const [first] = points
  const { islands, junctions } = latticeSize(first.lattice)
  const sampling = resolveSampling(first, count)
  const conditions = study.sample
    ? settings.filter(({ field }) => field.startsWith('conditions.'))
    : []
  // A nominal Ic makes reduced values that mean nothing to the user.
  const coupled = points.filter(({ dynamics }) => dynamics.icFactor === undefined)
  const scope = coupled.length < count ? ', below Tc' : ''
  const inBothUnits = conditions.length ? coupled.map((point) => parametersOf(point, sampling)) : []
  const yardstickOf = (key: string): Yardstick =>
    quantity(key).reducedUnit === 'Ic'
      ? currentUnitOf(study, first)
      : { size: 1, name: key === 'filling' ? 'Φ₀ per face' : quantity(key).reducedUnit }
  return {
    problems: [],
    conversions: Object.fromEntries(
      (coupled.length ? conditions : []).map(({ field, key, unit }) => [
        field,
        describeSpan(inBothUnits, key, unit ? yardstickOf(key) : undefined).replace(
          /.+/,
          `$&${scope}`,
        ),
      ]),
    ),
    plan: {
      points: count,
      axes: settings
        .filter(({ swept }) => swept)
        .map(({ key, values }) => ({ key, count: values.length })),
      warnings: [...new Set(points.flatMap((point) => point.warnings))],
      derived: derivedValues(study),
      sampling,
      secondsPerUnit: quantity('time').siScale!(scalesOf(first)).factor || undefined,
      islands,
      junctions:
        first.lattice.kind === 'custom'
          ? first.lattice.junctions.filter(({ wire }) => !wire).length
          : junctions,
      section: regularCrossSection(first.lattice),
      lattice:
        islands <= MOST_ISLANDS_PREVIEWED
          ? buildLattice(first.lattice, first.sampling.seed)
          : undefined,
    },
  }
}

function parametersOf(point: Point, sampling: PointResult['sampling']): PointResult {
  return withLaboratoryUnits(point, {
    parameters: point.parameters,
    warnings: [],
    results: {},
    sampling,
  })
}

/** "0.2 to 1.4 EJ/kB", or in SI "1.9 K to 13 K". Empty where the sample lacks the scale. */
function describeSpan(points: PointResult[], key: string, reduced?: Yardstick): string {
  const inSi = !reduced
  const unit = points[0].siParameters?.[key]?.unit
  if (inSi && !unit) return ''
  const values = Float64Array.from(points, (point) =>
    Number(inSi ? point.siParameters?.[key]?.value : point.parameters[key]),
  ).sort()
  const ends = [...new Set([values[0], values[values.length - 1]])]
  if (inSi) return ends.map((value) => formatAmount(value, unit!)).join(' to ')
  const digits = reduced.size === 1 ? 4 : 3
  return `${ends.map((value) => formatNumber(value / reduced.size, digits)).join(' to ')} ${reduced.name}`
}

/** The reduced unit of current is one junction's Ic, but a bias is judged against the whole network's. */
function currentUnitOf(study: Study, { lattice }: Point): Yardstick {
  const terminals = hasTerminals(lattice)
  const plain = { size: 1, name: `× one junction’s Ic${terminals ? '' : ' per spacing'}` }
  try {
    const isSwept = parseDesign(study.lattice).notes.length > 0
    if (isSwept || countIslands(lattice) > MOST_ISLANDS_SOLVED) return plain
    return { size: networkValues(lattice).criticalCurrent, name: '× the device’s zero-field Ic' }
  } catch (error) {
    if (!(error instanceof InputError)) throw error
    return plain
  }
}
