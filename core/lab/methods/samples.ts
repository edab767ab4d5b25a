import { z } from 'zod'
import { assessSample } from '../../samples/sheet.ts'
import { adoptFit, listSamples, saveSample, viewSample } from '../archive/samples.ts'
import { byId, labels, method, noInput } from './method.ts'

/** Samples are deleted and restored as documents of the kind `sample`. */
export const sampleMethods = {
  'samples.list': method(noInput, listSamples),
  'samples.get': method(byId, (lab, { id }) => viewSample(lab, id)),
  'samples.assess': method(z.object({ description: z.unknown() }), (_, { description }) =>
    assessSample(description, { name: 'Sample' }),
  ),
  'samples.adoptFit': method(byId.extend({ fit: z.string() }), (lab, { id, fit }) =>
    adoptFit(lab, id, fit),
  ),
  'samples.save': method(
    z.object({
      ...labels,
      id: z.string().optional(),
      name: labels.name.unwrap(),
      description: z.unknown(),
    }),
    saveSample,
  ),
}
