import { z } from 'zod'
import { describeDesign, type DesignBody } from '../../designs/design.ts'
import { readDesign } from '../../designs/files.ts'
import type { DocumentListing, StoredDocument } from '../../project/types.ts'
import { amount } from '../../study/document/schema-parts.ts'
import type { Lab } from '../lab.ts'
import { byId, labels, method, noInput } from './method.ts'

export type DesignListing = DocumentListing & { summary: string }

/**
 * Numbers a name that another design has, so that a name on the command line means one design.
 * The outlines of a layout are the document's bytes, so that an edit does not write them again.
 */
export function createDesign(
  lab: Lab,
  name: string,
  { lattice, spacing }: DesignBody,
  outlines?: Uint8Array,
): StoredDocument<DesignBody> {
  const taken = new Set(lab.project.documents.list('design').map((design) => design.name))
  let free = name
  for (let copy = 2; taken.has(free); copy++) free = `${name} ${copy}`
  const body = { lattice, spacing }
  return lab.project.documents.create({ kind: 'design', name: free, body, bytes: outlines })
}

export function listDesigns({ project: { documents } }: Lab): DesignListing[] {
  return documents.list('design').map((design) => ({
    ...design,
    summary: describeDesign(documents.get<DesignBody>(design.id).body.lattice),
  }))
}

/** The editor reads, saves and deletes designs as documents of the kind `design`. */
export const designMethods = {
  'designs.list': method(noInput, listDesigns),
  'designs.create': method(
    z.object({
      name: labels.name.unwrap(),
      lattice: z.custom<DesignBody['lattice']>((value) => typeof Object(value).kind === 'string'),
      spacing: amount(['m'], 'positive').optional(),
      /** In base 64. */
      outlines: z.string().optional(),
    }),
    (lab, { name, outlines, ...body }) =>
      createDesign(lab, name, body, outlines ? Buffer.from(outlines, 'base64') : undefined),
  ),
  'designs.duplicate': method(byId, (lab, { id }) => {
    const { name, body } = lab.project.documents.get<DesignBody>(id)
    return { id: createDesign(lab, name, body, lab.project.documents.bytes(id)).id }
  }),
  'designs.import': method(
    z.object({ files: z.array(z.object({ name: z.string(), base64: z.string() })).min(1) }),
    (lab, { files }) => {
      const design = readDesign(
        files.map(({ name, base64 }) => ({ name, bytes: Buffer.from(base64, 'base64') })),
      )
      const { id, name } = createDesign(lab, design.name, design)
      return { id, name, notes: design.notes }
    },
  ),
}
