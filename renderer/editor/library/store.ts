import { defineStore } from 'pinia'
import { ref, shallowRef, watch } from 'vue'
import type { DesignBody } from '../../../core/designs/design.ts'
import type { LatticeSpec } from '../../../core/lattice/spec.ts'
import { unpackOutlines } from '../../../core/layouts/outlines.ts'
import { fromBase64 } from '../../services/files.ts'
import { lab } from '../../services/lab.ts'
import { messageOf } from '../../services/toasts.ts'
import { useEditor } from '../store.ts'
import { useWorkspace } from '../workspace.ts'

/** Which of the project's designs is in the editor. Every change to it is saved at once. */
export const useOpenDesign = defineStore('open-design', () => {
  const editor = useEditor()
  const workspace = useWorkspace()

  const id = ref<string>()
  const name = ref('')
  const spacing = ref<string>()
  /** Of the layout that it was made from. */
  const outlines = shallowRef<Float32Array[]>()
  const saving = ref(false)
  /** Why the last change is not in the project. */
  const unsaved = ref<string>()
  let stored: { name: string; spec: LatticeSpec; spacing?: string } | undefined
  let writing = Promise.resolve()

  const isChanged = (): boolean =>
    id.value !== undefined &&
    (stored?.spec !== editor.spec || stored.name !== name.value || stored.spacing !== spacing.value)

  async function write(): Promise<void> {
    if (!isChanged()) return void (unsaved.value = undefined)
    const next = { name: name.value, spec: editor.spec, spacing: spacing.value }
    saving.value = true
    try {
      await lab.call('documents.update', {
        id: id.value!,
        name: next.name,
        body: { lattice: next.spec, spacing: next.spacing },
      })
      stored = next
      unsaved.value = undefined
    } catch (thrown) {
      unsaved.value = messageOf(thrown)
    }
    saving.value = false
  }

  /** One write at a time, each of the newest state, so that a late one cannot undo an edit. */
  const save = (): Promise<void> => (writing = writing.then(write))

  function forget(): void {
    id.value = unsaved.value = undefined
  }

  async function open(designId: string): Promise<void> {
    await save()
    if (unsaved.value) throw new Error(`“${name.value}” could not be saved: ${unsaved.value}`)
    const design = await lab.call('documents.get', { id: designId })
    const { base64 } = await lab.call('documents.bytes', { id: designId })
    const body = design.body as DesignBody
    editor.load(body.lattice)
    stored = { name: design.name, spec: body.lattice, spacing: body.spacing }
    spacing.value = body.spacing
    outlines.value = base64 ? unpackOutlines(fromBase64(base64)) : undefined
    id.value = designId
    name.value = design.name
    workspace.panel = 'lattice'
    workspace.pickTool(editor.lattice.x.length === 0 ? 'draw' : 'select')
  }

  watch([() => editor.spec, name, spacing], save)
  lab.on((event) => event.type === 'project' && forget())
  addEventListener(
    'beforeunload',
    (event) => isChanged() && !unsaved.value && event.preventDefault(),
  )

  return { id, name, spacing, outlines, saving, unsaved, open, save, forget }
})
