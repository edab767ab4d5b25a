/** The draft lies in the project, since a browser's storage ends with the port that served it. */
import type { DRAFT_KIND } from '../../core/project/types.ts'
import { lab } from '../services/lab.ts'

const kind: typeof DRAFT_KIND = 'draft'

async function draftId(): Promise<string | undefined> {
  const [kept] = await lab.call('documents.list', { kind })
  return kept?.id
}

export async function readDraft(): Promise<unknown> {
  const id = await draftId()
  return id && (await lab.call('documents.get', { id })).body
}

export async function writeDraft(body: object): Promise<void> {
  const id = await draftId()
  if (id) await lab.call('documents.update', { id, body })
  else await lab.call('documents.create', { kind, name: 'Draft study', body })
}
