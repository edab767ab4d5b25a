/** Finds the runs that no longer match the sample that they were made from. */
import { InputError } from '../../errors.ts'
import type { Project } from '../../project/project.ts'
import type { RunListing } from '../../project/types.ts'
import type { Sheet } from '../../samples/sheet.ts'
import { parseStudy } from '../../study/document/parse.ts'
import { sheetOfStored } from '../archive/samples.ts'
import { NOT_SET, type Settings, settingsOfRun, settingsOfStudy } from './settings.ts'

export interface SampleDifference {
  /** Into the study. */
  path: string
  inRun: string
  inSample: string
}

/** The number of realizations says how well a run averages, and not what it is of. */
const OF_THE_SAMPLE = /^(lattice|dynamics|sample)\.(?!realizations$|id$)/

/** By id, for those of `runs` that differ from their sample as it is now. */
export function sampleDifferencesOf(
  project: Project,
  runs: RunListing[],
): Record<string, SampleDifference[]> {
  const entries = project.documents.list('sample').flatMap(({ id: sample }) => {
    const own = runs.filter(({ summary }) => summary.sample === sample)
    const studies = own.length > 0 ? presentStudies(project, sample) : []
    return own.map(
      ({ id }) => [id, fewestDifferences(settingsOfRun(project, id), studies)] as const,
    )
  })
  return Object.fromEntries(entries.filter(([, differences]) => differences.length > 0))
}

const studiesBySheet = new WeakMap<Sheet, Settings[]>()

/** The sample's plain study, and then those of its recipes. None if its description is refused. */
function presentStudies({ documents }: Project, id: string): Settings[] {
  try {
    const sheet = sheetOfStored(documents, id)
    if (!studiesBySheet.has(sheet)) {
      const plain = { ...sheet.parts, experiment: { kind: 'current' } }
      const made = Object.values(sheet.recipes).flatMap((one) => ('study' in one ? one.study : []))
      studiesBySheet.set(sheet, [plain, ...made].map(parseStudy).map(settingsOfStudy))
    }
    return studiesBySheet.get(sheet)!
  } catch (error) {
    if (error instanceof InputError) return []
    throw error
  }
}

/** A recipe may depart from the sample, as that of the Nernst signal does with its periodic patch. */
function fewestDifferences(run: Settings, studies: Settings[]): SampleDifference[] {
  const experimentOf = (study: Settings): unknown => study.get('experiment.kind')?.text
  const candidates = studies
    .filter((study, index) => index === 0 || experimentOf(study) === experimentOf(run))
    .map((study) => differences(run, study))
  return candidates.sort((a, b) => a.length - b.length)[0] ?? []
}

/** A value that the run sweeps departs from the sample on purpose. */
function differences(run: Settings, sample: Settings): SampleDifference[] {
  return [...new Set([...sample.keys(), ...run.keys()])].flatMap((path) => {
    const [own, present] = [run.get(path), sample.get(path)]
    if (own?.identity === present?.identity || own?.isSwept || !OF_THE_SAMPLE.test(path)) return []
    return { path, inRun: own?.text ?? NOT_SET, inSample: present?.text ?? NOT_SET }
  })
}
