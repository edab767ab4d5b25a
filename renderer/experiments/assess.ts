/** All that the form says about a study before it runs. It works in a worker: see assessment.ts. */
import { resolveSampling } from '../../core/experiments/engine.ts'
import { buildLattice, latticeSize } from '../../core/lattice/build.ts'
import { type CrossSection, regularCrossSection } from '../../core/lattice/cross-section.ts'
import type { Lattice } from '../../core/lattice/lattice.ts'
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
import { reducedUnitOf } from './facts.ts'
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
  return {
    problems: [],
    conversions: Object.fromEntries(
      (coupled.length ? conditions : []).map(({ field, key, unit }) => [
        field,
        describeSpan(inBothUnits, key, !unit, hasTerminals(study.lattice)).replace(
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
      junctions,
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
function describeSpan(
  points: PointResult[],
  key: string,
  inSi: boolean,
  terminals: boolean,
): string {
  const unit = points[0].siParameters?.[key]?.unit
  if (inSi && !unit) return ''
  const values = Float64Array.from(points, (point) =>
    Number(inSi ? point.siParameters?.[key]?.value : point.parameters[key]),
  ).sort()
  const ends = [...new Set([values[0], values[values.length - 1]])]
  if (inSi) return ends.map((value) => formatAmount(value, unit!)).join(' to ')
  const reducedUnit = key === 'filling' ? 'Φ₀ per face' : reducedUnitOf(key, terminals)
  return `${ends.map((value) => formatNumber(value)).join(' to ')} ${reducedUnit}`
}
