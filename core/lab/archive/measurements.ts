import { randomUUID } from 'node:crypto'
import { InputError } from '../../errors.ts'
import {
  asPreset,
  changeChoices,
  withoutCutting,
  type ImportChoices,
} from '../../measurements/choices.ts'
import { interpretTable } from '../../measurements/interpret.ts'
import {
  axisOf,
  type MeasuredAxis,
  type Measurement,
  type Remedy,
} from '../../measurements/measurement.ts'
import { toPlotTable } from '../../measurements/views/plot-table.ts'
import { readTable } from '../../measurements/read.ts'
import type { FormatName, ReadOptions, FileTable } from '../../measurements/table/file-table.ts'
import type { PlotTable } from '../../plots/table.ts'
import type { DocumentListing, Labels, StoredDocument } from '../../project/types.ts'
import type { Lab } from '../lab.ts'

/** Stored beside the original bytes. All but `fileName` and `choices` follows from them. */
export interface MeasurementBody {
  fileName: string
  choices: ImportChoices
  format: FormatName
  rowCount: number
  curveCount: number
  x: MeasuredAxis
  y: MeasuredAxis
  family?: MeasuredAxis
  columns: MeasuredAxis[]
  warnings: string[]
  /** Each with the number of the warning that it settles. */
  remedies?: (Remedy & { warning: number })[]
}
export type MeasurementListing = DocumentListing & MeasurementBody

/** A stored measurement, or a file that the window has sent and not yet imported. */
export type FileSource = { id: string } | { upload: string }

const CACHED = 4

/** Remembers the few most recently used values, since a zoom must not read a file again. */
class Recent<Value> {
  private readonly values = new Map<string, Value>()

  async get(key: unknown, make: () => Value | Promise<Value>): Promise<Value> {
    const text = JSON.stringify(key)
    const value = this.values.get(text) ?? (await make())
    this.values.delete(text)
    this.values.set(text, value)
    if (this.values.size > CACHED) this.values.delete(this.values.keys().next().value!)
    return value
  }
}

// Ids are random and a measurement's bytes never change, so these can serve every project.
const uploads = new Recent<Uint8Array>()
const tables = new Recent<FileTable>()
const measurements = new Recent<Measurement>()
const plotTables = new Recent<PlotTable>()

export async function holdUpload(bytes: Uint8Array): Promise<string> {
  const upload = randomUUID()
  await uploads.get(upload, () => bytes)
  return upload
}

export function uploadedBytes(upload: string): Promise<Uint8Array> {
  return uploads.get(upload, () => {
    throw new InputError('The file is no longer at hand. Open it again.')
  })
}

export function tableOf(
  lab: Lab,
  source: FileSource,
  options: ReadOptions = {},
): Promise<FileTable> {
  return tables.get([source, options], async () => {
    const bytes =
      'id' in source ? lab.project.documents.bytes(source.id) : await uploadedBytes(source.upload)
    if (!bytes) throw new InputError('That is not a measurement.', 'id')
    return readTable(bytes, options)
  })
}

function storedMeasurement(lab: Lab, id: string): StoredDocument<MeasurementBody> {
  const document = lab.project.documents.get<MeasurementBody>(id)
  if (document.kind !== 'measurement')
    throw new InputError(`"${document.name}" is not a measurement.`, 'id')
  // The first release stored no edition, nor the choices that it did not know.
  const { choices } = document.body
  const read = { edition: 1, ...choices.read }
  return {
    ...document,
    body: { ...document.body, choices: { onlySwept: false, ...choices, read } },
  }
}

export function measurementListing(lab: Lab, id: string): MeasurementListing {
  const { body, ...listing } = storedMeasurement(lab, id)
  return { ...listing, ...body }
}

function describe(fileName: string, table: FileTable, measurement: Measurement): MeasurementBody {
  const { x, y, family, columns, curves, warnings, notices, choices } = measurement
  return {
    ...{ fileName, choices, x, y, family, warnings },
    format: table.format,
    rowCount: table.rowCount,
    curveCount: curves.length,
    columns: columns.map(axisOf),
    remedies: notices.flatMap(({ remedies = [] }, warning) =>
      remedies.map((remedy) => ({ ...remedy, warning })),
    ),
  }
}

export interface NewMeasurement extends Partial<Labels> {
  fileName: string
  bytes: Uint8Array
  choices?: ImportChoices
  /** The bytes as read with `choices.read`, if that is done already. */
  table?: FileTable
  /** The table as the choices interpret it, likewise. */
  measured?: Measurement
}

export async function storeMeasurement(
  lab: Lab,
  given: NewMeasurement,
): Promise<MeasurementListing> {
  const { fileName, bytes, choices = {}, name, tags, notes } = given
  const table = given.table ?? (await readTable(bytes, choices.read))
  const body = describe(fileName, table, given.measured ?? interpretTable(table, choices))
  const { id } = lab.project.documents.create({
    kind: 'measurement',
    name: name || fileName,
    tags,
    notes,
    body,
    bytes,
  })
  return measurementListing(lab, id)
}

/** A file that sweeps one control and then another gives a measurement for each. */
export async function storeEverySweep(
  lab: Lab,
  given: NewMeasurement & { table: FileTable },
): Promise<MeasurementListing[]> {
  const { table, choices = {}, name = given.fileName } = given
  const first = given.measured ?? interpretTable(table, choices)
  const others = first.otherXs.map((x) => {
    const own = { ...withoutCutting(first.choices), x, steps: undefined, symmetry: undefined }
    return interpretTable(table, own)
  })
  const stored = [await storeMeasurement(lab, { ...given, measured: first })]
  for (const measured of others)
    stored.push(
      await storeMeasurement(lab, {
        ...given,
        measured,
        name: `${name}, against ${measured.x.label}`,
      }),
    )
  return stored
}

/** Stores the same file again with other choices, such as the critical currents of a map. */
export async function deriveMeasurement(
  lab: Lab,
  id: string,
  choices: ImportChoices,
  name: string,
): Promise<MeasurementListing> {
  const { fileName, tags } = measurementListing(lab, id)
  const table = await tableOf(lab, { id }, choices.read)
  return storeMeasurement(lab, {
    fileName,
    bytes: lab.project.documents.bytes(id)!,
    table,
    choices,
    name,
    tags,
  })
}

export async function reviseMeasurement(
  lab: Lab,
  id: string,
  choices: ImportChoices,
): Promise<MeasurementListing> {
  const { fileName } = measurementListing(lab, id)
  const table = await tableOf(lab, { id }, choices.read)
  const body = describe(fileName, table, interpretTable(table, choices))
  lab.project.documents.update(id, { body })
  return measurementListing(lab, id)
}

export async function loadMeasurement(
  lab: Lab,
  id: string,
  overrides: ImportChoices = {},
): Promise<Measurement & { id: string; name: string }> {
  const { name, body } = storedMeasurement(lab, id)
  const choices = changeChoices(body.choices, overrides)
  const measurement = await measurements.get([id, choices], async () =>
    interpretTable(await tableOf(lab, { id }, choices.read), choices),
  )
  return { ...measurement, id, name }
}

export function measurementTable(lab: Lab, id: string): Promise<PlotTable> {
  const { name, body } = storedMeasurement(lab, id)
  return plotTables.get([id, name, body.choices], async () =>
    toPlotTable(await loadMeasurement(lab, id), name),
  )
}

export interface ImportPreset {
  id: string
  name: string
  choices: ImportChoices
}

export function listPresets(lab: Lab): ImportPreset[] {
  const { documents } = lab.project
  return documents
    .list('import-preset')
    .map(({ id, name }) => ({ id, name, choices: documents.get<ImportChoices>(id).body }))
}

export function findPreset(lab: Lab, name: string): ImportChoices {
  const presets = listPresets(lab)
  const found = presets.find((preset) => preset.name === name)
  if (found) return found.choices
  const known = presets.map((preset) => `"${preset.name}"`).join(', ') || 'none'
  throw new InputError(`the project has no preset "${name}". It has ${known}.`, 'preset')
}

/** Replaces a preset of the same name. */
export function savePreset(lab: Lab, name: string, choices: ImportChoices): void {
  const body = asPreset(choices)
  const earlier = listPresets(lab).find((preset) => preset.name === name)
  if (earlier) lab.project.documents.update(earlier.id, { body })
  else lab.project.documents.create({ kind: 'import-preset', name, body })
}
