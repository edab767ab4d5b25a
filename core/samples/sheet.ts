/** All that follows from a description, for its form, its page and the command line. */
import { InputError } from '../errors.ts'
import { describeDesign } from '../designs/design.ts'
import { isRandom, latticeSize } from '../lattice/build.ts'
import { regularCrossSection } from '../lattice/cross-section.ts'
import type { LatticeSpec } from '../lattice/spec.ts'
import { studyProblems, type StudyDocument, type StudyProblem } from '../study/document/parse.ts'
import { problemOf } from '../study/document/problems.ts'
import { criticalCurrentAt } from '../study/sample/critical-current-law.ts'
import { derivedValues } from '../study/sample/derived.ts'
import { LAWS } from '../study/tables/laws.ts'
import { formatAmount } from '../study/units.ts'
import { checkDescription } from './description.ts'
import { lawCurve, type LawCurve } from './law-curve.ts'
import { modelOf, type Assumption, type SampleModel } from './model.ts'
import { inductiveCriticalCurrent } from './network.ts'
import { reasonsOf, RECIPE_KEYS, studyOf, type RecipeKey } from './recipes.ts'
import { deviceCriticalCurrent } from './scales.ts'

type Facts = { label: string; text: string }[]

export interface Sheet {
  /** What every study of the sample starts from. */
  parts: Pick<StudyDocument, 'dynamics' | 'sample'> & { lattice: LatticeSpec }
  facts: Record<'device' | 'junction' | 'scales', Facts>
  law?: LawCurve
  assumptions: Assumption[]
  warnings: string[]
  /** The study and the reasons for its values, or what stands in its way. */
  recipes: Record<
    RecipeKey,
    { study: StudyDocument; reasons: string[] } | { problem: StudyProblem }
  >
}

export function assessSample(
  written: unknown,
  identity: { id?: string; name: string },
): { sheet?: Sheet; problems: StudyProblem[] } {
  const { description, problems } = checkDescription(written)
  if (!description) return { problems }
  const sheet = attempt(() => sheetOf(modelOf(description), identity))
  return 'problem' in sheet ? { problems: [sheet.problem] } : { sheet, problems }
}

function attempt<T>(work: () => T): T | { problem: StudyProblem } {
  try {
    return work()
  } catch (error) {
    if (!(error instanceof InputError)) throw error
    return { problem: problemOf(error) }
  }
}

export function sheetOf(model: SampleModel, identity: { id?: string; name: string }): Sheet {
  const { study, point, assumptions } = model
  const recipes = RECIPE_KEYS.map((key) => [
    key,
    attempt(() => {
      const study = studyOf(model, key, identity)
      const [problem] = studyProblems(study)
      return problem ? { problem } : { study, reasons: reasonsOf(model, key) }
    }),
  ])
  return {
    parts: {
      lattice: point.lattice,
      dynamics: study.dynamics,
      sample: { ...study.sample, id: identity.id },
    },
    facts: factsOf(model),
    law: lawCurve(model),
    assumptions,
    warnings: [...point.warnings, ...inductanceWarnings(model)],
    recipes: Object.fromEntries(recipes),
  }
}

/** A form asks at every key, so only a network of so many junctions is solved with its inductance. */
const QUICKLY_SOLVED = 150

/** The device's Ic is shared out among the junctions as if they had no inductance. */
function inductanceWarnings(model: SampleModel): string[] {
  const { lattice, dynamics, kelvin } = model.point
  if (!dynamics.L && !dynamics.screening) return []
  const ideal = deviceCriticalCurrent(model, kelvin)
  const start = `The device’s Ic of ${formatAmount(ideal, 'A', 3)} is that without inductance.`
  if (latticeSize(lattice).junctions > QUICKLY_SOLVED) {
    // A series inductance is the same on every path through a clean regular array.
    const isEven = !dynamics.screening && lattice.kind !== 'custom' && !isRandom(lattice)
    return isEven
      ? []
      : [`${start} With it the device may carry less, which the recipe Ic(B) shows at zero field.`]
  }
  const share = inductiveCriticalCurrent(lattice, dynamics) / model.network.criticalCurrent
  if (!(Math.abs(share - 1) > 0.01)) return []
  return [
    `${start} With it the device carries ${formatAmount(share * ideal, 'A', 3)}. If you measured ` +
      `${formatAmount(ideal, 'A', 3)}, give a critical current that is larger in proportion.`,
  ]
}

function factsOf(model: SampleModel): Sheet['facts'] {
  const { sample, kelvin, lattice } = model.point
  const icLabel = `Ic at ${formatAmount(kelvin, 'K')}`
  const section = regularCrossSection(lattice)
  const facts = (rows: [label: string, text: string | false | undefined][]): Facts =>
    rows.flatMap(([label, text]) => (text ? [{ label, text }] : []))
  return {
    device: facts([
      [model.isPatch ? 'Simulated patch' : 'Lattice', describeDesign(lattice)],
      ['In series', section && String(section.inSeries)],
      ['In parallel', section && String(section.inParallel)],
      [icLabel, formatAmount(deviceCriticalCurrent(model, kelvin), 'A')],
      ['Normal resistance', formatAmount(model.device.resistance * sample.resistance!, 'Ω')],
    ]),
    junction: facts([
      [icLabel, formatAmount(criticalCurrentAt(sample, kelvin), 'A')],
      ['Resistance', formatAmount(sample.resistance!, 'Ω')],
      ['Ic(T)', LAWS[sample.law].label],
      ['Tc', !!sample.tc && formatAmount(sample.tc, 'K')],
      ['Dynamics', { langevin: 'Langevin', rsj: 'RSJ', rcsj: 'RCSJ' }[model.study.dynamics.model]],
    ]),
    scales: derivedValues(model.study)
      .filter(({ key }) => key !== 'criticalCurrent')
      .map(({ label, text }) => ({ label, text })),
  }
}
