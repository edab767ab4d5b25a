import { z } from 'zod'
import { InputError } from '../../errors.ts'
import { ReadingNeededError, type Reading } from '../../measurements/table/ambiguity.ts'
import { importChoices } from '../../measurements/choices.ts'
import { checkFileSize } from '../../measurements/table/limits.ts'
import { previewTable, type Preview } from '../../measurements/views/preview.ts'
import {
  deriveMeasurement,
  holdUpload,
  listPresets,
  measurementListing,
  reviseMeasurement,
  savePreset,
  storeEverySweep,
  storeMeasurement,
  tableOf,
  uploadedBytes,
} from '../archive/measurements.ts'
import { labels, method, noInput } from './method.ts'

export { loadMeasurement, measurementTable, storeMeasurement } from '../archive/measurements.ts'

/** A file that cannot be read is an answer, since the dialog offers ways on from there. */
export type PreviewReply =
  { preview: Preview } | { refusal: string; field?: string; readings: Reading[] }

const choices = importChoices.default({})
const source = z.union([z.object({ id: z.string() }), z.object({ upload: z.string() })])

export const measurementMethods = {
  'measurements.list': method(noInput, (lab) =>
    lab.project.documents.list('measurement').map(({ id }) => measurementListing(lab, id)),
  ),

  'measurements.upload': method(z.object({ base64: z.string() }), async (_, { base64 }) => {
    checkFileSize(Buffer.byteLength(base64, 'base64'))
    return { upload: await holdUpload(Buffer.from(base64, 'base64')) }
  }),

  'measurements.preview': method(
    z.object({ source, choices, asCurves: z.boolean().optional() }),
    async (lab, input): Promise<PreviewReply> => {
      try {
        return {
          preview: previewTable(
            await tableOf(lab, input.source, input.choices.read),
            input.choices,
            input.asCurves,
          ),
        }
      } catch (error) {
        if (error instanceof ReadingNeededError)
          return { refusal: error.reason, readings: error.readings }
        if (error instanceof InputError)
          return { refusal: error.message, field: error.field, readings: [] }
        throw error
      }
    },
  ),

  'measurements.import': method(
    z.object({
      upload: z.string(),
      fileName: z.string().min(1).max(1000),
      choices,
      everySweep: z.boolean().optional(),
      ...labels,
    }),
    async (lab, { upload, everySweep, ...input }) => {
      const bytes = await uploadedBytes(upload)
      const given = { ...input, bytes, table: await tableOf(lab, { upload }, input.choices.read) }
      return everySweep ? (await storeEverySweep(lab, given))[0] : storeMeasurement(lab, given)
    },
  ),

  'measurements.derive': method(
    z.object({ id: z.string(), choices, name: labels.name.unwrap() }),
    (lab, input) => deriveMeasurement(lab, input.id, input.choices, input.name),
  ),

  'measurements.revise': method(z.object({ id: z.string(), choices }), (lab, input) =>
    reviseMeasurement(lab, input.id, input.choices),
  ),

  'measurements.presets': method(noInput, listPresets),

  'measurements.savePreset': method(
    z.object({ name: z.string().trim().min(1).max(200), choices }),
    (lab, input) => {
      savePreset(lab, input.name, input.choices)
      return null
    },
  ),
}
