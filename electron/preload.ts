import { contextBridge, ipcRenderer } from 'electron'
import { type Bridge, channels } from './bridge.ts'

/** The listener gets the message alone: Electron's event would hand the page all of IPC. */
function listen<Message>(channel: string, listener: (message: Message) => void): () => void {
  const forward = (_: unknown, message: Message): void => listener(message)
  ipcRenderer.on(channel, forward)
  return () => void ipcRenderer.removeListener(channel, forward)
}

const bridge: Bridge = {
  call: (name, input) => ipcRenderer.invoke(channels.call, name, input),
  onEvent: (listener) => listen(channels.event, listener),
  onMenu: (listener) => listen(channels.menu, listener),
  saveFile: (name, bytes) => ipcRenderer.invoke(channels.saveFile, name, bytes),
  chooseFolder: () => ipcRenderer.invoke(channels.chooseFolder),
}

contextBridge.exposeInMainWorld('jjlab', bridge)
