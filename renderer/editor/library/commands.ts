import { shallowRef } from 'vue'
import type { LatticeSpec } from '../../../core/lattice/spec.ts'
import { LAYOUT_ENDINGS, LAYOUT_NAME } from '../../../core/layouts/names.ts'
import { chooseFiles, toBase64, type PickedFile } from '../../services/files.ts'
import { lab } from '../../services/lab.ts'
import { useNavigation } from '../../services/navigation.ts'
import { useToasts } from '../../services/toasts.ts'
import { useOpenDesign } from './store.ts'

/** As on the command line. */
const MOST_BYTES = 500 * 2 ** 20

/** What can be done to the project's designs. A failure becomes a toast. */
export function createDesign(
  name: string,
  lattice: LatticeSpec,
  layout?: { spacing: string; outlines: string },
): Promise<void> {
  return useToasts().attempt(async () => {
    const { id } = await lab.call('designs.create', { name, lattice, ...layout })
    useNavigation().go('design', { id })
  })
}

export function duplicateDesign(id: string): Promise<void> {
  return useToasts().attempt(async () => {
    await useOpenDesign().save()
    useNavigation().go('design', await lab.call('designs.duplicate', { id }))
  })
}

/** A mask or a picture that waits for the user's choices. */
export const incomingLayout = shallowRef<PickedFile>()

export async function chooseAndImport(): Promise<void> {
  const accept = [...LAYOUT_ENDINGS, '.json', '.csv', '.tsv', '.txt'].join()
  await importDesign(await chooseFiles({ accept, multiple: true }))
}

export function importDesign(given: File[]): Promise<void> {
  return useToasts().attempt(async () => {
    if (given.length === 0) return
    const tooLarge = given.find(({ size }) => size > MOST_BYTES)
    if (tooLarge) throw new Error(`“${tooLarge.name}” has more than ${MOST_BYTES / 2 ** 20} MB.`)
    const picked = await Promise.all(
      given.map(async (file) => ({
        name: file.name,
        bytes: new Uint8Array(await file.arrayBuffer()),
      })),
    )
    if (picked.some(({ name }) => LAYOUT_NAME.test(name))) {
      if (picked.length > 1) throw new Error('Import one layout at a time.')
      return void (incomingLayout.value = picked[0])
    }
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
