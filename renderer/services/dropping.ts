import { shallowRef } from 'vue'
import { useNavigation } from './navigation.ts'
import { useToasts } from './toasts.ts'

/** Files that wait for a page that imports measurements. It empties this when it takes them. */
export const droppedFiles = shallowRef<File[]>([])

const LAYOUT = 'To find the islands of a layout or a picture, drop it on the page Design.'
const NOT_MEASUREMENTS: Record<string, string> = {
  jjlab: 'To merge a project into this one, press the project’s name at the top left.',
  json: 'A study opens with “Open study” on Simulate, and a design with “Import” on Design.',
  gds: LAYOUT,
  dxf: LAYOUT,
  png: LAYOUT,
}

/** Takes the drops that no page does. A browser would otherwise leave jjlab to show the file. */
export function listenToDrops(): void {
  const navigation = useNavigation()
  const toasts = useToasts()

  function onDrag(event: DragEvent): void {
    if (event.defaultPrevented || !event.dataTransfer?.types.includes('Files')) return
    event.preventDefault()
    if (event.type !== 'drop') return
    const files = [...event.dataTransfer.files].filter(({ name }) => {
      const advice = Object.entries(NOT_MEASUREMENTS).find(([end]) =>
        name.toLowerCase().endsWith(`.${end}`),
      )
      if (advice) toasts.error(`“${name}” is not a measurement. ${advice[1]}`)
      return !advice
    })
    if (!files.length) return
    droppedFiles.value = files
    if (navigation.page !== 'fits' && navigation.page !== 'measurements') {
      navigation.go('measurements')
    }
  }
  addEventListener('dragover', onDrag)
  addEventListener('drop', onDrag)
}
