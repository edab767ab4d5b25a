import type { Catalogue } from '../../search/catalogue.ts'
import { readAmount } from '../../study/units.ts'
import { SAMPLE_KEYS, SAMPLE_VALUES, sampleParameter } from '../../study/tables/sample-values.ts'
import type { SampleDocument } from '../../study/sample/sample.ts'
import { listSamples } from '../archive/samples.ts'
import type { Lab } from '../lab.ts'
import type { Project } from '../../project/project.ts'

type Values = Catalogue['sampleValues'][string]

/** A run's study never changes, so each is read once. */
const valuesByProject = new WeakMap<Project, Map<string, Values>>()

/** What a search needs beside the list of runs. */
export function catalogueOfRuns(lab: Lab): Catalogue {
  const { project } = lab
  const known = valuesByProject.get(project) ?? new Map<string, Values>()
  valuesByProject.set(project, known)
  const ids = project.runs.idsWithSample()
  // Most runs share their sample with many others.
  const bySample = new Map<string, Values>()
  project.store.read(() => {
    for (const id of ids.filter((id) => !known.has(id))) {
      const sample = project.runs.sample(id)
      const key = JSON.stringify(sample)
      if (!bySample.has(key)) bySample.set(key, fixedValues(sample))
      known.set(id, bySample.get(key)!)
    }
  })
  return {
    samples: listSamples(lab),
    sampleValues: Object.fromEntries(ids.map((id) => [id, known.get(id)!])),
  }
}

function fixedValues(sample: SampleDocument): Values {
  const entries = SAMPLE_KEYS.flatMap((key) => {
    const written = sample[key]
    if (written === undefined || typeof written === 'object') return []
    const amount = readAmount(String(written), [SAMPLE_VALUES[key].unit])
    return 'value' in amount ? [[sampleParameter(key), amount.value]] : []
  })
  return Object.fromEntries(entries)
}
