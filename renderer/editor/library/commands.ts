import type { DesignBody } from '../../../core/designs/design.ts'
import type { LatticeSpec } from '../../../core/lattice/spec.ts'
import { pickFiles, toBase64 } from '../../services/files.ts'
import { lab } from '../../services/lab.ts'
import { useNavigation } from '../../services/navigation.ts'
import { useToasts } from '../../services/toasts.ts'
import { useOpenDesign } from './store.ts'

/** What can be done to the project's designs. A failure becomes a toast. */
export function createDesign(name: string, lattice: LatticeSpec): Promise<void> {
  return useToasts().attempt(async () => {
    const { id } = await lab.call('designs.create', { name, lattice })
    useNavigation().go('design', { id })
  })
}

export function duplicateDesign(id: string): Promise<void> {
  return useToasts().attempt(async () => {
    const { name, body } = await lab.call('documents.get', { id })
    await createDesign(name, (body as DesignBody).lattice)
  })
}

export function importDesign(): Promise<void> {
  return useToasts().attempt(async () => {
    const picked = await pickFiles('.json,.csv,.tsv,.txt')
    if (picked.length === 0) return
    const files = picked.map(({ name, bytes }) => ({ name, base64: toBase64(bytes) }))
    const { id, notes } = await lab.call('designs.import', { files })
    for (const note of notes) useToasts().show(note, { action: { label: 'OK', perform: () => {} } })
    useNavigation().go('design', { id })
  })
}

export function deleteDesign({ id, name }: { id: string; name: string }): Promise<void> {
  const design = useOpenDesign()
  return useToasts().attempt(async () => {
    await design.save()
    await lab.call('documents.delete', { ids: [id] })
    if (design.id === id) design.forget()
    useNavigation().go('design', { all: '1' })
    useToasts().undoable(`Deleted “${name}”.`, () => lab.call('documents.restore', { ids: [id] }))
  })
}
