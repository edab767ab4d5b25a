import { isPageName, pageNames, useNavigation } from '../services/navigation.ts'

function edit(command: 'undo' | 'redo'): void {
  const focused = document.activeElement ?? document.body
  if (focused.matches('textarea, input:not([type]), input[type=search]')) {
    document.execCommand(command)
    return
  }
  // Pages already answer the keys, so a click in the menu presses them.
  const keys = { key: 'z', code: 'KeyZ', ctrlKey: true, shiftKey: command === 'redo' }
  focused.dispatchEvent(new KeyboardEvent('keydown', { ...keys, bubbles: true, cancelable: true }))
}

/** Carries out the native menu's commands, and its page shortcuts where there is no such menu. */
export function listenToMenu(): void {
  const navigation = useNavigation()
  if (window.jjlab) {
    window.jjlab.onMenu((action) => {
      const page = action.replace('page:', '')
      if (action === 'undo' || action === 'redo') edit(action)
      else if (isPageName(page)) navigation.go(page)
    })
    return
  }
  addEventListener('keydown', (event) => {
    const page = pageNames[Number(event.key) - 1]
    if (!page || !(event.ctrlKey || event.metaKey) || event.altKey) return
    event.preventDefault()
    navigation.go(page)
  })
}
