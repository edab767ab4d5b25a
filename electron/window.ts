import { app, BrowserWindow, nativeTheme, session } from 'electron'
import { PAGE_URL } from './assets.ts'

/** Pasting a table or a piece of a lattice is all that the page needs leave for. */
const PERMISSIONS = new Set(['clipboard-read', 'clipboard-sanitized-write'])
const LOCAL_SCHEMES = /^(blob|data|devtools):/

/** Keeps every page where it is, off the network, and away from the machine's devices. */
export function lockDown(): void {
  app.on('web-contents-created', (_, contents) => {
    contents.setWindowOpenHandler(() => ({ action: 'deny' }))
    contents.on('will-attach-webview', (event) => event.preventDefault())
    contents.on('will-navigate', (event, url) => {
      if (url.split('#')[0] !== PAGE_URL) event.preventDefault()
    })
  })
  const { defaultSession } = session
  defaultSession.setPermissionCheckHandler((_, name) => PERMISSIONS.has(name))
  defaultSession.setPermissionRequestHandler((_, name, answer) => answer(PERMISSIONS.has(name)))
  defaultSession.webRequest.onBeforeRequest(({ url }, answer) =>
    answer({ cancel: !url.startsWith(PAGE_URL) && !LOCAL_SCHEMES.test(url) }),
  )
  // The spelling checker would download its dictionaries.
  defaultSession.setSpellCheckerLanguages([])
}

export function createWindow(preload: string): BrowserWindow {
  const window = new BrowserWindow({
    width: 1280,
    height: 800,
    useContentSize: true,
    minWidth: 1024,
    minHeight: 640,
    show: false,
    backgroundColor: nativeTheme.shouldUseDarkColors ? '#16181d' : '#ffffff',
    webPreferences: {
      preload,
      contextIsolation: true,
      sandbox: true,
      nodeIntegration: false,
      webviewTag: false,
      spellcheck: false,
    },
  })
  window.once('ready-to-show', () => window.show())
  // The title names the project.
  window.on('page-title-updated', (event) => event.preventDefault())
  void window.loadURL(PAGE_URL)
  return window
}
