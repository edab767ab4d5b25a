import { EventEmitter } from 'node:events'
import path from 'node:path'
import { vi } from 'vitest'

/** As much of Electron as the shell uses, with main and preload joined by an imitation of IPC. */
export function fakeElectron(root, folder) {
  const handlers = new Map()
  const seen = { windows: [], menu: [], bridge: undefined, serve: undefined, guards: {} }

  const app = Object.assign(new EventEmitter(), {
    isPackaged: true,
    getAppPath: () => root,
    getPath: (name) => path.join(folder, name),
    getVersion: () => '0',
    requestSingleInstanceLock: () => true,
    whenReady: async () => {},
    isReady: () => true,
    setAboutPanelOptions() {},
    addRecentDocument() {},
    clearRecentDocuments() {},
    quit: vi.fn(),
    exit: vi.fn(),
  })

  const ipcRenderer = Object.assign(new EventEmitter(), {
    invoke: (channel, ...given) => invokeFrom({}, channel, ...given),
  })
  function invokeFrom(frame, channel, ...given) {
    const [{ webContents, url }] = seen.windows
    const event = { sender: webContents, senderFrame: { url, parent: null, ...frame } }
    return handlers.get(channel)(event, ...structuredClone(given))
  }

  class BrowserWindow extends EventEmitter {
    destroyed = false
    webContents = Object.assign(new EventEmitter(), {
      send: (channel, message) => ipcRenderer.emit(channel, { sender: ipcRenderer }, message),
      setWindowOpenHandler: (guard) => (seen.guards.open = guard),
    })
    constructor(options) {
      super()
      this.options = options
      seen.windows.push(this)
      app.emit('web-contents-created', {}, this.webContents)
    }
    loadURL = async (url) => (this.url = url)
    setTitle = (title) => (this.title = title)
    isDestroyed = () => this.destroyed
    destroy = () => (this.destroyed = true)
    isMinimized = () => false
    focus() {}
    setProgressBar() {}
  }

  const electron = {
    app,
    BrowserWindow,
    ipcRenderer,
    ipcMain: { handle: (channel, handler) => handlers.set(channel, handler) },
    contextBridge: { exposeInMainWorld: (_, bridge) => (seen.bridge = bridge) },
    nativeTheme: {},
    shell: {},
    Menu: { buildFromTemplate: (items) => items, setApplicationMenu: (menu) => (seen.menu = menu) },
    protocol: { registerSchemesAsPrivileged() {}, handle: (_, serve) => (seen.serve = serve) },
    session: {
      defaultSession: {
        setPermissionCheckHandler() {},
        setPermissionRequestHandler: (guard) => (seen.guards.permission = guard),
        setSpellCheckerLanguages() {},
        webRequest: { onBeforeRequest: (guard) => (seen.guards.request = guard) },
      },
    },
    dialog: {
      showErrorBox: vi.fn(),
      showMessageBox: vi.fn(async () => ({ response: 0 })),
      showOpenDialog: vi.fn(),
      showSaveDialog: vi.fn(),
    },
  }
  return { electron, seen, invokeFrom }
}
