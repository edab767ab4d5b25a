import { writeFile } from 'node:fs/promises'
import path from 'node:path'
import { type BrowserWindow, dialog, ipcMain } from 'electron'
import { refuseToReplaceProject } from '../core/project/header.ts'
import { PAGE_URL } from './assets.ts'
import { channels, type LabReply } from './bridge.ts'
import { lastFolder, rememberFolderOf } from './folders.ts'
import type { Service } from './service.ts'

/** Answers the bridge, for the top frame of our own page alone. */
export function answerBridge(window: BrowserWindow, service: Service): void {
  function handle(channel: string, answer: (...given: unknown[]) => Promise<unknown>): void {
    ipcMain.handle(channel, async ({ sender, senderFrame }, ...given) => {
      const ours = sender === window.webContents && senderFrame?.parent === null
      if (!ours || !senderFrame.url.startsWith(PAGE_URL)) throw new Error('Unknown sender.')
      return answer(...given)
    })
  }

  // The service checks the name against its methods, and the input against the method's schema.
  handle(channels.call, async (name, input): Promise<LabReply> => {
    if (typeof name !== 'string') return { error: { message: 'A method has a name.' } }
    return service.call(name, input)
  })

  handle(channels.saveFile, async (name, bytes) => {
    if (typeof name !== 'string' || !(bytes instanceof Uint8Array)) {
      throw new Error('A file to save has a name and bytes.')
    }
    const extension = path.extname(name).slice(1)
    const { canceled, filePath } = await dialog.showSaveDialog(window, {
      defaultPath: path.join(lastFolder(), path.basename(name)),
      filters: extension ? [{ name: extension.toUpperCase(), extensions: [extension] }] : [],
      properties: ['showOverwriteConfirmation', 'createDirectory'],
    })
    if (canceled || !filePath) return false
    refuseToReplaceProject(filePath)
    await writeFile(filePath, bytes)
    rememberFolderOf(filePath)
    return true
  })

  handle(channels.chooseFolder, async () => {
    const { filePaths } = await dialog.showOpenDialog(window, {
      defaultPath: lastFolder(),
      properties: ['openDirectory', 'createDirectory'],
    })
    if (filePaths[0]) rememberFolderOf(filePaths[0])
    return filePaths[0] ?? null
  })
}
