import { z } from 'zod'
import { describeDesign, type DesignBody } from '../../designs/design.ts'
import { readDesign } from '../../designs/files.ts'
import type { DesignFile } from '../../designs/csv-table.ts'
import type { DocumentListing, StoredDocument } from '../../project/types.ts'
import type { Lab } from '../lab.ts'
import { labels, method, noInput } from './method.ts'

export type DesignListing = DocumentListing & { summary: string }

/** Numbers a name that another design has, so that a name on the command line means one design. */
function createDesign(lab: Lab, name: string, body: DesignBody): StoredDocument<DesignBody> {
  const taken = new Set(lab.project.documents.list('design').map((design) => design.name))
  let free = name
  for (let copy = 2; taken.has(free); copy++) free = `${name} ${copy}`
  return lab.project.documents.create({ kind: 'design', name: free, body })
}

export function listDesigns({ project: { documents } }: Lab): DesignListing[] {
  return documents.list('design').map((design) => ({
    ...design,
    summary: describeDesign(documents.get<DesignBody>(design.id).body.lattice),
  }))
}

export function importDesign(
  lab: Lab,
  files: DesignFile[],
  name?: string,
): { id: string; name: string; notes: string[] } {
  const { lattice, notes, ...read } = readDesign(files)
  const design = createDesign(lab, name ?? read.name, { lattice })
  return { id: design.id, name: design.name, notes }
}

/** The editor reads, saves and deletes designs as documents of the kind `design`. */
export const designMethods = {
  'designs.list': method(noInput, listDesigns),
  'designs.create': method(
    z.object({
      name: labels.name.unwrap(),
      lattice: z.custom<DesignBody['lattice']>((value) => typeof Object(value).kind === 'string'),
    }),
    (lab, { name, lattice }) => createDesign(lab, name, { lattice }),
  ),
  'designs.import': method(
    z.object({ files: z.array(z.object({ name: z.string(), base64: z.string() })).min(1) }),
    (lab, { files }) =>
      importDesign(
        lab,
        files.map(({ name, base64 }) => ({ name, bytes: Buffer.from(base64, 'base64') })),
      ),
  ),
}
