import { z } from 'zod'
import { restore } from '../archive/trash.ts'
import { byId, byIds, labels, method } from './method.ts'

const kind = z.string().min(1).max(100)

export const documentMethods = {
  'documents.list': method(z.object({ kind: kind.optional() }).default({}), (lab, { kind }) =>
    lab.project.documents.list(kind),
  ),
  'documents.get': method(byId, (lab, { id }) => lab.project.documents.get(id)),
  'documents.bytes': method(byId, (lab, { id }) => ({
    base64: Buffer.from(lab.project.documents.bytes(id) ?? []).toString('base64'),
  })),
  'documents.create': method(
    z.object({ ...labels, kind, name: labels.name.unwrap(), body: z.unknown() }),
    (lab, document) => lab.project.documents.create(document),
  ),
  'documents.update': method(
    byId.extend({ ...labels, body: z.unknown().optional() }),
    (lab, { id, ...changes }) => lab.project.documents.update(id, changes),
  ),
  'documents.delete': method(byIds, (lab, { ids }) => {
    lab.project.documents.delete(ids)
    return null
  }),
  'documents.restore': method(byIds, (lab, { ids }) => {
    restore(lab, ids)
    return null
  }),
}
