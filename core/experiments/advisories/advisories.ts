// Faults of earlier releases. Their stored results never change, so a run that one of these may
// have touched says so when it is read.
import type { Advisory, Fault, Suspect } from './fault.ts'
import { FIRST_RELEASE_FAULTS } from './first-release.ts'
import { SECOND_RELEASE_FAULTS } from './second-release.ts'

/** A release has its own faults, and those that were found only after later releases. */
const FAULTS: Record<string, Fault[] | undefined> = {
  '0.1.0': [...FIRST_RELEASE_FAULTS, ...SECOND_RELEASE_FAULTS],
  '0.2.0': SECOND_RELEASE_FAULTS,
}

/** For a run that was started by `version`. Its points are only made if that release had faults. */
export function advisoriesFor(version: string, suspectsOf: () => Suspect[]): Advisory[] {
  const faults = Object.hasOwn(FAULTS, version) && FAULTS[version]
  if (!faults) return []
  const suspects = suspectsOf()
  const { kind } = suspects[0].point.experiment
  return faults
    .filter(({ kinds, mayTouch }) => (kinds?.includes(kind) ?? true) && suspects.some(mayTouch))
    .map(({ fault, message }) => ({ fault, message }))
}
