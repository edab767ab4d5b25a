import { z } from 'zod'
import { InputError } from '../../errors.ts'
import { AmbiguousFileError, type Reading } from '../../measurements/table/ambiguity.ts'
import { importChoices } from '../../measurements/choices.ts'
import { checkFileSize } from '../../measurements/table/limits.ts'
import { previewTable, type Preview } from '../../measurements/views/preview.ts'
import {
  holdUpload,
  listPresets,
  measurementListing,
  reviseMeasurement,
  savePreset,
  storeMeasurement,
  tableOf,
  uploadedBytes,
} from '../archive/measurements.ts'
import { labels, method, noInput } from './method.ts'

export { loadMeasurement, measurementTable, storeMeasurement } from '../archive/measurements.ts'

/** A file that cannot be read is an answer, since the dialog offers ways on from there. */
export type PreviewReply = { preview: Preview } | { refusal: string; readings: Reading[] }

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
    z.object({ source, choices }),
    async (lab, input): Promise<PreviewReply> => {
      try {
        return {
          preview: previewTable(
            await tableOf(lab, input.source, input.choices.read),
            input.choices,
          ),
        }
      } catch (error) {
        if (error instanceof AmbiguousFileError)
          return { refusal: error.reason, readings: error.readings }
        if (error instanceof InputError) return { refusal: error.message, readings: [] }
        throw error
      }
    },
  ),

  'measurements.import': method(
    z.object({ upload: z.string(), fileName: z.string().min(1).max(1000), choices, ...labels }),
    async (lab, { upload, ...given }) =>
      storeMeasurement(lab, {
        ...given,
        bytes: await uploadedBytes(upload),
        table: await tableOf(lab, { upload }, given.choices.read),
      }),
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
