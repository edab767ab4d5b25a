/** The project's named samples, and what belongs to each. */
import { InputError } from '../../errors.ts'
import { GRID_TAG } from '../../fitting/grid/tag.ts'
import type { Documents } from '../../project/documents.ts'
import {
  type DocumentListing,
  type Labels,
  type RunListing,
  type StoredDocument,
} from '../../project/types.ts'
import { parseDescription, type SampleDescription } from '../../samples/description.ts'
import { withFittedValues } from '../../samples/fitted.ts'
import type { SampleDocument } from '../../study/sample/sample.ts'
import { SAMPLE_KINDS } from '../../samples/kinds.ts'
import { modelOf } from '../../samples/model.ts'
import { sheetOf, type Sheet } from '../../samples/sheet.ts'
import type { Lab } from '../lab.ts'
import { storedFit, type StoredFit } from './fits.ts'
import { SolvedNetwork } from './solved-network.ts'

export type SampleListing = DocumentListing & { summary: string }

export interface SampleView extends StoredDocument<SampleDescription> {
  sheet: Sheet
  /** Newest first. */
  runs: RunListing[]
  measurements: DocumentListing[]
  /** Those of its measurements, and those that had the sample as their model. */
  fits: (DocumentListing & { isOfSample: boolean })[]
}

export function listSamples({ project: { documents } }: Lab): SampleListing[] {
  return documents.list('sample').map((listing) => {
    const { kind, design, lattice } = documents.get<SampleDescription>(listing.id).body
    const size = 'nx' in lattice ? `${lattice.nx} × ${lattice.ny ?? lattice.nx}` : undefined
    return {
      ...listing,
      summary: [SAMPLE_KINDS[kind].label, design ?? size].filter(Boolean).join(', '),
    }
  })
}

/** Stores a new sample, or changes the one with this id. Only a description that works is stored. */
export function saveSample(
  { project: { documents } }: Lab,
  {
    id,
    description,
    ...labels
  }: Partial<Labels> & { id?: string; name: string; description: unknown },
): StoredDocument<SampleDescription> {
  const body = parseDescription(description)
  if (id) storedSample(documents, id)
  const solved = new SolvedNetwork(id ? documents.bytes(id) : undefined)
  modelOf(body, solved.valuesOf)
  const name = labels.name.trim()
  if (!name) throw new InputError('is missing; give the sample a name', 'name')
  if (documents.list('sample').some((other) => other.name === name && other.id !== id)) {
    throw new InputError(
      `${JSON.stringify(name)} is the name of another sample; choose a new one`,
      'name',
    )
  }
  const saved = { ...labels, name, body, bytes: solved.bytes }
  return id ? documents.update(id, saved) : documents.create({ ...saved, kind: 'sample' })
}

function storedSample(documents: Documents, id: string): StoredDocument<SampleDescription> {
  const document = documents.get<SampleDescription>(id)
  if (document.kind !== 'sample') throw new InputError(`"${document.name}" is not a sample.`, 'id')
  return document
}

const sheets = new WeakMap<Documents, Map<string, { key: string; sheet: Sheet }>>()

/** Kept until the sample changes, since every list of its runs asks for it. */
export function sheetOfStored(documents: Documents, id: string): Sheet {
  const { name, body } = storedSample(documents, id)
  const key = JSON.stringify([name, body])
  const known = sheets.get(documents) ?? new Map()
  sheets.set(documents, known)
  if (known.get(id)?.key !== key) {
    const model = modelOf(body, new SolvedNetwork(documents.bytes(id)).valuesOf)
    known.set(id, { key, sheet: sheetOf(model, { id, name }) })
  }
  return known.get(id).sheet
}

export function viewSample({ project: { documents, runs } }: Lab, id: string): SampleView {
  const stored = storedSample(documents, id)
  const own = stored.body.measurements ?? []
  const fitted = new Set<string>()
  const fits = documents.list('fit').flatMap((fit) => {
    const { request } = documents.get<StoredFit>(fit.id).body
    const measurements = request.data.map(({ measurement }) => measurement)
    const isOfSample = sampleOfFit(request)?.id === id
    if (isOfSample) for (const measurement of measurements) fitted.add(measurement)
    const belongs = isOfSample || measurements.some((measurement) => own.includes(measurement))
    return belongs ? [{ ...fit, isOfSample }] : []
  })
  return {
    ...stored,
    sheet: sheetOfStored(documents, id),
    runs: runs
      .list()
      .filter(({ summary, tags }) => summary.sample === id && !tags.includes(GRID_TAG)),
    measurements: documents
      .list('measurement')
      .filter((each) => own.includes(each.id) || fitted.has(each.id)),
    fits,
  }
}

function sampleOfFit({ study }: StoredFit['request']): SampleDocument | undefined {
  return (study as { sample?: SampleDocument }).sample
}

/** Gives a sample the values of a fit that had it as its model. */
export function adoptFit(lab: Lab, id: string, fitId: string): StoredDocument<SampleDescription> {
  const { name, body } = storedSample(lab.project.documents, id)
  const fit = storedFit(lab, fitId)
  const fixed = sampleOfFit(fit.body.request)
  if (fixed?.id !== id) throw new InputError(`"${fit.name}" is not a fit of the sample "${name}".`)
  const description = withFittedValues(body, fixed, fit.body.report.parameters)
  return saveSample(lab, { id, name, description })
}
