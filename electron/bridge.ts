/** What the lab service answers: a result, or a fault to show at `field`. */
export type LabReply = { result: unknown } | { error: { message: string; field?: string } }

/** The native menu's commands that the page carries out. */
export type MenuAction =
  | 'undo'
  | 'redo'
  | 'page:samples'
  | 'page:design'
  | 'page:simulate'
  | 'page:live'
  | 'page:runs'
  | 'page:plots'
  | 'page:measurements'
  | 'page:fits'
  | 'page:manual'

/** All that the page can ask of the desktop shell. It is `window.jjlab`, and absent in a browser. */
export interface Bridge {
  call(name: string, input: unknown): Promise<LabReply>
  /** Both return a function that stops listening. */
  onEvent(listener: (event: unknown) => void): () => void
  onMenu(listener: (action: MenuAction) => void): () => void
  /** Asks where to save, and resolves to false if the user cancels. */
  saveFile(name: string, bytes: Uint8Array): Promise<boolean>
  /** Resolves to null if the user cancels. */
  chooseFolder(): Promise<string | null>
}

export const channels = {
  call: 'lab:call',
  event: 'lab:event',
  menu: 'shell:menu',
  saveFile: 'shell:save-file',
  chooseFolder: 'shell:choose-folder',
} as const

declare global {
  interface Window {
    jjlab?: Bridge
  }
}
