import { onMounted, onUnmounted, ref, type Ref, shallowRef, watchEffect } from 'vue'
import { checkFileSize } from '../../core/measurements/table/limits.ts'
import { droppedFiles } from '../services/dropping.ts'
import { pickFiles, toBase64, type PickedFile } from '../services/files.ts'
import { lab } from '../services/lab.ts'
import { useToasts } from '../services/toasts.ts'

/** A file that the service holds until it is imported. */
export interface Upload {
  upload: string
  fileName: string
}

export interface Incoming {
  current: Ref<Upload | undefined>
  /** Files behind the current one. */
  waiting: Ref<PickedFile[]>
  busy: Ref<boolean>
  pick: () => Promise<void>
  drop: (event: DragEvent) => Promise<void>
  paste: (text: string) => void
  next: () => Promise<void>
}

/** The files that were dropped, picked or pasted, one at a time. */
export function useIncoming(): Incoming {
  const toasts = useToasts()
  const current = shallowRef<Upload>()
  const waiting = shallowRef<PickedFile[]>([])
  const busy = ref(false)

  async function next(): Promise<void> {
    current.value = undefined
    busy.value = true
    while (!current.value && waiting.value.length > 0) {
      const [{ name, bytes }, ...rest] = waiting.value
      waiting.value = rest
      current.value = await toasts.attempt(async () => {
        checkFileSize(bytes.length, name)
        return {
          ...(await lab.call('measurements.upload', { base64: toBase64(bytes) })),
          fileName: name,
        }
      })
    }
    busy.value = false
  }

  function add(files: PickedFile[]): void {
    waiting.value = [...waiting.value, ...files]
    if (!current.value && !busy.value) void next()
  }

  async function addFiles(files: File[]): Promise<void> {
    for (const file of files) {
      await toasts.attempt(async () => {
        checkFileSize(file.size, file.name)
        add([{ name: file.name, bytes: new Uint8Array(await file.arrayBuffer()) }])
      })
    }
  }

  watchEffect(() => {
    const files = droppedFiles.value
    if (!files.length) return
    droppedFiles.value = []
    void addFiles(files)
  })

  function paste(text: string): void {
    // A copied table seldom ends in a line end, which in a file is a sign of a cut.
    add([{ name: 'Pasted table.txt', bytes: new TextEncoder().encode(text.replace(/\n?$/, '\n')) }])
  }

  function onPaste({ target, clipboardData }: ClipboardEvent): void {
    if (
      !clipboardData ||
      (target instanceof Element && target.closest('input, textarea, [role=dialog]'))
    )
      return
    // A spreadsheet puts a picture of the cells on the clipboard too, so text comes first.
    const text = clipboardData.getData('text/plain')
    if (text.trim().includes('\n')) paste(text)
    else void addFiles([...clipboardData.files])
  }
  onMounted(() => document.addEventListener('paste', onPaste))
  onUnmounted(() => document.removeEventListener('paste', onPaste))

  return {
    current,
    waiting,
    busy,
    paste,
    next,
    pick: async () => add(await pickFiles()),
    drop: (event) => addFiles([...(event.dataTransfer?.files ?? [])]),
  }
}
