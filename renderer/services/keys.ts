import { onBeforeUnmount, onMounted } from 'vue'

/** The key as shortcuts are written: "Ctrl+Shift+Z", "V", "Delete", "?". Ctrl is also ⌘. */
function nameOf({ key, ctrlKey, metaKey, shiftKey, altKey }: KeyboardEvent): string {
  const isLetter = /^[a-z]$/i.test(key)
  return [
    (ctrlKey || metaKey) && 'Ctrl',
    altKey && 'Alt',
    shiftKey && isLetter && 'Shift',
    isLetter ? key.toUpperCase() : key,
  ]
    .filter(Boolean)
    .join('+')
}

const isWithin = ({ target }: Event, selector: string): boolean =>
  target instanceof Element && !!target.closest(selector)

export const isTyping = (event: KeyboardEvent): boolean =>
  isWithin(event, 'input:not([type=checkbox], [type=radio]), textarea, select')

/** Hears keys that are not meant for a dialog or a menu. `handle` says if it used the key. */
export function useKeys(handle: (key: string, event: KeyboardEvent) => boolean): void {
  function listen(event: KeyboardEvent): void {
    if (event.defaultPrevented || isWithin(event, '[role=dialog], [role=menu]')) return
    if (handle(nameOf(event), event)) event.preventDefault()
  }
  // Capturing, so that a selection takes the arrow keys before the canvas pans with them.
  onMounted(() => addEventListener('keydown', listen, true))
  onBeforeUnmount(() => removeEventListener('keydown', listen, true))
}
